# Notes on walls loaded in their plane, what is assumed of them, and how their values are found.
sentence:
  "m is not calibrated: no wall was modelled; batch.yaml needs `masonry`":
    "m no se calibra: no se modeló ningún muro; falta `masonry` en batch.yaml"
  the half cycles have too narrow a range of displacement: los semiciclos abarcan un intervalo de desplazamiento demasiado estrecho
  "<n> walls: an interval needs 2, and the regression <n>": "número de muros: <n>; un intervalo requiere 2, y la regresión <n>"
  "the sheet has <n> kN, and the record's two directions <n> on average":
    "la planilla tiene <n> kN, y los dos sentidos del registro dan <n> en promedio"
  "give `masonry_strength_mpa`, or `masonry` in batch.yaml": "indique `masonry_strength_mpa`, o `masonry` en batch.yaml"
  "an axial stress of <n> MPa crushes masonry of <n> MPa": "un esfuerzo axial de <n> MPa aplasta una mampostería de <n> MPa"
  "<quantity> is <n>, and its prediction <n>": "<quantity> es <n>, y su predicción <n>"
  "an offset of <n> mm was removed": "se quitó un desfase de <n> mm"
  "the transducer read <n> mm at rest; <override>": "el transductor marcaba <n> mm en reposo; <override>"
  "the displacement is <n> mm at no force; <zeroed>. <override>": "el desplazamiento es de <n> mm con fuerza nula; <zeroed>. <override>"
  "K ∝ drift^<n>": "K ∝ deriva^<n>"
  "the other walls' median": la mediana de los demás muros
  "the wall was not pushed in the <side> direction": "el muro no se cargó en el <side>"
  "the <side> envelope never reaches 0.7 of the peak": "la envolvente del <side> nunca llega a 0.7 veces el pico"
  "<side>: no 20% drop, so the ultimate drift is the greatest reached":
    "<side>: no hay una caída del 20%, así que la deriva última es la mayor alcanzada"
  "<side>: no bilinear with the effective stiffness has the same energy":
    "<side>: ninguna bilineal con la rigidez efectiva tiene la misma energía"
  "the displacement's sign was turned to match the force's": se invirtió el signo del desplazamiento para igualarlo al de la fuerza
  "the record ends in mid-cycle; that part is no half cycle": "el registro termina a mitad de un ciclo; ese tramo no es un semiciclo"
  no half cycle swings across zero with a positive stiffness: ningún semiciclo cruza el cero con rigidez positiva
  the wall gives no m: el muro no da un valor de m
  "<n> extremes have a force against their displacement": "en <n> extremos la fuerza se opone al desplazamiento"
  a sign may have been lost from the table of extremes: puede haberse perdido un signo en la tabla de extremos
  "the first half cycle is <n> times as stiff as the model; check the units and `masonry`":
    "la rigidez del primer semiciclo es <n> veces la del modelo; revise las unidades y `masonry`"
  "<quantity> is <n>; the tested walls had <n> to <n>": "<quantity> es <n>; en los muros ensayados fue de <n> a <n>"
  "<trait> is <category>; the tested walls had <categories>": "<trait>: <category>; en los muros ensayados: <categories>"
  "<n> backward slips, of up to <n> mm, are no half cycles": "<n> retrocesos, de hasta <n> mm, no cuentan como semiciclos"
  "a slip of <n> mm may have moved the transducer's zero": "un retroceso de <n> mm pudo mover el cero del transductor"
  "the force relaxes by up to <n> at <n> extremes; each is taken on arrival":
    "la fuerza se relaja hasta un <n> en <n> extremos; cada uno se toma al llegar a él"
  "its damage index reaches <n>": "su índice de daño llega a <n>"
  "<quantity> is <n>; the batch's walls had <n> to <n>": "<quantity> es <n>; en los muros del lote fue de <n> a <n>"
  "<quantity> is <n> to <n> (90%), and the wall is taken to <n>": "<quantity> está entre <n> y <n> (90%), y el muro se lleva a <n>"
  "<n> walls of <x> differ from it in confinement, or as stone":
    "<n> muros de <x> difieren de este en el confinamiento, o en ser o no de piedra"
  "name one `group` of <x>": "indique un solo `group` entre <x>"
  "<assumed> assumed for the capacity: <reason>": "supuesto para la capacidad: <assumed> (<reason>)"
  "<category> assumed, as in the tested walls": "supuesto, como en los muros ensayados: <category>"
  "<assumptions>": "<assumptions>"
  "least squares of ln(K_predicted / K_d), with one m in every half cycle":
    "mínimos cuadrados de ln(K predicha / K_d), con un mismo m en todos los semiciclos"
  the mean of m over all half cycles: la media de m en todos los semiciclos
  least squares of the damage index against |displacement|: mínimos cuadrados del índice de daño contra |desplazamiento|
  "each wall's record, or its results in the sheet": "el registro de cada muro, o sus resultados en la planilla"
  "that of <x>": "el valor de <x>"
  "stated in <word>": "declarado en <word>"
  the uncracked plane-stress model: el modelo de esfuerzo plano sin fisurar
  "<mechanics>": "<mechanics>"
  "<mechanics> and pooled with those of <x>": "<mechanics> y combinada con los de <x>"
  "the capacity curve, on the wall described in <x>": "la curva de capacidad del muro descrito en <x>"

