# Notes on materials, and how each of their values is found.
sentence:
  "the mortar has <n> MPa, and type <x> needs <n>": "el mortero tiene <n> MPa, y el tipo <x> requiere <n>"
  "the scatter is unknown where so few specimens count: <counts>": "con tan pocas probetas no se conoce la dispersión: <counts>"
  "units of <n> MPa are extrapolated from tests at <n> to <n> MPa":
    "las unidades de <n> MPa se extrapolan de ensayos de <n> a <n> MPa"
  "<mortar> is assumed, the weakest in NSR-10's tables of tension; name its <keys> under `mortar`":
    "se supone <mortar>, el más débil en las tablas de tracción de la NSR-10; indique <keys> en `mortar`"
  "no effect on these specimens under <standard>: <x>": "sin efecto en estas probetas según <standard>: <x>"
  "no <kind> specimen failed; what they carried is used, and is low":
    "no falló ninguna probeta del tipo <kind>; se usa lo que resistieron, que es un valor bajo"
  "no specimen of the kind <kinds> is used: they are in other groups, or are not needed":
    "no se usa ninguna probeta del tipo <kinds>: están en otros grupos, o no hacen falta"
  "`net_area_ratio` is <n>, but the <kind> specimens' sizes give <n>":
    "`net_area_ratio` es <n>, pero las dimensiones de las probetas del tipo <kind> dan <n>"
  that of the Popovics law whose chord is E_m: la de la ley de Popovics cuya cuerda es E_m
  "<method>": "<method>"
  "<method> (<any_clause>)": "<method> (<any_clause>)"
  "<clause>": "<clause>"

method:
  solid: maciza
  stated in the config: declarado en la configuración
  "not tested; the least of type <x> assumed": "sin ensayar; se supone el mínimo del tipo <x>"
  "not stated; <n> mm assumed": "sin declarar; se suponen <n> mm"
  "not stated; <n> times its strength assumed": "sin declarar; se supone <n> veces su resistencia"
  "not stated; f'm stands in, and errs low if it is a specified value":
    "sin declarar; se usa f'm, que se queda corta si es un valor especificado"
  "not stated; <n> of the mean assumed": "sin declarar; se supone <n> veces la media"
  "<unknown>; <n> assumed": "<unknown>; se supone <n>"
  "not tested or stated; <n> of the mean strength assumed": "sin ensayar ni declarar; se supone <n> veces la resistencia media"
  "not tested; the standard's multiple of f'm assumed": "sin ensayar; se supone el múltiplo de f'm que da la norma"
  "not tested; for <masonry>": "sin ensayar; para <masonry>"
  "<step> <basis>": "<step> <basis>"
  "the mean of <n> <tested>": "la media de <n> <tested>"
  "the mean of <n> prisms, with <factor>": "la media de <n> muretes, con <factor>"
  "<of_prisms>, for <n> prisms": "<of_prisms>, para <n> muretes"
  "f_xk of those wallettes, on the gross section": "f_xk de esos muretes, sobre la sección bruta"
  "that strength over <n>, the margin between NSR-10's tables":
    "esa resistencia dividida por <n>, el margen entre las tablas de la NSR-10"
  "the modulus of rupture stands in, and errs low": "se usa el módulo de ruptura, que se queda corto"
  for that same masonry: para esa misma mampostería
  "R_m, from the units and the mortar": "R_m, a partir de las unidades y el mortero"
  "f_k with K = <n>, from the gross area to the net": "f_k con K = <n>, llevada del área bruta a la neta"
  "<n> of the mean, as stated": "<n> veces la media, según lo declarado"
  "<n> R_m": "<n> R_m"
  "<n> f_k": "<n> f_k"
  "<unit_table>": "<unit_table>"
  "<unit_table>, which is assumed": "<unit_table>, que es supuesto"
  "the table gives no mean; f'm stands in, and errs low": "la tabla no da la media; se usa f'm, que se queda corta"

unknown:
  not stated: sin declarar
  no specimen gives a whole curve to failure: ninguna probeta da una curva completa hasta la falla

step:
  "the chord, as": "la cuerda, según"
  "<n> times": "<n> veces"
  "without correction,": "sin corrección,"
  "the unit and its joint in series, from": "la unidad y su junta en serie, a partir de"
  "n_b, as": "n_b, según"
  "ε_b stretched to the mean and E_m, from": "ε_b escalada a la resistencia media y a E_m, a partir de"

basis:
  "the calibrated relations at <n> MPa": "lo que dan las relaciones calibradas a <n> MPa"
  "the mean of <n> specimens": "la media de <n> probetas"

tested:
  specimens of mortar: probetas de mortero
  "wallettes, on the gross section": "muretes a flexión, sobre la sección bruta"
  panels: muretes diagonales
  "panels, at their centre": "muretes diagonales, en su centro"
  panels with gauges: muretes diagonales instrumentados

factor:
  their stated factor: su factor declarado
  "the standard's factor for their shape": el factor de forma de la norma

of_prisms:
  "<n> of the mean": "el <n> de la media"
  "the mean, which is the most that tests verify": "la media, que es lo máximo que verifican los ensayos"
  the lesser of the mean over 1.2 and the least: el menor valor entre la media dividida por 1.2 y el mínimo

unit_table:
  "the table for <unit_material> units in mortar <word>": "la tabla para unidades de <unit_material> con mortero <word>"

unit_material:
  clay: arcilla
  concrete: concreto

masonry:
  "<units> units in type <x> <cement>": "unidades <units> con mortero tipo <x> de <cement>"

units:
  grouted: rellenas
  solid: macizas
  hollow: huecas

mortar:
  "type <x> <cement>": "mortero tipo <x> de <cement>"

cement:
  cement and lime: cemento y cal
  masonry cement: cemento de mampostería

keys:
  "`<x>` and `<x>`": "`<x>` y `<x>`"
  "`<x>`": "`<x>`"

counts:
  "<counted> on <n>": "<counted> en <n>"
  "<counted> on <n>, <counts>": "<counted> en <n>, <counts>"

counted:
  strength_mpa: la resistencia
  modulus_mpa: el módulo
  n_b: n_b
  eps_b: ε_b

clause:
  "NSR-10 table <x>": "NSR-10, tabla <x>"
  "NSR-10 tables <x>": "NSR-10, tablas <x>"
  "ASTM C1314 table <x>": "ASTM C1314, tabla <x>"
  "EN 772-1 annex <x>": "EN 772-1, anexo <x>"
  Frocht (1931): Frocht (1931)

any_clause:
  "<clause>": "<clause>"
  "<x>": "<x>"

checked:
  "the <material>'s modulus over its strength": "el módulo <material> sobre su resistencia"
  "the <material>'s tensile over its compressive strength": "la resistencia a tracción <material> sobre la de compresión"
  the flexural strength in MPa: la resistencia a flexión en MPa
  "the units' height in mm": la altura de las unidades en mm
  the joint in mm: la junta en mm
  "the mortar's strength in MPa": la resistencia del mortero en MPa

material:
  masonry: de la mampostería
  concrete: del concreto
  mortar: del mortero
