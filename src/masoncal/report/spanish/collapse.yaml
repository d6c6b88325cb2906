# Notes on walls under wind, their parts, and how their values are found.
sentence:
  the masonry crushes under its own weight: la mampostería se aplasta bajo su propio peso
  "once it has cracked, its own weight fells the wall or a loose piece of it":
    "una vez fisurado, su propio peso derriba el muro o una parte suelta de él"
  "a support is missing: in this model, part of the wall can move freely":
    "falta un apoyo: en este modelo, parte del muro puede moverse libremente"
  "the wall buckles under its own weight, with no wind": "el muro pandea bajo su propio peso, sin viento"
  "the wall crushes under its own weight, with no wind": "el muro se aplasta bajo su propio peso, sin viento"
  "the solution did not converge, so this model gives no verdict": "la solución no convergió, así que este modelo no da veredicto"
  the wall has no columns: el muro no tiene columnas
  the columns are pinned at the base: las columnas están articuladas en la base
  the columns are held at the top: las columnas están sujetas en su extremo superior
  "a support is missing: the masonry is pinned at its base, with no column and no pinned end":
    "falta un apoyo: la mampostería está articulada en su base, sin columnas ni extremos articulados"
  "the wall cannot stand under this pressure, so it has no deflection": "el muro no resiste esta presión, así que no tiene deflexión"
  "the deflection passes a tenth of the height: it shows failure, not a position":
    "la deflexión supera un décimo de la altura: indica falla, no una posición real"
  "the wall's own weight exceeds an allowable stress": el peso propio del muro supera un esfuerzo admisible
  "it fails at an allowable stress, short of first cracking and of collapse":
    "falla al llegar a un esfuerzo admisible, antes de la primera fisura y del colapso"
  "this model is the masonry alone, without the frame or the supports of its edges":
    "este modelo es solo la mampostería, sin el pórtico ni los apoyos de sus bordes"
  this model is a strip of solid wall: este modelo es una franja de muro sin aberturas
  "without tests, the modulus of rupture is NSR-10's <n> MPa <across>":
    "a falta de ensayos, el módulo de ruptura es el de la NSR-10, <n> MPa <across>"
  "the design check allows no more than NSR-10's <n> MPa <across>":
    "la verificación de diseño no admite más que el valor de la NSR-10, <n> MPa <across>"
  "a held end is taken to hold the masonry too; if it may hold only the beams, state `masonry_edges: both`":
    "se supone que un extremo apoyado sujeta también la mampostería; si puede sujetar solo las vigas, indique `masonry_edges: both`"
  "<n> m/s is taken as the speed for service; state `design_speed_for`":
    "<n> m/s se toma como la velocidad de servicio; indique `design_speed_for`"
  "<n> samples did not converge, so there is no probability": "<n> muestras no convergieron, así que no hay probabilidad"
  "all <n> samples agree; the probability may differ from that by about <n>":
    "las <n> muestras coinciden; la probabilidad puede apartarse de ese resultado en cerca de un <n>"
  "<two_verdicts>, <condition>": "<two_verdicts>, <condition>"
  "NSR-10 B.6, back from the stated pressure": "NSR-10 B.6, despejada de la presión declarada"
  "NSR-10 B.6, for a free-standing wall": "NSR-10 B.6, para un muro aislado"
  "<analysis>, on the wall in <x>": "<analysis>, para el muro de <x>"
  the pressure against the range: la presión frente al intervalo de colapso
  "from that of <x>, in the wall's section": "a partir del valor de <x>, en la sección del muro"
  "from NSR-10 table <x>, for this wall's units and the mortar of <x>":
    "de la tabla <x> de la NSR-10, para las unidades de este muro y el mortero de <x>"
  wall: muro
  masonry: mampostería
  left end: extremo izquierdo
  right end: extremo derecho
  "column <x>": "columna <x>"
  "beam <n>": "viga <n>"
  "line <x> base": "base del eje <x>"
  "line <word>": "eje <word>"

across:
  "across <joint>s of <masonry>": "en las <joint> de <masonry>"

joint:
  bed joint: juntas horizontales
  head joint: juntas verticales

two_verdicts:
  "the verdict is <verdict> at <n> m/s, but <verdict> at <n> m/s": "el veredicto es <verdict> con <n> m/s, pero <verdict> con <n> m/s"

verdict:
  STANDS: RESISTE
  MIXED: PUEDE CAER
  FAILS: FALLA

condition:
  "if what was set aside at <x> is real": "si lo que se apartó en <x> es real"
  "if the sheet's anemometers are right": si los anemómetros de la planilla son los correctos

analysis:
  "limit analysis, with the bond intact": "análisis límite, con la adherencia intacta"
  "limit analysis, with cracked bed joints and second-order losses":
    "análisis límite, con las juntas horizontales fisuradas y pérdidas de segundo orden"
  the uncracked elastic plate: la placa elástica sin fisurar
  "NSR-10, as in code_check.csv": "NSR-10, según code_check.csv"

checked:
  "the unit weight in kN/m³, from `weight_pa` (for each m² of face) and the thickness,":
    "el peso unitario en kN/m³, calculado con `weight_pa` (por m² de cara) y el espesor,"
  "the concrete's unit weight in kN/m³": el peso unitario del concreto en kN/m³
  "the steel's yield stress in MPa": el esfuerzo de fluencia del acero en MPa
  "the steel's share of a section": la cuantía de acero de una sección
