# Notes on stations and sites.
sentence:
  "<x>: <at_site>": "<x>: <at_site>"
  "<at_site>": "<at_site>"
  "<summit>, and was used, since a site stands as high": "<summit>, y se usó porque hay un sitio igual de alto"
  "<summit>, and far above every site": "<summit>, y muy por encima de todos los sitios"
  "<summit>, and was set aside; giving each site its `elevation_m` settles that":
    "<summit>, y se apartó; se resuelve dando a cada sitio su `elevation_m`"
  "<reads>, as if in <speed_unit>; it was set aside": "<reads>, como si estuviera en <speed_unit>; se apartó"
  "<reads>; it was kept, but check that it is not in <speed_unit>": "<reads>; se conservó, pero verifique que no esté en <speed_unit>"
  "<reads>; it was kept, but check its unit and its shelter, since it lowers the sites' gusts":
    "<reads>; se conservó, pero revise su unidad y si está resguardada, porque reduce las ráfagas de los sitios"
  "<position>; the sheet's position was used": "<position>; se usó la posición de la planilla"
  "the gust was multiplied by <n>": "la ráfaga se multiplicó por <n>"
  "<n> readings lie outside the window": "<n> lecturas quedan fuera de la ventana"
  "<gust> blew outside the window, and was not used": "la lectura de <gust> quedó fuera de la ventana y no se usó"
  "no sound reading lies in the window, so the station is not used":
    "no hay lecturas válidas en la ventana, así que la estación no se usa"
  "<gust> <doubt>": "la lectura de <gust> <doubt>"
  "<n> m/s is a usual mark for no reading, so the station is not used":
    "<n> m/s es una marca habitual de dato ausente, así que la estación no se usa"
  "the speed over <n> s was multiplied by <n>": "la velocidad promediada en <n> s se multiplicó por <n>"
  "the gust is estimated from a speed over <n> s, and would be higher in a thunderstorm":
    "la ráfaga se estima con una velocidad promediada en <n> s, y sería mayor en una tormenta eléctrica"
  "<n> readings rejected; rejected.csv lists them": "lecturas rechazadas: <n>; figuran en rejected.csv"
  "<n> readings, of up to <n> m/s": "lecturas: <n>, de hasta <n> m/s"
  "<n> times repeat with another gust; all were kept": "<n> marcas de tiempo se repiten con otra ráfaga; se conservaron todas"
  "many times repeat with another gust; if the file holds several stations, name its `station` column":
    "muchas marcas de tiempo se repiten con otra ráfaga; si el archivo tiene varias estaciones, indique su columna `station`"
  "sound readings cover <n> of the window; a higher gust may be missing":
    "las lecturas válidas cubren el <n> de la ventana; puede faltar una ráfaga mayor"
  "the record has a gap right beside its peak; a higher gust may be missing":
    "el registro tiene un vacío justo al lado de su pico; puede faltar una ráfaga mayor"
  "the peak, <gust>, is a mean speed, with no gust as high beside it":
    "el pico, <gust>, es una velocidad media, sin una ráfaga igual de alta a su lado"
  "the file marks the peak, <gust>, as an estimate or a lower bound":
    "el archivo marca el pico, <gust>, como una estimación o una cota inferior"
  "the peak, <gust>, is the least gust that the station reports": "el pico, <gust>, es la menor ráfaga que informa la estación"
  "the peak, <gust>, may have blown outside the window": "el pico, <gust>, pudo ocurrir fuera de la ventana"
  "the peak stands far above the readings beside it, and was kept: <signs>":
    "el pico supera con mucho a las lecturas vecinas, y se conservó: <signs>"
  "the peak, <gust>, stands far above the readings beside it, and was kept":
    "el pico, <gust>, supera con mucho a las lecturas vecinas, y se conservó"
  "<x> stand in one place, and <once>": "<x> están en un mismo lugar y <once>"
  "the gust at '<x>' has this flag in <x>": "la ráfaga en '<x>' tiene este aviso en <x>"
  "`measured_at` says <anemometers>, which was used, but the sheet of <x> says <anemometers>":
    "`measured_at` dice <anemometers>, que fue lo usado, pero la planilla de <x> dice <anemometers>"
  "the stations differ in height or exposure; `adjust_to` would level them":
    "las estaciones difieren en altura o exposición; `adjust_to` las llevaría a una misma referencia"
  no station has a peak gust: ninguna estación tiene ráfaga máxima
  "<interpolation> interpolation of the stations' peaks": "<interpolation> de los picos de las estaciones"
  "the position (<n>, <n>) is the file's": "la posición (<n>, <n>) es la del archivo"
  "it is <n> km from the network's middle": "está a <n> km del centro de la red"
  "the times are in <zone>, by the file's <clock_source>": "las horas están en <zone>, según <clock_source> del archivo"
  "the window was taken to be in <zone> too; give its `timezone` in batch.yaml":
    "se supuso que la ventana también está en <zone>; indique su `timezone` en batch.yaml"
  "the file does not say which clock was chosen for it, and <zone> was taken; state its `clock`":
    "el archivo no dice con qué zona horaria se generó, y se tomó <zone>; indique su `clock`"
  "<x> was taken as <zone>, but means another zone in some countries; state the `clock`":
    "<x> se tomó como <zone>, pero en algunos países designa otra zona horaria; indique `clock`"
  "'<x>' names no one clock, so it was not used": "'<x>' no indica una única zona horaria, así que no se usó"
  "the preamble names <zones>, and the first was taken; state the `clock`":
    "el preámbulo menciona <zones>, y se tomó la primera zona horaria; indique `clock`"
  "the greatest speed of the heights <x> m was taken; name one under `columns` in batch.yaml":
    "se tomó la mayor velocidad de las alturas de <x> m; elija una en `columns` de batch.yaml"
  "'<x>' may hold gusts, but states no unit; name it under `columns` or `ignore`":
    "'<x>' puede contener ráfagas, pero no indica su unidad; póngala en `columns` o en `ignore`"
  "in '<x>', these were taken as no value: <x>": "en '<x>' se tomó como dato ausente lo siguiente: <x>"
  "the file states no unit; the steps of its speeds show <speed_unit>":
    "el archivo no indica la unidad; los saltos de sus velocidades corresponden a <speed_unit>"
  # The remarks of records/instruments/stations.
  A gust under about 30 km/h is not reported. The climatological day ends at 06:00 UTC at many stations.:
    No se informan ráfagas de menos de unos 30 km/h. En muchas estaciones, el día climatológico termina a las 06:00 UTC.
  These gusts are of ten minutes in each hour. The mean wind data set has the whole hour's.:
    Estas ráfagas son de diez minutos de cada hora. El conjunto de datos de viento medio tiene las de la hora completa.
  Older years of some stations are in MEZ, an hour ahead of UTC. The download's Metadaten_Parameter says which.:
    Los años antiguos de algunas estaciones están en MEZ, una hora por delante de UTC. El archivo Metadaten_Parameter de la descarga dice cuáles.
  Meteostat fills gaps with a weather model.: Meteostat rellena los vacíos con un modelo meteorológico.
  Meteostat fills gaps with a weather model. Its website exports local times, and mph if set to imperial units.:
    Meteostat rellena los vacíos con un modelo meteorológico. Su sitio web exporta horas locales, y mph si se eligen unidades imperiales.
  The day of older records starts an hour earlier, at midnight MEZ.:
    En los registros antiguos el día empieza una hora antes, a la medianoche MEZ.

