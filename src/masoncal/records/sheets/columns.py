"""The columns of the three sheets: their other names, their units and their pandera schemas."""

from dataclasses import dataclass

import pandera.pandas as pa

from masoncal.records.validation import between


@dataclass(frozen=True)
class Field:
    """`aliases` are headings without their unit, separated by commas. The name's suffix is the unit.

    An `advisory` field only checks the others, so a column that cannot be read as it is just ignored.
    """

    name: str
    aliases: str
    column: pa.Column
    quantity: str | None = None
    required: bool = False
    advisory: bool = False

    @property
    def is_number(self) -> bool:
        return str(self.column.dtype) == "float64"


def _text(name: str, aliases: str, required: bool = False, check: pa.Check | None = None) -> Field:
    return Field(name, aliases, pa.Column(str, check, nullable=not required), required=required)


def _number(name: str, aliases: str, quantity: str | None, check: pa.Check, required: bool = False) -> Field:
    return Field(name, aliases, pa.Column(float, check, nullable=not required), quantity, required)


def _one_of(*values: str) -> pa.Check:
    return pa.Check.isin(values, error=f"is not known | write {' or '.join(values)}")


_FILE = "file,filename,file name,archivo,fichero,arquivo,ficheiro,datei,dateiname"
_HEIGHT = "height,altura,alto,hohe,hoehe"
_THICKNESS = "thickness,espesor,espessura,dicke"
_LENGTH = "length,longitud,largo,comprimento,lange,laenge"
_EXCLUDE = _text("exclude", "exclude,excluded,excluir,excluido,exclusion,ausschluss,ausschliessen")
_WHOLE = pa.Check(lambda s: (s >= 1) & (s <= 1e6) & (s.round() == s), error="is not 1, 2, 3, … | correct it")
_RECORD = _number("record", "record,registro,datensatz", None, _WHOLE)

FIELDS = {
    "compression": [
        _text("specimen", "specimen,specimen id,sample,probeta,especimen,muestra,corpo de prova,amostra,probe", True),
        _text("file", _FILE, True),
        _number(
            "gauge_length_mm",
            "gauge length,gage length,longitud de medida,longitud de medicion,base de medida,"
            "comprimento de medida,messlange,messlaenge",
            "length",
            between(1, 10_000, "mm"),
        ),
        _number(
            "net_area_mm2",
            "net area,area neta,area liquida,nettoflache,nettoflaeche",
            "area",
            between(10, 1e7, "mm²"),
        ),
        _number("diameter_mm", "diameter,diametro,durchmesser", "length", between(3, 3000, "mm")),
        _text("group", "group,grupo,gruppe"),
        _text("kind", "kind", check=_one_of("unit", "prism", "cube", "cylinder", "core", "mortar")),
        _number("height_mm", _HEIGHT, "length", between(5, 10_000, "mm")),
        _number("thickness_mm", _THICKNESS, "length", between(5, 3000, "mm")),
        Field("length_mm", _LENGTH, pa.Column(float, nullable=True), "length", advisory=True),
        Field("width_mm", "width,ancho,largura,breite", pa.Column(float, nullable=True), "length", advisory=True),
        _number("strength_mpa", "strength,resistencia,festigkeit", "stress", between(0.05, 1000, "MPa")),
        _RECORD,
        _EXCLUDE,
    ],
    "cyclic": [
        _text("wall", "wall,muro,pared,parede,wand", True),
        _text("file", _FILE, True),
        _number("height_mm", _HEIGHT, "length", between(100, 50_000, "mm"), True),
        _number("length_mm", _LENGTH, "length", between(100, 1e5, "mm"), True),
        _number("thickness_mm", _THICKNESS, "length", between(10, 3000, "mm"), True),
        _number(
            "axial_load_kn",
            "axial load,vertical load,carga axial,carga vertical,auflast,normalkraft",
            "force",
            between(0, 1e5, "kN"),
            True,
        ),
        _RECORD,
        _EXCLUDE,
    ],
    "wind": [
        _text("station", "station,estacion,estacao", True),
        _number("latitude", "latitude,lat,latitud,breite,breitengrad", None, between(-90, 90, "degrees")),
        _number("longitude", "longitude,lon,long,lng,longitud,lange,langengrad", None, between(-180, 180, "degrees")),
        _text("file", _FILE),
        _number(
            "peak_gust_ms",
            "peak gust,rafaga maxima,rafaga max,racha maxima,rajada maxima,spitzenboe",
            "speed",
            between(0, 115, "m/s"),
        ),
        _text("name", "name,nombre,nome"),
        _number("elevation_m", "elevation,elevacion,altitud,altitude", "length", between(-500, 9000, "m")),
        _number("height_m", "height,anemometer height,altura,messhohe", "length", between(0.5, 200, "m")),
        _text("exposure", "exposure,exposicion,exposicao", check=_one_of("B", "C", "D")),
        _number("averaging_s", "averaging,averaging time,gust duration", "time", between(1, 3600, "s")),
        _text("timezone", "timezone,time zone,tz,zona horaria,fuso horario,zeitzone"),
        _EXCLUDE,
    ],
}
_KIND_ALIASES = {
    "unit": "block brick bloque ladrillo unidad bloco tijolo unidade stein ziegel",
    "prism": "prisma murete wallette",
    "cube": "cubo wurfel",
    "cylinder": "cilindro zylinder",
    "core": "nucleo testigo bohrkern",
    "mortar": "mortero argamassa mortel",
}
KINDS = {word: kind for kind, others in _KIND_ALIASES.items() for word in (kind, *others.split())}


def schema(kind: str) -> pa.DataFrameSchema:
    return pa.DataFrameSchema({field.name: field.column for field in FIELDS[kind]}, strict=True)
