// What a manuscript imports from "/masoncal.typ". docs/documents.md describes it.
// Every function that gives a result also leaves a <masoncal-cited>, from which the sources are listed.

#import "typeset.typ": breakable, numeral, ruled, symbols, term, typeset
#import "numbers.typ": rounded

#let index = json("index.json")
#let ready = json("ready.json")
#let study = index.study
#let t(english, spanish) = if study.language == "es" { spanish } else { english }

// These two stop the compilation. masoncal then supplies what is needed and starts again, or reports what is lacking.
#let signal(what, ..details) = panic("masoncal " + what + " " + json.encode(details.pos(), pretty: false))
#let shelf(kind, name, page: 0) = {
  if kind != "rows" and name not in index.at(kind) { signal("lacks", kind, name) }
  let request = kind + ":" + str(page) + ":" + name
  if request not in ready { signal("needs", request) }
  json(ready.at(request))
}

// The index of a row that is given by its name, or as "#3". None if there is no such row.
#let row-index(name, row) = {
  let head = shelf("data", name)
  if row in head.names { return head.names.at(row) }
  let numbered = regex("^#[0-9]{1,9}$")
  if not row.contains(numbered) or int(row.slice(1)) == 0 or int(row.slice(1)) > head.count { return none }
  let found = int(row.slice(1)) - 1
  // Among specimens that are called #3 and #4, #1 is a name that is missing, and not the first of them.
  if head.has-numbered-names and found in head.names.values() { none } else { found }
}

// One cell. Its `raw` is a number, a truth or a text, and none if it is empty or invalid.
#let cell-at(name, row, column) = {
  let head = shelf("data", name)
  let found = shelf("rows", name, page: calc.quo(row, index.page-rows)).at(calc.rem(row, index.page-rows))
  let (kind, unit, is-term) = head.columns.at(column)
  let (stored, invalid) = (found.cells.at(column), found.invalid.at(column, default: none))
  let raw = if stored == "" or invalid != none { none } else if kind == "number" { float(stored) } else {
    if kind == "truth" { stored == "True" } else { stored }
  }
  // A paper's printed value rests on none of the data that its row sets beside it.
  if column == "published" { found += (origin: t("published", "publicado"), doubts: "", marks: "") }
  (
    raw: raw, stored: stored, invalid: invalid, words: found.words.at(column, default: none), is-term: is-term,
    unit: if unit == none { found.unit } else { unit }, file: head.file, digest: head.digest, row: "#" + str(row + 1),
    column: column, origin: found.origin, doubts: found.doubts, marks: found.marks,
    digits: found.digits.at(column, default: 1),
  )
}

// The cell of a key, or none.
#let find(key) = {
  assert(type(key) == str, message: "a key is written in quotes")
  let parts = key.split("/")
  // A job is `kind/name` and its tables `kind/name/table`, but the comparison with the papers has one word for both.
  let (job-length, length) = if parts.first() in index.data { (1, 1) } else { (2, 3) }
  let (job, name) = (job-length, length).map(count => parts.slice(0, calc.min(count, parts.len())).join("/"))
  if name in index.data and parts.len() > length and parts.last() in shelf("data", name).columns {
    let row = row-index(name, parts.slice(length, -1).join("/", default: ""))
    if row != none { return cell-at(name, row, parts.last()) }
  }
  if job not in index.job or parts.len() <= job-length { return none }
  let (whole, short) = (shelf("job", job), parts.slice(job-length).join("/"))
  if short not in whole.short { return none }
  if whole.short.at(short) != none { return find(whole.short.at(short)) }
  let stored = whole.macros.at(short)
  let is-number = stored.contains(regex("^-?[0-9][0-9.]*(e[-+][0-9]+)?$"))
  (
    raw: if is-number { float(stored) } else { stored }, stored: stored, invalid: none, is-term: false, unit: "",
    words: if not is-number { stored }, file: whole.file, digest: whole.digest, row: "macros", column: short,
    origin: whole.origin, doubts: whole.doubts, marks: whole.marks, digits: 1,
  )
}

#let fetch(key) = {
  let cell = find(key)
  if cell == none { signal("lacks", "value", key) }
  cell
}

#let cited(kind, key, source, ..more) = {
  let (file, digest, origin, doubts, marks) = source
  let entry = (kind: kind, key: key, file: file, digest: digest, origin: origin, doubts: doubts, marks: marks)
  [#metadata(entry + more.named())<masoncal-cited>]
}
#let cited-cell(key, cell, shown) = {
  cited("value", key, cell, row: cell.row, column: cell.column, stored: cell.stored, invalid: cell.invalid, shown: shown)
}

#let marked(marks) = if marks != "" {
  // In brackets, so that no mark is read as a power.
  sym.wj + super(typographic: false, size: 0.7em, text(style: "normal", fill: rgb("#9a3b00"), "(" + marks + ")"))
}
#let all-marks(sources) = "sid".clusters().filter(mark => sources.any(each => mark in each.marks)).join(default: "")
#let invalid = t("[invalid]", "[inválido]")
#let absent(cell) = if cell.invalid == none { t("[no value]", "[sin valor]") } else { invalid }
#let with-unit(unit) = if unit in ("%", "°") { unit } else if unit not in ("", false) { sym.space.nobreak + unit }