at_site:
  "<nearest>; give its `elevation_m`": "<nearest>; indique su `elevation_m`"
  "it stands <n> m <relief> the stations that give it its gust": "está <n> m <relief> las estaciones que le dan su ráfaga"
  "<interpolation> wants <n> stations in distinct places; there are <n>":
    "<interpolation> requiere <n> estaciones en lugares distintos, y hay <n>"
  "too few stations lie inside the hull to test <interpolation>":
    "hay muy pocas estaciones dentro de la envolvente convexa para validar <interpolation>"
  "the stations do not surround the site, so any gust is an extrapolation":
    "las estaciones no rodean el sitio, así que toda ráfaga es una extrapolación"

nearest:
  "the nearest stations stand from <n> to <n> m": "las estaciones más cercanas están a elevaciones de <n> a <n> m"

relief:
  above: por encima de
  below: por debajo de

interpolation:
  linear: la interpolación lineal
  idw: la interpolación por distancia inversa
  kriging: la interpolación por kriging

summit:
  "it stands <n> m above its neighbours": "está <n> m por encima de sus vecinas"

reads:
  "<peak_ratio>": "<peak_ratio>"
  "<peak_ratio>, and its usual gust <n> times theirs": "<peak_ratio>, y su ráfaga habitual es <n> veces la de ellas"

peak_ratio:
  "its peak is <n> times its neighbours' <n> m/s": "su pico es <n> veces los <n> m/s de sus vecinas"

speed_unit:
  knots: nudos
  tenths of m/s: décimas de m/s
  "<x>": "<x>"

position:
  "the file puts the station at (<n>, <n>), <n> km away": "el archivo sitúa la estación en (<n>, <n>), a <n> km"

gust:
  "<n> m/s at <x> (line <n>)": "<n> m/s (<x>, línea <n>)"

doubt:
  "overlaps the window's edge, and may have blown inside it": "cruza el borde de la ventana, y pudo ocurrir dentro de ella"
  "is a mean speed with no gust, and implies one of <n> m/s": "es una velocidad media sin ráfaga, e implica una de <n> m/s"
  is in a column that is not used for the peak: está en una columna que no se usa para el pico
  "is doubted by the file's quality flag": es dudosa según el indicador de calidad del archivo
  "looks like a spike, but may be real": "parece un pico espurio, pero puede ser real"
  "does not change as wind does, but may be real": "no varía como lo hace el viento, pero puede ser real"
  "is a usual mark for no reading, but may be real": "es una marca habitual de dato ausente, pero puede ser real"

signs:
  "<sign>; <signs>": "<sign>; <signs>"
  "<sign>": "<sign>"

sign:
  its mean speed rose with it: la velocidad media subió con él
  rain fell: llovió
  "the air cooled by <n> degrees": "el aire se enfrió <n> grados"
  "<x> read a like gust": "se midió una ráfaga parecida en <x>"
  its interval can hold a whole storm: su intervalo puede contener una tormenta entera

once:
  "count once with their mean, <n> m/s": "cuentan una sola vez, con su media de <n> m/s"

anemometers:
  "<anemometer>": "<anemometer>"
  "<anemometer>, <anemometers>": "<anemometer>, <anemometers>"

anemometer:
  "<n> m": "<n> m"
  "<exposure>": "<exposure>"
  "<n> m in <exposure>": "<n> m en <exposure>"
  nothing: nada

exposure:
  exposure B: exposición B
  exposure C: exposición C
  exposure D: exposición D

zone:
  standard time: hora estándar
  standard: hora estándar
  local: hora local
  "<x>": "<x>"

zones:
  "<zone> and <zones>": "<zone> y <zones>"
  "<zone>": "<zone>"

clock_source:
  heading: el encabezado
  column: una columna
  format: el formato
  preamble: el preámbulo