mechanics:
  "the mechanics, corrected on the public walls": "la mecánica, corregida con los muros de las bases públicas"

override:
  "`displacement_offset_mm` overrides this": "`displacement_offset_mm` permite fijar el desfase"

zeroed:
  that offset was removed: se quitó ese desfase
  "the cycles are centred on zero, so it was left as recorded": "los ciclos están centrados en cero, así que se dejó como se registró"

side:
  positive: sentido positivo
  negative: sentido negativo

assumed:
  "<n>": "<n>"
  "<category>": "<category>"

# The column `assumed` of capacity.csv. Its names are those of the sheet's columns.
assumptions:
  "<assumption>": "<assumption>"
  "<assumption>;<assumptions>": "<assumption>;<assumptions>"

assumption:
  "<word>=<assumed>": "<word>=<assumed>"

reason:
  "bricks or blocks, and not stone": "ladrillos o bloques, y no piedra"
  the usual practice: la práctica habitual
  a cantilever: un voladizo
  typical of masonry: típico de la mampostería
  typical of bed joints: típico de las juntas horizontales
  typical of mortar: típico del mortero
  dry joints: juntas secas
  a common mortar: un mortero común
  the law whose chord is the modulus: la ley cuya cuerda es el módulo
  "EN 1996-1-1, 3.6.1.2, with K = <n>": "EN 1996-1-1, 3.6.1.2, con K = <n>"
  EN 1996-1-1, 3.7.2: EN 1996-1-1, 3.7.2
  ACI 318-11, 8.5.1: ACI 318-11, 8.5.1
  "<n> √f_m": "<n> √f_m"
  "the wall's own weight, which exceeds the stated load": "el peso propio del muro, que supera la carga declarada"
  the least of NSR-10 D.10.5.4: el mínimo de NSR-10 D.10.5.4
  the usual grade: el grado habitual

trait:
  unit_type: tipo de unidad
  bed_joint: junta horizontal
  head_joint: junta vertical
  confinement: confinamiento
  strength_source: origen de la resistencia

category:
  modern: moderna
  aerated_concrete: concreto celular
  calcium_silicate: sílico-calcárea
  hollow_clay: arcilla hueca
  solid_clay: arcilla maciza
  lightweight_concrete: concreto liviano
  dressed_stone: piedra labrada
  rubble_stone: piedra sin labrar
  general: de mortero común
  thin: de capa delgada
  dry: seca
  filled: rellena
  unfilled: sin rellenar
  tie columns: columnas de confinamiento
  none: ninguno
  masonry: la mampostería
  units: las unidades
  "<word>": "<word>"

categories:
  "<category>, <categories>": "<category>, <categories>"
  "<category>": "<category>"

quantity:
  peak_force_kn: la fuerza máxima (kN)
  keff_kn_per_mm: K_eff (kN/mm)
  ultimate_drift_pct: la deriva última (%)
  height_mm: la altura (mm)
  thickness_mm: el espesor (mm)
  aspect_ratio: la relación de aspecto
  shear_span_ratio: la relación de luz de cortante
  axial_stress_mpa: el esfuerzo axial (MPa)
  axial_ratio: la relación de carga axial
  masonry_strength_mpa: la resistencia de la mampostería (MPa)
  masonry_modulus_mpa: el módulo de la mampostería (MPa)
  masonry_tensile_mpa: la resistencia a tracción de la mampostería (MPa)
  cohesion_mpa: la cohesión (MPa)
  friction: el coeficiente de fricción
  confined: el indicador de confinamiento

checked:
  the axial stress in MPa: el esfuerzo axial en MPa
  the greatest drift in %: la deriva máxima en %
