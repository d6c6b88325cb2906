// What the paper and the certificates share.

#let mono = "DejaVu Sans Mono"

// A character that no font has, or that is invisible or turns the text around, is printed as its code point.
#let legible(body) = {
  let lacking = json("lacking.json").map(each => "\\x{" + str(each.to-unicode(), base: 16) + "}").join(default: "")
  let hidden = "\\x00-\\x08\\x0b\\x0c\\x0e-\\x1f\\x7f-\\x9f\\x{202a}-\\x{202e}\\x{2066}-\\x{2069}"
  show regex("[" + hidden + lacking + "]"): it => {
    let code = upper(str(it.text.to-unicode(), base: 16))
    "[U+" + "0" * calc.max(4 - code.len(), 0) + code + "]"
  }
  body
}

// One of our own terms, with symbols such as f'b and K_eff set properly.
#let symbols(term) = {
  let end = 0
  for found in term.matches(regex("f'([bcm])(\\^p)?|\\b([A-Za-zε])_(eff|xk|da|[a-z0])\\b")) {
    let (strength, power, letter, index) = found.captures
    term.slice(end, found.start)
    if strength == none [#emph(letter)#sub(index)] else [#emph[f]#h(0.1em)′#sub(strength)]
    if power != none { super[p] }
    end = found.end
  }
  term.slice(end)
}

// A number's text, with a true minus and a true power of ten.
#let typeset(shown) = {
  let found = shown.match(regex("^([-−]?[\\d.]+)e([-−+]?)0*(\\d+)$"))
  if found == none { return shown.replace(regex("^-"), "−") }
  let (figures, sign, power) = found.captures
  box[#figures.replace("-", "−")#sym.space.thin×#sym.space.thin;10#super(typographic: false, (if sign in ("-", "−") { "−" }) + power)]
}

#let longest-word = 24 // characters; a longer word may break anywhere
#let longest-row = 500 // characters in a cell; with more, its row may run on to the next page
#let wrapped = 8 // ems; a wider text may wrap

// Text in which no word is too long for a column.
#let breakable(words) = words.replace(
  regex("\\S{" + str(longest-word + 1) + ",}"),
  found => found.text.clusters().join("\u{200b}"),
)

// A cell is text, or a dictionary of its `body` and of the `text` by which its width is judged.
#let plain(cell) = if type(cell) == str { cell } else { cell.text }
#let numeral(shown) = (text: shown + "000" * int(shown.contains(regex("\\de"))), body: typeset(shown))
#let term(words) = (text: words, body: symbols(words))

// A table with three rules. Its type shrinks until it fits the width, and its heading repeats on every page.
#let ruled(headings, rows, numeric, size: 8.5pt, wide: false) = layout(region => {
  let columns = range(headings.len())
  let gaps = columns.map(column => if column > 0 and numeric.at(column - 1) and not numeric.at(column) { 1 } else { 0.4 })
  let widest(texts, weight: "regular") = {
    calc.max(0, ..texts.dedup().map(each => measure(text(10pt, weight: weight, each)).width / 10pt))
  }
  // In ems: what each column needs if its long texts wrap, and what it would take if nothing did.
  let (least, wanted) = ((), ())
  for (column, heading) in headings.enumerate() {
    let cells = rows.map(row => plain(row.at(column)))
    let (whole, title) = (widest(cells), widest((heading,), weight: "bold"))
    let words = if whole > wrapped { cells.map(cell => breakable(cell).split(regex("[\\s\u{200b}]"))).flatten() } else { () }
    let needed = calc.max(calc.min(whole, wrapped), widest(words), widest(heading.split(), weight: "bold"), title / 3)
    least.push(needed + gaps.at(column) + 0.5)
    wanted.push(calc.max(needed, whole, title) + gaps.at(column) + 0.5)
  }
  let size = calc.min(size, region.width / least.sum())
  let room = region.width / size
  let granted = if wanted.sum() > room { (room - least.sum()) / calc.max(wanted.sum() - least.sum(), 1e-9) } else { 1 }
  let widths = least.zip(wanted).map(((least, wanted)) => least + granted * (wanted - least))
  set text(size: size, hyphenate: false)
  set par(justify: false, leading: 0.45em, first-line-indent: 0pt)
  table(
    columns: widths.map(width => width * if wide { 1fr } else { 1em }),
    align: (column, row) => (if numeric.at(column) { right } else { left }) + (if row == 0 { bottom } else { top }),
    inset: (column, _) => (left: gaps.at(column) * 1em, right: 0.4em, y: 0.38em),
    stroke: none,
    table.hline(stroke: 0.7pt),
    table.header(
      ..headings.map(heading => strong(heading.split().map(word => box(symbols(word))).join(" "))),
      table.hline(stroke: 0.4pt),
    ),
    ..rows.flatten().map(cell => {
      table.cell(breakable: plain(cell).len() > longest-row, if type(cell) == str { breakable(cell) } else { cell.body })
    }),
    table.hline(stroke: 0.7pt),
  )
})
