// The example's manuscript. Every result in it is cited by key, and every judgement is worked out from the results.
#import "/masoncal.typ": *

#let title = "Three masonry studies, recomputed from their data"
#set document(title: title)
#set page(paper: "a4", margin: (x: 24mm, y: 25mm), numbering: "1")
#set text(lang: "en", size: 10.5pt)
#set par(justify: true)
#set heading(numbering: "1")
#show figure.caption: set text(9pt)
#show figure: set block(spacing: 1.5em)

#let blocks = "compression/synthetic-blocks"
#let walls = "cyclic/cruz-1995"
#let site = "wind/medellin-2017/sites/wall/linear"
#let theirs = "collapse/medellin-published"
#let ours = "collapse/medellin-our-wind"

// An estimate with its 95% interval.
#let estimate(job, name, ..options) = {
  let of(column) = value(job + "/parameters/" + name + "/" + column, digits: 3, ..options)
  [#of("value") (95% interval #of("ci_low") to #of("ci_high"))]
}
// Where a case's pressure lies in the wall's range of collapse.
#let outcome(case) = using(case + "/verdict/verdict", verdict => (
  stands: [stands],
  mixed: [may stand or fall],
  fails: [falls],
).at(verdict))

#align(center, text(17pt, strong(title)))

#pad(x: 12mm, y: 3mm, text(9.5pt)[
  *Abstract.* We repeat three published analyses of masonry with one pipeline: a stress–strain law for concrete
  blocks, the loss of stiffness of confined walls, and the fall of a brick wall in a storm. The blocks are synthetic,
  and only exercise the method. The walls give a stiffness modifier of #value(walls + "/m", digits: 3). The brick
  wall collapses under a gust of #value(theirs + "/verdict/collapse_low_gust_ms", digits: 3) to
  #value(theirs + "/verdict/collapse_high_gust_ms", digits: 3, unit: true), and we interpolate
  #value(site + "/gust_ms", digits: 3, unit: true) at its site.
])

= Blocks in compression

García, Bonett and Ledezma (2013) describe a hollow concrete block by Popovics' law, with a shape that depends on
the strength alone: $n_b = a slash f'_b + 1$. Their curves are not published. Ours were generated about their
relations, so this section can show that the reduction recovers what was put in, and nothing about real blocks.

From #value(blocks + "/parameters/n_b_coefficient_mpa/count") curves (@curves), $a$ in MPa is
#estimate(blocks, "n_b_coefficient_mpa"). Their value,
#value(blocks + "/parameters/n_b_coefficient_mpa/published"), lies
#using(
  ..("ci_low", "published", "ci_high").map(column => blocks + "/parameters/n_b_coefficient_mpa/" + column),
  (low, published, high) => if low <= published and published <= high [inside] else [outside],
) that interval. The chord modulus is #value(blocks + "/modulus_ratio", digits: 3) times the strength. The law that
fits best on average is #value(blocks + "/laws/#1/law").

#grid(
  columns: (1fr, 1fr),
  gutter: 4mm,
  [#report-figure(blocks + "/curves", caption: [The blocks' stress–strain curves.]) <curves>],
  report-figure(blocks + "/n_b", caption: [The shape of the law against strength.]),
)

// Every compression batch of the study, so a new one appears here by itself.
#let groups = jobs("compression").map(job => rows(job + "/acceptance").map(row => (job, job + "/acceptance/" + row))).join()
#let counts = groups.map(((_, group)) => group + "/count")

The study's strength tests number #using(..counts, (..each) => each.pos().sum()) in all. @strengths gives each group's
result under its standard.

#figure(
  table(
    columns: 5,
    stroke: none,
    inset: (y: 3pt),
    align: (left, left, right, right, left),
    table.hline(),
    table.header[*Batch*][*Group and kind*][*Tests*][*Result (MPa)*][*Acceptance*],
    table.hline(stroke: 0.4pt),
    ..for (job, group) in groups {
      (
        job.split("/").last(),
        group.trim(job + "/acceptance/", at: start).replace("/", ", ").replace("_", " "),
        value(group + "/count"),
        value(group + "/result_mpa", digits: 3),
        value(group + "/verdict"),
      )
    },
    table.hline(),
  ),
  caption: [The strength of each group.],
) <strengths>

