# Notes on specimens and their batches, and how their values are found.
sentence:
  "<example>": "<example>"
  "<n> dip of the load left out of the curve": "<n> descenso de la carga quedó fuera de la curva"
  "<n> dips of the load left out of the curve": "<n> descensos de la carga quedaron fuera de la curva"
  the holds at the ends of the ramp were left out of the modulus:
    las pausas en los extremos de la rampa no se usaron para el módulo
  "<n> readings after <ending> were left out": "se descartaron <n> lecturas posteriores a <ending>"
  "no specimen has a stress–strain curve, so no relation is calibrated":
    "ninguna probeta tiene curva esfuerzo–deformación, así que no se calibra ninguna relación"
  "specimens of different kinds are calibrated together: <kinds>": "se calibran juntas probetas de distinto tipo: <kinds>"
  "an offset of <n> MPa was removed": "se quitó un desfase de <n> MPa"
  "the load cell did not read zero; `load_offset_kn` overrides this":
    "la celda de carga no marcaba cero; `load_offset_kn` permite fijar el desfase"
  compression is negative in the file: la compresión es negativa en el archivo
  "'<x>' does not follow the load, and was left out": "'<x>' no sigue a la carga y se descartó"
  "shortening is negative in <x>": "el acortamiento es negativo en <x>"
  "the transducers move in opposite directions, and were taken to be wired so; bending would do the same":
    "los transductores se mueven en sentidos opuestos, y se atribuyó a su conexión; la flexión tendría el mismo efecto"
  "<x> move in opposite directions, and were taken to be wired so":
    "<x> se mueven en sentidos opuestos, y se atribuyó a su conexión"
  "their travels differ by <n> of their mean: the specimen bends, or one is the crosshead or belongs to another specimen":
    "sus recorridos difieren en un <n> de su media: la probeta se flexiona, o uno de ellos es el cabezal o es de otra probeta"
  "'<x>' jumps forward, at a crack, a spall or a slip; it was left as recorded":
    "'<x>' salta hacia adelante, por una fisura, un descascaramiento o un deslizamiento; se dejó como se registró"
  "a step in '<x>' was removed, at <x> of the greatest load": "se quitó un escalón de '<x>', al <x> de la carga máxima"
  "'<x>' was set to zero or slipped during the test": "'<x>' se puso en cero o se deslizó durante el ensayo"
  "the machine's own deformation was subtracted": se restó la deformación propia de la máquina
  "a modulus test: the strength is its companions', and no law is fitted":
    "ensayo de módulo: la resistencia es la de sus probetas compañeras, y no se ajusta ninguna ley"
  "a modulus test: the strength is its companions'": "ensayo de módulo: la resistencia es la de sus probetas compañeras"
  "the test stops at <n> MPa with no sign of failure": "el ensayo se detiene en <n> MPa sin indicios de falla"
  "the load was held or let down before failure, so it is no strength":
    "la carga se mantuvo o se retiró antes de la falla, así que no es una resistencia"
  "<no_transducer>: the gauges are dead or frozen, and only the strength is kept; <remedy>":
    "<no_transducer>: están dañados o bloqueados, y solo se conserva la resistencia; <remedy>"
  "the modulus is that of the <ramp> of <n> ramps": "el módulo es el de la <ramp> de <n> rampas"
  the rising branch has too few readings for a law: la rama ascendente tiene muy pocas lecturas para ajustar una ley
  "<law>: <fitted> is on its bound": "<law>: <fitted> quedó en su límite"
  "<law>: the readings do not determine the parameters": "<law>: las lecturas no determinan los parámetros"
  "<law>: the fit did not converge": "<law>: el ajuste no convergió"
  "<law>: the residual is <n> of the strength": "<law>: el residuo es el <n> de la resistencia"
  "'<x>' was carried on in proportion to the other gauges": "'<x>' se prolongó en proporción a los demás transductores"
  "'<x>' <stops>: it was removed, frozen or stuck": "'<x>' <stops>: se retiró, se bloqueó o se trabó"
  "the first <n> readings, in which no gauge moves, were left out":
    "se descartaron las primeras <n> lecturas, en las que no se mueve ningún transductor"
  "the gauges are stuck until <n> of the load, so the origin is extrapolated":
    "los transductores están trabados hasta el <n> de la carga, así que el origen se extrapola"
  "the gauges stop at <n> of the load: they were removed, frozen or stuck. The greatest load is taken as the strength; there is no strain at peak, n_b or ε_b":
    "los transductores se detienen al <n> de la carga: se retiraron, se bloquearon o se trabaron. La resistencia se toma de la carga máxima; no hay deformación en el pico, n_b ni ε_b"
  "'<x>' turns back at <n> of the load, and was kept. Bending does that; so do a loose gauge and a volumetric channel, which must not be listed under `columns`":
    "'<x>' retrocede al <n> de la carga, y se conservó. Eso lo causa la flexión; también un transductor suelto o un canal volumétrico, que no deben figurar en `columns`"
  "'<x>' moves as the crosshead would: <n> of its travel follows the load, not the specimen. It was <kept>; if it is the crosshead, list it under `ignore` in batch.yaml":
    "'<x>' se mueve como lo haría el cabezal: el <n> de su recorrido sigue a la carga y no a la probeta. Se <kept>; si es el cabezal, póngalo en `ignore` de batch.yaml"
  "it stops far below the specimens of its group that failed, so its load is no strength":
    "se detiene muy por debajo de las probetas de su grupo que fallaron, así que su carga no es una resistencia"
  "<quantity> is <n>; its group's median is <n>": "<quantity> es <n>; la mediana de su grupo es <n>"
  "<n> spikes of the load were replaced by its running median": "<n> picos espurios de la carga se reemplazaron por su mediana móvil"
  "the load was smoothed over up to <n> readings": "la carga se suavizó en ventanas de hasta <n> lecturas"
  "the load has <n> spikes, and a noise of <n> of its range": "la carga tiene <n> picos espurios y un ruido del <n> de su rango"
  "the load leaps away and back at reading <n>": "la carga salta y regresa en la lectura <n>"
  "the strain is the machine's stroke over <n> mm, <compliance>":
    "la deformación es la carrera de la máquina dividida por <n> mm, <compliance>"
  "the record covers less than a quarter of the chord's window": el registro cubre menos de un cuarto del intervalo de la cuerda
  "the record covers only <n> to <n> of the strength": "el registro solo cubre del <n> al <n> de la resistencia"
  "the chord spans only <n> of its window": "la cuerda solo abarca el <n> de su intervalo"
  "the chord's window holds <n> readings": "el intervalo de la cuerda contiene <n> lecturas"
  "the strain does not grow across the chord's window": la deformación no crece en el intervalo de la cuerda
  "the gauges read in steps of <n> of the strain that the chord spans":
    "la resolución de los transductores es el <n> de la deformación que abarca la cuerda"
  "'<x>' moves less on the chord's ramp than it did at first": "'<x>' se mueve menos en la rampa de la cuerda que al principio"
  the curve has no straight part to find its origin from: la curva no tiene un tramo recto que permita hallar su origen
  "strains were shifted by <n>, by extending the curve at <n> to <n> of the strength":
    "las deformaciones se desplazaron <n>, al prolongar el tramo de la curva entre el <n> y el <n> de la resistencia"
  "the strain's origin cannot be placed before the peak": el origen de la deformación no puede situarse antes del pico
  "<drop>; it recovers within <n> of the strain": "<drop>; se recupera en un <n> de la deformación"
  "<drop>: a part has spalled or cracked. No law is fitted, and ε_b is the measured strain at peak":
    "<drop>: una parte se descascaró o se fisuró. No se ajusta ninguna ley, y ε_b es la deformación medida en el pico"
  "the specimen spalls inside the chord's window": la probeta se descascara dentro del intervalo de la cuerda
  "the chord is <n> MPa, but the curve steepens to <n> MPa":
    "el módulo de cuerda es <n> MPa, pero la pendiente de la curva sube hasta <n> MPa"
  "<n> MPa is <n> times the strength; check the units and the gauge length":
    "<n> MPa es <n> veces la resistencia; revise las unidades y la longitud de medida"
  "no masonry strains so, and only the strength is used": "ninguna mampostería se deforma así, y solo se usa la resistencia"
  "G needs a working gauge on each diagonal; only the strength is kept":
    "G requiere un transductor que funcione en cada diagonal; solo se conserva la resistencia"
  "the shear strain strays from a line by <n> of what the chord spans":
    "la deformación por cortante se aparta de una recta en un <n> de lo que abarca la cuerda"
  "the record ends at <n> of the sheet's peak load, which was used":
    "el registro termina al <n> de la carga máxima de la planilla, que fue la usada"
  "the sheet's peak load is <n> times the record's, which was used":
    "la carga máxima de la planilla es <n> veces la del registro, que fue la usada"
  "the peak load gives <n> MPa, which was used; the sheet says <n> MPa":
    "la carga máxima da <n> MPa, que fue el valor usado; la planilla dice <n> MPa"
  "<n> MPa; check the load's unit and the area": "<n> MPa; revise la unidad de la carga y el área"
  "no masonry has this strength, so no value is used": "ninguna mampostería tiene esta resistencia, así que no se usa ningún valor"
  "<checked> is <n>, outside <n> to <n>; check the values and their units":
    "<checked> es <n>, fuera del intervalo de <n> a <n>; revise los valores y sus unidades"
  "<relation>: <n> specimens; <n> are needed": "<relation>: hay <n> probetas y se necesitan <n>"
  "<relation>: strengths of <n> to <n> MPa; a ratio of <n> is needed":
    "<relation>: resistencias de <n> a <n> MPa; se necesita una razón de <n> entre ellas"
  "no net area is given, so the stresses are on the gross area; state `net_area_ratio` in batch.yaml":
    "no se da el área neta, así que los esfuerzos son sobre el área bruta; indique `net_area_ratio` en batch.yaml"
  "<x> asks for <n> specimens of the kind <kind>, and <n> have a strength":
    "<x> exige <n> probetas del tipo <kind>, y hay <n> con resistencia"
  "a prism is <n> thicknesses high; EN 1052-1 asks for <n> to <n>":
    "la altura de un murete es <n> veces su espesor; EN 1052-1 exige de <n> a <n>"
  "<x>: <obstacle>": "<x>: <obstacle>"
  "no gauge, or no gauge length: only the strength is taken":
    "no hay transductor, o falta la longitud de medida: solo se toma la resistencia"
  "G needs a gauge on each diagonal; if there are such, <remedy>, in batch.yaml":
    "G requiere un transductor en cada diagonal; si los hay, <remedy>, en batch.yaml"
  "G needs `gauge_length_mm` in the sheet": "G requiere `gauge_length_mm` en la planilla"
  "<n> of the <n> <doubted>s in use: <names_and_more>": "<n> de <n> <doubted> en uso: <names_and_more>"
  "<x> differs from the earlier batches in <compared>": "<x> difiere de los lotes anteriores en <compared>"
  "strength_mpa <x>": "resistencia (MPa), <x>"
  "eps_b <x>": "ε_b, <x>"
  all: todas
  "group <x>": "grupo <x>"
  "each specimen's peak load, over its section": la carga máxima de cada probeta, dividida por su sección
  "each specimen's chord": la cuerda de cada probeta
  "each specimen's Popovics fit": el ajuste de Popovics de cada probeta
  "Frocht's tension at the centre of each panel": la tracción de Frocht en el centro de cada murete
  "each panel's chord of shear stress against shear strain": la cuerda de esfuerzo contra deformación por cortante de cada murete
  "the rules of <standard>, on each group": "las reglas de <standard>, aplicadas a cada grupo"
  "least squares of n_b = a/f'b + 1": "mínimos cuadrados de n_b = a/f'b + 1"
  "least squares of a line of ε_b against f'b": "mínimos cuadrados de una recta de ε_b contra f'b"
  "least squares of E_b = k f'b": "mínimos cuadrados de E_b = k f'b"
  "least squares of ln E_b against ln f'b": "mínimos cuadrados de ln E_b contra ln f'b"

