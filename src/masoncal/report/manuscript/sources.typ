// What the marks mean, and the source of all that a manuscript cites.

#import "typeset.typ": breakable, mono, typeset
#import "library.typ": marked, t

#let meanings = (
  s: t("rests on synthetic data, and is no test result", "se basa en datos sintéticos y no es un resultado de ensayo"),
  i: t("rests on an inferred input", "se basa en un dato inferido"),
  d: t("is in doubt: see the sources", "está en duda: véanse las fuentes"),
)
#let explained(entries) = {
  let used = meanings.pairs().filter(((mark, _)) => entries.any(entry => mark in entry.value.marks))
  used.map(((mark, meaning)) => [#marked(mark)~#meaning]).join(h(1.2em))
}

// At the foot of each page, the marks that the page uses.
#let legend = context {
  if here().page() == 1 {
    [#metadata((width: page.width, height: page.height, numbering: page.numbering))<masoncal-sheet>]
  }
  let entries = query(<masoncal-cited>).filter(entry => entry.location().page() == here().page())
  place(bottom + center, dy: -7mm, text(size: 7.5pt, font: "Libertinus Serif", explained(entries)))
}

#let code(words) = text(font: mono, size: 6.3pt, words.replace(regex("[/_]"), found => found.text + "\u{200b}"))

#let entry-row(entries) = {
  let entry = entries.first().value
  let printed = entries.map(each => each.value.at("shown", default: none)).filter(each => each != none).dedup()
  let kind = (value: none, table: t("table", "tabla"), figure: t("figure", "figura")).at(entry.kind)
  let invalid = entry.at("invalid", default: none)
  (
    code(entry.key),
    entries.map(each => str(each.location().page())).dedup().join(", "),
    if kind != none { emph(kind) } else if printed == () { emph(t("used", "usado")) } else {
      printed.map(shown => typeset(breakable(shown))).join("; ")
    },
    if invalid == none { breakable(entry.at("stored", default: "")) } else { code(invalid) },
    entry.at("row", default: ""),
    code(entry.at("column", default: "")),
    entry.origin,
  ).map(cell => table.cell(breakable: false, cell))
  if entry.doubts != "" { (table.cell(colspan: 7, inset: (left: 12pt))[#t("In doubt", "En duda"): #code(entry.doubts)],) }
}

#let sources = context {
  let entries = query(<masoncal-cited>)
  if entries == () { return }
  let files = (:)
  for entry in entries {
    let (file, key, kind) = entry.value
    let name = (kind, key, entry.value.at("row", default: ""), entry.value.at("column", default: "")).join(" ")
    if file not in files { files.insert(file, (:)) }
    if name not in files.at(file) { files.at(file).insert(name, ()) }
    files.at(file).at(name).push(entry)
  }
  // On the manuscript's own size of paper, and numbered if it is.
  let sheet = query(<masoncal-sheet>).map(each => each.value).at(0, default: (width: 210mm, height: 297mm, numbering: "1"))
  set page(width: sheet.width, height: sheet.height, numbering: sheet.numbering, margin: (x: 18mm, y: 22mm))
  set text(size: 8pt, hyphenate: false)
  heading(numbering: none, text(13pt, t("Sources of the numbers", "Fuentes de los números")))
  par(t(
    [Each file is named from the study's folder, with its SHA-256. Row \#1 is the first under the heading. A value that is _used_ enters a calculation or a choice of words.],
    [Cada archivo se nombra desde la carpeta del estudio, con su SHA-256. La fila \#1 es la primera bajo el encabezado. Un valor _usado_ entra en un cálculo o en una elección de palabras.],
  ))
  par(explained(entries))
  let headings = (
    t("Key", "Clave"), t("Page", "Pág."), t("Printed", "Impreso"), t("Stored", "Guardado"), t("Row", "Fila"),
    t("Column", "Columna"), t("Origin", "Origen"),
  )
  table(
    columns: (7.4fr, 0.9fr, 1.8fr, 1.9fr, 1.1fr, 3.4fr, 3fr),
    stroke: none,
    inset: (x: 3pt, y: 2.5pt),
    table.header(..headings.map(strong)),
    ..for (file, cited) in files {
      let digest = cited.values().first().first().value.digest
      let title = text(font: mono, size: 6.3pt)[#strong(file)\ #digest]
      (table.header(level: 2, table.cell(colspan: headings.len(), fill: luma(238), title)),)
      cited.values().map(entry-row).flatten()
    },
  )
}
