// The layout of a certificate. All that it says arrives as data, and so stays text.

#import "typeset.typ": breakable, legible, mono, numeral, ruled, symbols, term

#let content = json("certificate.json")
#let laboratory = content.laboratory
#let t(english, spanish) = if content.language == "es" { spanish } else { english }
#let is-synthetic = "synthetic" in content.origins
#let colours = (meets: rgb("#005a8c"), fails: rgb("#a63c00"), undecided: luma(90))
#let small = text.with(size: 8pt, fill: luma(70))
#let code = text.with(font: mono, size: 7.5pt)
#let synthetic = t("SYNTHETIC DATA", "DATOS SINTÉTICOS")
#let reference = if content.number != "" { t("No. ", "N.º ") + content.number }

#set document(title: content.title + ": " + content.batch, author: if laboratory.name == "" { () } else { laboratory.name }, date: none)
#set text(size: 10pt, lang: content.language)
#set par(spacing: 0.9em)
#show: legible
#set page(
  paper: if laboratory.paper_size == "letter" { "us-letter" } else { "a4" },
  margin: (x: 17mm, top: 22mm, bottom: 22mm),
  header: context {
    if here().page() > 1 { small((laboratory.name, reference, content.batch).filter(each => each not in ("", none)).join(" · ")) }
    h(1fr)
    if is-synthetic { text(9pt, colours.fails, strong(synthetic)) }
  },
  footer: context small[
    #code(size: 6.3pt)[SHA-256 #content.digest]
    #h(1fr)
    #t("Page", "Página") #counter(page).display() #t("of", "de") #counter(page).final().first()
  ],
  foreground: if is-synthetic { rotate(-50deg, text(58pt, colours.fails.transparentize(86%), strong(synthetic))) },
)
#show heading: set text(size: 11.5pt)
#show heading: set block(above: 1.4em, below: 0.7em)

#let banner(colour, body) = block(width: 100%, inset: 7pt, stroke: 1pt + colour, fill: colour.lighten(92%), body)

#let laid-out = (
  heading: block => heading(block.text),
  text: block => par(block.text),
  verdict: block => std.block(inset: (left: 8pt, y: 3pt), stroke: (left: 2.5pt + colours.at(block.verdict)), breakable: false)[
    #text(colours.at(block.verdict), strong(breakable(block.title))) \
    #block.text
    #if block.doubts != "" [\ #emph(block.doubts)]
  ],
  table: block => {
    let rows = block.rows.map(row => row.zip(block.numeric, block.terms).map(((cell, is-number, is-term)) => {
      if is-number { numeral(cell) } else if is-term { term(cell) } else { cell }
    }))
    ruled(block.headings, rows, block.numeric, wide: true)
  },
  lines: block => layout(region => {
    let key = small(block.key.map(((number, name)) => [#number~#symbols(name)]).join("; "))
    let size = calc.min(7pt, region.width / (0.61 * block.width)) // the type's characters are 0.602 em wide
    let fixed(lines) = text(font: mono, size: size, lines)
    set par(leading: 0.55 * size)
    table(
      columns: 1fr,
      stroke: none,
      inset: (x: 0pt, y: 3pt),
      table.header(par(leading: 0.5em, key), strong(fixed(block.heading)), table.hline(stroke: 0.4pt)),
      ..block.cells.map(fixed),
    )
  }),
  figures: block => grid(
    columns: if block.wide { 1fr } else { (1fr, 1fr) },
    gutter: 10pt,
    ..block.figures.map(each => grid.cell(breakable: false, align(center)[
      #image("images/" + each.image, alt: each.caption)
      #small(each.caption)
    ])),
  ),
  finding: block => grid(
    columns: (20mm, 1fr),
    strong(text(9pt, block.label)),
    text(9pt)[
      #block.text #code(size: 6.5pt, fill: luma(70), block.code)
      #for line in block.lines [\ #small(breakable(line))]
    ],
  ),
)

#let details = (laboratory.address, laboratory.contact, laboratory.accreditation).filter(each => each != "")
#if laboratory.name != "" or details != () or laboratory.logo != none {
  grid(
    columns: (1fr, auto),
    align: horizon,
    gutter: 10pt,
    [#text(14pt, strong(laboratory.name)) #for line in details [\ #text(9pt, line)]],
    if laboratory.logo != none { image("images/" + laboratory.logo, width: 45mm, height: 20mm, fit: "contain") },
  )
} else {
  small(t("Laboratory", "Laboratorio"))
  v(6mm)
}
#line(length: 100%, stroke: 0.7pt)

#text(17pt, strong(content.title)) #h(1fr) #reference

#if is-synthetic {
  banner(colours.fails)[
    #text(colours.fails, strong(synthetic + ".")) #t(
      "These readings were generated, and not measured. This document certifies no material and no test.",
      "Estas lecturas se generaron y no se midieron. Este documento no certifica ningún material ni ningún ensayo.",
    )
  ]
} else if "measured" not in content.origins {
  banner(colours.undecided, t(
    "These data are published, stated or inferred values. They are not declared as this laboratory's own measurements.",
    "Estos datos son valores publicados, declarados o inferidos. No constan como mediciones propias de este laboratorio.",
  ))
}

#grid(columns: (30mm, 1fr), row-gutter: 6pt, ..content.facts.map(((name, fact)) => (strong(name), breakable(fact))).flatten())

#for (block, next) in content.blocks.zip(content.blocks.slice(1) + ((kind: none),)) {
  // An introduction stays with what it introduces, and the signature never has a page to itself.
  let leads = next.kind == none or (block.kind == "text" and next.kind in ("table", "finding"))
  let shown = laid-out.at(block.kind)(block)
  if leads { std.block(sticky: true, shown) } else { shown }
}

#block(breakable: false, above: 1.4em)[
  = #t("Digest of the data", "Huella de los datos")
  #code(size: 9pt, content.digest)

  #t(
    [This is the SHA-256 of #code(breakable(content.list)), which lists the SHA-256 of each file that was read (#content.files in all). In the study's folder, #code("sha256sum -c") on that list checks the files, and #code("sha256sum") on it gives this digest. The results are those of masoncal #content.version, and hold for what is listed here alone.],
    [Es el SHA-256 de #code(breakable(content.list)), que lista el SHA-256 de cada archivo leído (#content.files en total). En la carpeta del estudio, #code("sha256sum -c") con esa lista comprueba los archivos, y #code("sha256sum") da esta huella. Los resultados son de masoncal #content.version y valen solo para lo que aquí figura.],
  )

  #v(15mm)
  #grid(
    columns: (3fr, 3fr, 2fr),
    column-gutter: 8mm,
    stroke: (top: 0.5pt),
    inset: (top: 4pt),
    if laboratory.signatory == "" { small(t("Name", "Nombre")) } else { laboratory.signatory }
      + if laboratory.signatory_role != "" [\ #small(laboratory.signatory_role)],
    small(t("Signature", "Firma")),
    small(t("Date", "Fecha")),
  )
]