ending:
  a jump: un salto
  unloading: la descarga

ramp:
  first: primera
  last: última

no_transducer:
  "no transducer follows the load (<x>)": "ningún transductor sigue a la carga (<x>)"

remedy:
  "if others do, name them under `columns: {deformation: …}`, or the crosshead under `stroke`, in batch.yaml":
    "si otros sí la siguen, nómbrelos en `columns: {deformation: …}`, o el cabezal en `stroke`, en batch.yaml"
  "name those along the load under `columns: {deformation: …}` and those across it under `extension`":
    "nombre los paralelos a la carga en `columns: {deformation: …}` y los transversales en `extension`"

law:
  popovics: Popovics
  hognestad: Hognestad
  sargin: Sargin
  smith_young: Smith–Young

fitted:
  peak_strain: la deformación en el pico
  "n": "n"

stops:
  "stands still from <n> to <n> of the load": "no se mueve entre el <n> y el <n> de la carga"
  "stops at <n> of the load": "se detiene al <n> de la carga"
  "<stops> and <stops>": "<stops> y <stops>"

kept:
  left out: descartó
  "kept, since bending can do the same": "conservó, porque la flexión puede tener el mismo efecto"

compliance:
  less the stated compliance: descontada la flexibilidad declarada
  so the moduli are too low: así que los módulos son demasiado bajos

