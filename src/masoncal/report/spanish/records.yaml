# Notes on reading a file or a sheet.
sentence:
  "<lines>: <skipped>": "<lines>: <skipped>"
  "'<x>': <skipped>": "'<x>': <skipped>"
  "<lines>, after a blank line, may be a summary; they were read as data":
    "<lines>, tras una línea en blanco: puede tratarse de un resumen, pero se leyó como datos"
  "line <n>, at the end, is not a full reading": "la línea <n>, al final, no es una lectura completa"
  "'<x>' was multiplied by <n>; `factors` overrides this": "'<x>' se multiplicó por <n>; `factors` permite cambiarlo"
  "'<x>' is in <x>, which was used; batch.yaml says <x>": "'<x>' está en <x>, que fue la unidad usada; batch.yaml dice <x>"
  "'<x>' is empty, and was passed over": "la columna '<x>' está vacía y se omitió"
  "the channels hold <n> to <n> readings, at no stated rate":
    "los canales tienen de <n> a <n> lecturas y no indican su frecuencia de muestreo"
  "the channels have their own clocks, and were interpolated at the load's times":
    "cada canal tiene su propio reloj; se interpolaron en los instantes de la carga"
  "'<x>' is mostly empty, and was left out": "la columna '<x>' está casi vacía y se descartó"
  "'<x>' was turned to match the other load cells": "se invirtió el signo de '<x>' para igualarlo al de las demás celdas de carga"
  "the load is the sum of <x>": "la carga es la suma de <x>"
  "'<x>' ends at reading <n>; the load was kept": "'<x>' termina en la lectura <n>; la carga se conservó"
  "<n> of <n> rows lack a value": "falta un valor en <n> de <n> filas"
  "the greatest load is in a row that lacks a value, and was left out":
    "la carga máxima está en una fila a la que le falta un valor, y se descartó"
  "<n> rows on end lack a value": "falta un valor en <n> filas seguidas"
  "<x> also rises with the load. If the cells share it, list them all under `columns: {<x>: …}` in batch.yaml, which sums them; if not, list it under `ignore`":
    "<x> también crece con la carga. Si las celdas se la reparten, póngalas todas en `columns: {<x>: …}` de batch.yaml, que las suma; si no, ponga esa columna en `ignore`"
  "left out, as going with another load: <x>": "se descartó, por corresponder a otra carga: <x>"
  "left out, as another specimen's: <x>": "se descartó, por ser de otra probeta: <x>"
  "the file holds a drift, which was used; batch.yaml says <x>": "el archivo trae una deriva, que fue la usada; batch.yaml dice <x>"
  '"<x>" never changes': '"<x>" no cambia nunca'
  "'<x>' comes from the machine's stroke": "'<x>' proviene de la carrera de la máquina"
  "<lone_gauge>": "<lone_gauge>"
  "<lone_gauge>, or as the `stroke`": "<lone_gauge>, o como `stroke`"
  "the percentages of '<x>' were read as shown": "los porcentajes de '<x>' se leyeron tal como se muestran"
  "taken for summaries: <x>": "se tomaron por resúmenes: <x>"
  "'<x>' is no record: <cause>": "'<x>' no es un registro: <cause>"
  "'<x>' has no number, or no known unit, on line <x>": "'<x>' no tiene un número, o una unidad conocida, en la línea <x>"
  "its readings are the same as those of <x>": "sus lecturas son idénticas a las de <x>"
  "the <signal> of reading <x> was replaced by its neighbours' mean":
    "en la lectura <x> se reemplazó <signal> por la media de sus vecinas"
  "<n> single readings of the <signal> leap away from their neighbours":
    "en <n> lecturas aisladas, <signal> se aparta bruscamente de las vecinas"
  "line <n>: [<x>] was read as <n> numbers; <remedy>": "línea <n>: [<x>] se leyó como <n> números; <remedy>"
  "<sheet_faults>": "<sheet_faults>"

lone_gauge:
  "<x> was assumed to be measured on the specimen. If it is the crosshead's displacement, the moduli are too low. Say which in batch.yaml: list it under `columns` as the `<x>` if it is a gauge":
    "se supuso que <x> se midió sobre la probeta. Si es el desplazamiento del cabezal, los módulos son demasiado bajos. Aclárelo en batch.yaml: póngalo en `columns` como `<x>` si es un transductor"

signal:
  load: la carga
  force: la fuerza
  displacement: el desplazamiento

lines:
  "line <n>": "línea <n>"
  "lines <x>": "líneas <x>"
  "lines <x> and <n> more runs": "líneas <x> y <n> tramos más"

skipped:
  "the channels' numbers": los números de los canales
  above the first reading: antes de la primera lectura
  "the next table's preamble": el preámbulo de la tabla siguiente
  "below `last_data_row`": "después de `last_data_row`"
  text among the data: texto entre los datos
  text or a summary after the data: texto o un resumen después de los datos
  a value is missing: falta un valor
  the heading again: el encabezado, repetido
  "a remark or a total, '<x>'": "una observación o un total, '<x>'"
  a summary table: una tabla de resumen
  a short table under other headings: una tabla corta con otros encabezados
  no readings: sin lecturas