#let value(key, digits: 4, decimals: none, scale: 1, unit: false) = {
  let cell = fetch(key)
  assert(scale == 1 or unit != true, message: "a scaled value is no longer in its own unit: write the unit in quotes")
  let is-number = type(cell.raw) == float
  let shown = if cell.raw == none { absent(cell) } else if not is-number { cell.words } else {
    rounded(scale * cell.raw, digits: calc.max(digits, cell.digits), decimals: decimals)
  }
  cited-cell(key, cell, shown)
  if is-number { typeset(shown) + with-unit(if unit == true { cell.unit } else { unit }) } else if cell.is-term {
    symbols(shown)
  } else { shown }
  marked(cell.marks)
}

// using(KEY, …, (a, …) => …): a number or words that are worked out from values, and carry their marks.
#let using(..arguments, digits: 4, decimals: none, otherwise: auto) = {
  let (..keys, work) = arguments.pos()
  assert(type(work) == function and arguments.named() == (:), message: "write using(KEY, …, (a, …) => …)")
  let cells = keys.map(fetch)
  for (key, cell) in keys.zip(cells) { cited-cell(key, cell, none) }
  let missing = cells.find(cell => cell.raw == none)
  let result = if missing == none { work(..cells.map(cell => cell.raw)) } else {
    if otherwise == auto { absent(missing) } else { otherwise }
  }
  if type(result) in (int, float) { typeset(rounded(result, digits: digits, decimals: decimals)) } else [#result]
  if result not in (none, [], "") { marked(all-marks(cells)) }
}

// Whether the key exists and has a value that is valid.
#let has(key) = find(key) != none and find(key).raw != none

#let under(kind, prefix) = index.at(kind).keys().filter(key => prefix == "" or key.starts-with(prefix + "/"))
#let jobs(..kinds) = if kinds.pos() == () { under("job", "") } else { kinds.pos().map(under.with("job")).flatten() }
#let tables(job) = under("table", job)
#let figures(job) = under("figure", job)

// How each row of a stored table is called in a key.
#let rows(name) = {
  let head = shelf("data", name)
  let names = range(head.count).map(row => "#" + str(row + 1))
  for (row-name, row) in head.names { if row-name != "" { names.at(row) = row-name } }
  names
}
#let every-row = rows

// Without a caption, a table or a figure takes no number either.
#let captioned(body, kind, caption, own, marks) = if caption == none { figure(body, kind: kind, numbering: none) } else {
  figure(body, kind: kind, caption: [#if caption == auto { symbols(own) } else { caption }#marked(marks)])
}

#let data-table(name, columns, rows: auto, headings: auto, digits: 4, caption: none) = {
  let head = shelf("data", name)
  let columns = if type(columns) == str { (columns,) } else { columns }
  let names = if rows == auto { every-row(name) } else if type(rows) == str { (rows,) } else { rows }
  for column in columns.filter(column => column not in head.columns) {
    signal("lacks", "value", name + "/" + names.at(0, default: "#1") + "/" + column)
  }
  let cells = names.map(row => columns.map(column => fetch(name + "/" + row + "/" + column)))
  let firsts = cells.map(row => row.sorted(key: cell => cell.column == "published").first())
  let are-alike = firsts.map(cell => cell.marks).dedup().len() <= 1 and caption != none
  let shown = cells.zip(firsts).map(((row, first)) => row.enumerate().map(((place, cell)) => {
    let body = if cell.invalid != none { absent(cell) } else if cell.raw == none { "–" } else if cell.words == none {
      numeral(rounded(cell.raw, digits: calc.max(digits, cell.digits)))
    } else if cell.is-term { term(cell.words) } else { cell.words }
    if place > 0 or are-alike or first.marks == "" { return body }
    let (text, body) = if type(body) == str { (text: body, body: breakable(body)) } else { body }
    (text: text + first.marks + "()", body: body + marked(first.marks))
  }))
  let listed(field) = firsts.map(cell => cell.at(field).split(", ")).flatten().filter(each => each != "").dedup().join(", ", default: "")
  let source = (file: head.file, digest: head.digest, origin: listed("origin"), doubts: listed("doubts"), marks: all-marks(firsts))
  let body = {
    let numbers = if rows == auto { t("all", "todas") } else { firsts.map(cell => cell.row).join(", ") }
    cited("table", name, source, row: numbers, column: columns.join(", "))
    let headings = if headings == auto { columns.map(column => head.columns.at(column).heading) } else { headings }
    assert(headings.len() == columns.len(), message: "give one heading for each column")
    ruled(headings, shown, columns.map(column => head.columns.at(column).kind == "number"))
  }
  captioned(body, table, caption, name, if are-alike { source.marks } else { "" })
}

#let report-table(key, caption: auto) = {
  let found = shelf("table", key)
  let shown = found.rows.map(row => row.zip(found.numeric).map(((cell, is-number)) => {
    if cell == none { invalid } else if is-number { numeral(cell) } else if cell in found.terms { term(cell) } else { cell }
  }))
  let body = {
    cited("table", key, found, row: t("all", "todas"), column: t("all", "todas"))
    ruled(found.headings, shown, found.numeric)
    if found.total > shown.len() {
      text(0.8em, t("The first ", "Las primeras ") + str(shown.len()) + t(" rows of ", " filas de ") + str(found.total))
    }
    if caption == none { marked(found.marks) }
  }
  captioned(body, table, caption, found.caption, found.marks)
}

#let report-figure(key, caption: auto, width: auto) = {
  let found = shelf("figure", key)
  let body = cited("figure", key, found) + image(found.image, width: width, alt: found.caption)
  if caption == none { body += marked(found.marks) }
  captioned(body, image, caption, found.caption, found.marks)
}