drop:
  "at <n> of the strength the load drops by <n> with no spring back":
    "al <n> de la resistencia, la carga cae un <n> sin recuperación elástica"

checked:
  G in MPa: G en MPa
  the height over the shorter side: la altura sobre el lado menor
  "the panel's length over its height": la longitud del murete sobre su altura
  "the panel's height over its thickness": la altura del murete sobre su espesor
  the net area over the gross: el área neta sobre la bruta
  "the wallette's width over its thickness": el ancho del murete sobre su espesor
  the outer span over the thickness: la luz entre apoyos sobre el espesor
  the inner span over the outer: la luz entre cargas sobre la luz entre apoyos
  the gauge length over the height: la longitud de medida sobre la altura
  "the net area over the thickness, in mm,": "el área neta sobre el espesor, en mm,"
  the root of the net area over the height: la raíz del área neta sobre la altura

relation:
  n_b: n_b
  eps_b: ε_b
  modulus: módulo
  modulus_power: módulo, en forma potencial

kind:
  unit: unidad
  prism: murete
  cube: cubo
  cylinder: cilindro
  core: núcleo
  mortar: mortero
  diagonal: murete diagonal
  flexure_bed: flexión en juntas horizontales
  flexure_head: flexión en juntas verticales

kinds:
  "<kind>": "<kind>"
  "<kind>, <kinds>": "<kind>, <kinds>"
  "<kind> or <kinds>": "<kind> o <kinds>"