# Refusals that a note quotes: of a helper worksheet, or of a column of walls.csv that is read without.
sheet_faults:
  "<sheet_fault>": "<sheet_fault>"
  "<sheet_fault>. <sheet_faults>": "<sheet_fault>. <sheet_faults>"

sheet_fault:
  "line <n>, <x>: <cause>; <remedy>": "línea <n>, <x>: <cause>; <remedy>"

cause:
  "<value_fault>": "<value_fault>"
  "<value_fault>, like <n> later rows": "<value_fault>, como en <n> filas posteriores"
  "two columns give `<x>`": "dos columnas dan `<x>`"
  the heading states no known unit: el encabezado no indica una unidad conocida
  "this looks like a misspelt `<x>`": "parece `<x>` mal escrito"
  "'<x>' is not a number": "'<x>' no es un número"
  "'<x>' is not a number (nor are <n> later cells)": "'<x>' no es un número (tampoco <n> celdas posteriores)"
  "'<x>' has the decimal mark '<x>', but the column also uses '<x>'":
    "'<x>' tiene el separador decimal '<x>', pero la columna también usa '<x>'"
  "'<x>' is ambiguous: its separator may mark decimals or thousands":
    "'<x>' es ambiguo: su separador puede ser de decimales o de miles"
  "the row has <n> fields, but the heading has <n>": "la fila tiene <n> campos, pero el encabezado tiene <n>"
  "a heading has <n> characters; the limit is <n>": "un encabezado tiene <n> caracteres; el límite es <n>"
  "the <role> is ambiguous: it could be <x>": "no está claro cuál es la columna de <role>: puede ser <x>"
  "no <role> column was recognised among <x>": "no se reconoció ninguna columna de <role> entre <x>"
  "no <role> column was recognised among <x>; these hold no readings: <x>":
    "no se reconoció ninguna columna de <role> entre <x>; estas no tienen lecturas: <x>"
  "<named_columns> called '<x>'; the headings are <x>": "<named_columns> '<x>'; los encabezados son <x>"
  "the column '<x>' is named twice": "la columna '<x>' se nombra dos veces"
  the heading has a factor that could multiply the numbers, or have been applied to them already:
    el encabezado tiene un factor que puede multiplicar los números, o estar ya aplicado
  "<no_unit> for the <role>": "<no_unit> en la columna de <role>"
  "the <role> is in <x>, which needs the sensor's calibration":
    "la columna de <role> está en <x>, lo que exige la calibración del sensor"
  "'<x>' is a unit of <role>, so this column is no <role>": "'<x>' es una unidad de <role>, así que esta columna no es de <role>"

value_fault:
  "<x> is outside <span>": "<x> está fuera del intervalo de <span>"
  "<x> is not known": "<x> no es un valor conocido"

span:
  "<n> to <n> <span_unit>": "<n> a <n> <span_unit>"

span_unit:
  heights: alturas
  (a ratio): (adimensional)
  "<x>": "<x>"

named_columns:
  "<n> columns are": "<n> columnas se llaman"
  no column is: ninguna columna se llama

no_unit:
  "'<x>' is not a known unit of <role>": "'<x>' no es una unidad conocida de <role>"
  the file states no unit: el archivo no indica la unidad

role:
  load: carga
  force: fuerza
  stress: esfuerzo
  deformation: deformación
  strain: deformación unitaria
  lateral_strain: deformación unitaria transversal
  extension: alargamiento
  stroke: carrera
  displacement: desplazamiento
  drift: deriva
  length: longitud
  area: área
  stiffness: rigidez
  speed: velocidad
  time: tiempo
  "<x>": "<x>"

remedy:
  check the value and its unit: revise el valor y su unidad
  "write <alternatives>": "escriba <alternatives>"
  remove or rename one: elimine una o cámbiele el nombre
  "name it `<x>`, or with its own unit": "llámela `<x>`, o indique su propia unidad"
  "make it the sheet's one `<x>` column; if it is something else, list it under `ignore` in batch.yaml":
    "haga de ella la única columna `<x>` de la planilla; si es otra cosa, póngala en `ignore` de batch.yaml"
  "write the number alone, or leave the cell empty if there is no value; a record's own mark for no value can be listed under `missing` in batch.yaml":
    "escriba solo el número, o deje la celda vacía si no hay valor; la marca de dato ausente de un registro puede ponerse en `missing` de batch.yaml"
  write the whole column with one decimal mark: escriba toda la columna con un solo separador decimal
  'add `decimal: "."` or `decimal: ","` to batch.yaml': 'agregue `decimal: "."` o `decimal: ","` a batch.yaml'
  "write decimals with a point and no thousands mark; put a space after each comma between items":
    "escriba los decimales con punto y sin separador de miles; deje un espacio tras cada coma que separe elementos"

alternatives:
  "<x> or <alternatives>": "<x> o <alternatives>"
  "<x>": "<x>"
