// Your manuscript. `masoncal run` compiles it to results/paper.pdf, and adds the source of every number.
// It is written in Typst. results/keys.csv lists what you can cite:
//
//   #value("compression/my-blocks/specimens/S1/strength_mpa", unit: true)
//   #report-table("compression/my-blocks/acceptance")
//   #report-figure("compression/my-blocks/curves", caption: [Your own caption.])
//
// As it stands, it presents whatever the study holds. Replace its parts with your own words as you go.
#import "/masoncal.typ": *

#let t(english, spanish) = if study.language == "es" { spanish } else { english }
#let title = if study.title == "" { t("Masonry study", "Estudio de mampostería") } else { study.title }

#set document(title: title)
#set page(paper: "a4", numbering: "1")
#set par(justify: true)
#set heading(numbering: "1.1")

#align(center, par(justify: false, text(17pt, strong(title))))

#if jobs() == () {
  t(
    [The study has no results yet. Add a batch with `masoncal add FOLDER`, and run it again.],
    [El estudio aún no tiene resultados. Añada un lote con `masoncal add CARPETA` y vuelva a ejecutarlo.],
  )
}

// One part for each kind of result that the study has, and in it one section for each batch or case.
#let part(kind, name, section) = if jobs(kind) != () {
  heading(name)
  for job in jobs(kind) {
    heading(level: 2, job.split("/").last())
    section(job)
  }
}

// The first of these figures that the batch or case has.
#let first-figure(job, ..names) = {
  let key = names.pos().map(name => job + "/" + name).find(key => key in figures(job))
  if key != none { report-figure(key) }
}

#part("compression", t("Strength tests", "Ensayos de resistencia"), job => {
  data-table(
    job + "/acceptance",
    ("group", "kind", "count", "result_mpa", "specified_mpa", "verdict"),
    caption: t([Strengths under the standard.], [Resistencias según la norma.]),
  )
  first-figure(job, "curves", ..figures(job).map(key => key.split("/").last()))
})

#part("pools", t("Batches together", "Lotes en conjunto"), job => {
  data-table(job + "/agreement", ("batch", "quantity", "earlier_mean", "mean", "verdict"))
})

#part("cyclic", t("Wall tests", "Ensayos de muros"), job => {
  let columns = ("wall", "quantity", "measured", "is_lower_bound", "predicted", "low", "high")
  if rows(job + "/capacity") != () { data-table(job + "/capacity", columns, digits: 3) }
  first-figure(job, "loops-1", "capacity")
})

#part("wind", t("Wind", "Viento"), job => {
  if rows(job + "/sites") != () { data-table(job + "/sites", ("site", "method", "gust_ms", "low_ms", "high_ms"), digits: 3) }
  data-table(job + "/stations", ("station", "peak_gust_ms", "status"), digits: 3)
  first-figure(job, "map")
})

#part("materials", t("Materials", "Materiales"), job => {
  let (strength, modulus) = ("strength_mpa", "modulus_mpa").map(name => value(job + "/" + name, unit: true))
  t(
    [Its strength for code checks is #strength, and its modulus #modulus.],
    [Su resistencia para verificar la norma es #strength y su módulo, #modulus.],
  )
})

#part("walls", t("Walls in their plane", "Muros en su plano"), job => {
  let of(column, ..options) = value(job + "/verdict/" + column, digits: 3, ..options)
  t(
    [Verdict: #of("verdict"). Its peak force is #of("peak_force_kn", unit: true).],
    [Veredicto: #of("verdict"). Su fuerza máxima es #of("peak_force_kn", unit: true).],
  )
})

#part("collapse", t("Walls under wind", "Muros bajo viento"), job => {
  let of(column) = value(job + "/verdict/" + column, digits: 3, unit: true)
  t(
    [Verdict under #of("pressure_pa"): #value(job + "/verdict"). It falls between #of("collapse_low_pa") and #of("collapse_high_pa").],
    [Veredicto con #of("pressure_pa"): #value(job + "/verdict"). Cae entre #of("collapse_low_pa") y #of("collapse_high_pa").],
  )
})