obstacle:
  "the <kind> has no slenderness without `height_mm` and `thickness_mm` in its sheet":
    "sin `height_mm` y `thickness_mm` en la planilla no se conoce la esbeltez de la probeta (<kind>)"
  "its width and its thickness differ, so its shorter side is not known":
    "su ancho y su espesor difieren, así que no se conoce su lado menor"
  "EN needs the gross area, from `length_mm` in the sheet or `net_area_ratio` in batch.yaml":
    "EN requiere el área bruta, a partir de `length_mm` en la planilla o de `net_area_ratio` en batch.yaml"
  "the prism factor is tabulated for height/thickness from <n> to <n>, not <n>":
    "el factor del murete está tabulado para altura/espesor de <n> a <n>, y no para <n>"
  "the shape factor is not tabulated for a unit <n> mm high and <n> mm wide":
    "el factor de forma no está tabulado para una unidad de <n> mm de alto y <n> mm de ancho"

doubted:
  specimen: probetas
  wall: muros
  station: estaciones

names_and_more:
  "<x>, and <n> more": "<x> y <n> más"
  "<x>": "<x>"

compared:
  "<comparison>, <compared>": "<comparison>; <compared>"
  "<comparison>": "<comparison>"

comparison:
  n_b_coefficient_mpa: el coeficiente a de n_b
  modulus_ratio: E_b/f'b
  strength_mpa: la resistencia
  eps_b: ε_b
  "strength_mpa <x>": "la resistencia de <x>"
  "eps_b <x>": "ε_b de <x>"

standard:
  nsr10: NSR-10
  astm: ASTM
  en: EN

# A column that a note names. One that is not listed keeps its name.
quantity:
  strength_mpa: la resistencia (MPa)
  modulus_mpa: el módulo (MPa)
  shear_modulus_mpa: G (MPa)
  "<word>": "<word>"
