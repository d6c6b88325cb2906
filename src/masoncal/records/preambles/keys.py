"""Which size, or which other fact, the words before a value name."""

import re
from dataclasses import dataclass
from functools import lru_cache

from masoncal import units
from masoncal.records.labels import parse_label, words

NAME, KIND, SHAPE, DIMENSIONS = "name", "kind", "shape", "dimensions"
TEXTS = (NAME, KIND, SHAPE, DIMENSIONS)
# No sheet has these, but they check its columns.
AREA, GROSS_AREA, MASS, BORE = "area", "gross_area", "mass", "bore"

# Each phrase is without the words of _FILLERS.
_PHRASES = {
    "net_area_mm2": "net area,area net,net cross sectional area,net cross section,net section,area neta,seccion neta,"
    "area liquida,nettoflache,nettoflaeche,nettoquerschnitt,nettoquerschnittsflache,netto flache",
    GROSS_AREA: "gross area,area gross,gross cross sectional area,area bruta,seccion bruta,bruttoflache,bruttoflaeche,"
    "bruttoquerschnitt,brutto flache",
    AREA: "area,cross section,cross sectional area,cross section area,loaded area,seccion,seccion transversal,"
    "area transversal,secao,flache,flaeche,querschnitt,querschnittsflache,druckflache,probenquerschnitt",
    "diameter_mm": "diameter,dia,diam,ø,diametro,durchmesser,probendurchmesser",
    BORE: "inner diameter,internal diameter,inside diameter,hole diameter,diametro interior,diametro interno,"
    "innendurchmesser",
    "height_mm": "height,anvil height,altura,alto,hohe,hoehe,probenhohe,wandhohe",
    "length_mm": "length,longitud,largo,comprimento,lange,laenge,probenlange,wandlange",
    "width_mm": "width,ancho,anchura,largura,breite,probenbreite",
    "thickness_mm": "thickness,espesor,espessura,dicke,probendicke,wanddicke",
    "gauge_length_mm": "gauge length,gage length,extensometer gauge length,extensometer gage length,lvdt gauge length,"
    "longitud medida,longitud medicion,longitud calibrada,base medida,base medicion,comprimento medida,messlange,"
    "messlaenge,anfangsmesslange,messstrecke,messbasis",
    "outer_span_mm": "outer span,support span,luz exterior,luz entre apoyos,vao externo,stutzweite,stuetzweite",
    "inner_span_mm": "inner span,load span,loading span,luz interior,luz entre cargas,vao interno,lastabstand",
    "axial_load_kn": "axial load,vertical load,axial force,carga axial,carga vertical,auflast,normalkraft,vertikallast",
    MASS: "mass,weight,masa,peso,massa,masse,gewicht",
    KIND: "type,kind,tipo,typ,art,probenart,probentyp,test type,type test,tipo ensayo,tipo ensaio,prufart",
    SHAPE: "geometry,shape,geometria,forma,form,probenform",
    DIMENSIONS: "dimensions,size,dimensiones,medidas,dimensoes,abmessungen",
    NAME: "test unit,probenbezeichnung,probebezeichnung,probenname,probennummer,probenkennung,prufkorperbezeichnung",
}
_MEANINGS = {phrase: meaning for meaning, phrases in _PHRASES.items() for phrase in phrases.split(",")}
_SIZE_WORDS = {phrase: meaning for phrase, meaning in _MEANINGS.items() if meaning not in (*TEXTS, MASS)}
_OWNERS = words("specimen sample probeta especimen muestra amostra corpo prova probe prufkorper wall muro parede wand")
_FILLERS = _OWNERS | words(
    "of the de del la el da do der des initial original measured actual mean average avg inicial medido real "
    "promedio medio gemessen gemessene gemessener mittlere mittlerer"
)
_NAMING = words("id name label no nr n number identifier designation nombre nome numero codigo bezeichnung")
_SYMBOLS = words("a an a0 s s0 b b0 d d0 h h0 l l0 t w")
# Symbols that make a name another size's: H and T mark a gauge across the load, and L0 is a gauge's length.
_OTHER_SYMBOLS = {"gauge_length_mm": words("h t"), "length_mm": words("l0")}
# Bluehill puts the part of its method before each name.
_SECTION = re.compile(r"(?i)^\s*(specimen properties|dimensions?|general|specimen (text|number) inputs?)\s+:\s+")
_LONE_LETTER = re.compile(r"\s([^\W\dm_])\W*$")  # a symbol, though N, H and S also spell units


@dataclass(frozen=True)
class Key:
    """`meaning` is empty for words that name nothing known. A key that is not `plain` has further words, as
    "platen diameter" and "final height" do."""

    meaning: str
    plain: bool = True
    unit: str | None = None


def is_unit(text: str) -> bool:
    return (units.is_unit(text) or text.strip("[]()") == "g") and text not in ("1", "-")


@lru_cache(maxsize=4096)
def read_key(text: str) -> Key:
    text = _SECTION.sub("", text).strip(" :=")
    label = parse_label(text)
    letter = _LONE_LETTER.search(text)
    unit = None if letter and letter[1] == label.unit else label.unit
    if unit and not is_unit(unit):  # other words in brackets, which are part of the name
        unit = None
    tokens = re.findall(r"[^\W_]+", units.fold(label.name.replace("[g]", "").replace("(g)", "")))
    rest = [token for token in tokens if token not in _FILLERS]
    if _OWNERS.intersection(tokens) and _NAMING.issuperset(rest) and not unit:
        return Key(NAME)
    if rest == ["longitud", "medida"] and "de" not in tokens:  # a measured length, or a gauge length cut short
        return Key("gauge_length_mm", plain=False, unit=unit)
    for phrase in (rest, [token for token in rest if token not in _SYMBOLS]):
        if meaning := _MEANINGS.get(" ".join(phrase)):
            symbols = {*rest, letter[1].lower() if letter else ""}
            return Key(meaning, label.factor == 1 and symbols.isdisjoint(_OTHER_SYMBOLS.get(meaning, ())), unit)
    spelled = f" {' '.join(rest)} "
    within = max((phrase for phrase in _SIZE_WORDS if f" {phrase} " in spelled), key=len, default="")
    return Key(_SIZE_WORDS.get(within, ""), plain=False, unit=unit)