= Confined walls under cyclic load

Cruz and Lafuente (1995) follow a confined wall's stiffness through its cycles with a finite-element model and one
modifier, $m$. We match our own model to the extremes that they print for
#value(walls + "/parameters/m/count") walls, and find $m$ to be #estimate(walls, "m"). Their constant is 0.93, which is
#using(walls + "/parameters/m/ci_low", walls + "/parameters/m/ci_high", (low, high) => {
  if low <= 0.93 and 0.93 <= high [inside] else [outside]
}) that interval.

A fit says little about the next wall, so we also predict each wall from the others (@left-out). The mean error of the
stiffness is then #value(walls + "/constant_m_error_pct", digits: 3, unit: true) with a constant $m$,
#value(walls + "/regression_error_pct", digits: 3, unit: true) with a regression on drift and stress, and
#value(walls + "/no_model_error_pct", digits: 3, unit: true) with no model but the other walls' median.
#using(walls + "/constant_m_error_pct", walls + "/regression_error_pct", (constant, regression) => {
  if regression < constant [The regression errs less than the constant] else [The constant errs no more than the regression]
}). Its form was chosen on these same walls, so the regression's error is likely to be greater elsewhere.

#grid(
  columns: (1fr, 1fr),
  gutter: 4mm,
  [#report-figure(walls + "/predictions", caption: [Each wall's stiffness, predicted without it.]) <left-out>],
  report-figure(walls + "/damage", caption: [Damage against displacement.]),
)

= The wall that fell in Medellín

Aviram, Badillo, Prieto and Jaramillo (2018) investigate a tall wall of unreinforced brick that fell on
21 February 2017. Its drawings are lost, and we infer its frame from their tables. In our model it first cracks at
#value(theirs + "/verdict/cracking_pressure_pa", digits: 2, unit: true), and falls between
#value(theirs + "/verdict/collapse_low_pa", digits: 2) and #value(theirs + "/verdict/collapse_high_pa", digits: 2, unit: true):
the first with its bed joints cracked, the second with its bond intact. @layouts shows how that range moves with the
layout. Its greatest ratio of demand to capacity under NSR-10 is #value(theirs + "/verdict/design_ratio", digits: 3), so it
#using(theirs + "/verdict/fails_at_design", fails => if fails [does not meet] else [meets]) that code.

#data-table(
  theirs + "/ranges",
  ("alternative", "collapse_low_pa", "collapse_high_pa", "verdict"),
  digits: 2,
  caption: [The range of collapse, and the verdict under the published pressure. The first row is the inferred layout.],
) <layouts>

Under their gust of #value(theirs + "/verdict/gust_ms", digits: 3, unit: true), or
#value(theirs + "/verdict/pressure_pa", digits: 2, unit: true), the wall #outcome(theirs). From the stations' peaks (@map) we
interpolate #value(site + "/gust_ms", digits: 3, unit: true), with a 90% interval of #value(site + "/low_ms", digits: 2) to
#value(site + "/high_ms", digits: 2). That gives #value(ours + "/verdict/pressure_pa", digits: 2, unit: true), under which the
wall #outcome(ours).
#using(ours + "/verdict/verdict", verdict => if verdict == "stands" [Yet it fell. Either the gust at the wall was stronger
  than at the stations around it, or the wall was weaker than our model of it] else [Our wind can therefore account
  for its fall]).

#report-figure("wind/medellin-2017/map", caption: [The stations' peak gusts, and the site of the wall.]) <map>

= Limits

The models of the brick wall are static, and have not been compared with a tested panel. The confined walls come from
one campaign and one material. No number that is marked as synthetic describes a real material.

#heading(numbering: none)[References]

#set par(hanging-indent: 1.5em)
#set text(9pt, lang: "es")

Aviram, Badillo, Prieto and Jaramillo (2018). _Investigación del colapso de un muro de mampostería de ladrillo no
reforzado bajo fuerzas de viento moderado._

Cruz and Lafuente (1995). Estimación de la rigidez lateral en paredes de mampostería confinada sometidas a cargas
cíclicas. _Ingeniería_ 5(1).

García, Bonett and Ledezma (2013). _Modelo analítico del comportamiento a compresión de bloques huecos de concreto._
