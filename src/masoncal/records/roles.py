"""Which column is which, in English, Spanish, Portuguese and German, and in what unit."""

from collections.abc import Callable
from dataclasses import dataclass

from masoncal import units
from masoncal.problems import InputError, Problem, collected, raise_any, refusal
from masoncal.records.labels import Label, words
from masoncal.settings.batch import ReadingSettings

_FORCE = words("load force carga fuerza forca kraft last standardkraft prufkraft druckkraft shear cortante")
_FORCE |= words("horizontalkraft horizontallast querkraft")
_STRESS = words("stress esfuerzo tension tensao spannung druckspannung")
_TRANSDUCER = words(
    "lvdt lvdts def deformation deformacion deformacao verformung stauchung shortening acortamiento "
    "encurtamento transducer transductor transdutor wegaufnehmer extensometer extensometro deformimetro "
    "compressometer dial gauge gage"
)
_STRAIN = words("strain microstrain dehnung unitaria especifica dms ε")
_DISPLACEMENT = words(
    "displacement disp displ desplazamiento despl deslocamento verschiebung kopfverschiebung deflection "
    "deflexion auslenkung"
)
_STROKE = words(
    "stroke crosshead position extension actuator piston ram travel carrera recorrido posicion curso "
    "posicao weg traverse traversenweg kolbenweg standardweg maschinenweg"
)
_NOT_MEASURED = words("setpoint command target demand sollwert soll consigna comando rate tasa taxa")
_SIDEWAYS = words("lateral transverse transversal radial circumferential hoop horizontal quer querdehnung")
_VERTICAL = words("vertical axial normal vertikal vertikalkraft normalkraft")
_ELAPSED = words("time tiempo tempo zeit laufzeit prufzeit elapsed")
_SPECIMEN = words("specimen sample probeta especimen muestra amostra probe prufkorper wall muro parede wand")
_DATE = words("date fecha data datum")
_CLOCK = words("time timestamp datetime hora tiempo tempo zeit uhrzeit zeitstempel horario")
_SPEED = words("speed spd ws wspd windspeed velocity velocidad velocidade vel geschwindigkeit")
_SPEED |= words("windgeschwindigkeit")
_GUST = words("gust gusts gst rafaga racha rajada boe boen boee windboe windboen spitzenboe windspitze")
_GREATEST = words("max maximum maxima maximo maximale peak pico hi high")
_SPREAD = words("std sd stdev sigma min minimum tmx")
_DIRECTION = words("direction dir wd wdir direccion direcao richtung windrichtung")
_QUALITY = words("quality flag qc qa calidad qualidade qualitat")

QUANTITIES = {
    "load": "force",
    "force": "force",
    "stress": "stress",
    "deformation": "length",
    "stroke": "length",
    "displacement": "length",
    "strain": "strain",
    "speed": "speed",
    "gust": "speed",
}
# Roles whose entry under `units:` serves for one another.
_SAME_UNIT = [("load", "force"), ("deformation", "stroke", "displacement"), ("speed", "gust")]
_SIATA = ("fecha_hora", "Velocidad_Max", "Calidad")

Rule = Callable[[Label], bool]


@dataclass(frozen=True)
class Channel:
    """A column in use. `factor` converts it to the internal unit."""

    role: str
    index: int
    label: Label
    unit: str = ""
    factor: float = 1.0


def is_siata(labels: list[Label]) -> bool:
    return all(any(label.is_called(name) for label in labels) for name in _SIATA)


def mentions_stroke(label: Label) -> bool:
    return label.has(_STROKE)


def names_main_column(label: Label, kind: str) -> bool:
    """Whether this could head the load, the force or the wind speed."""
    if kind == "wind":
        return label.has(_SPEED | _GUST) or label.measures("speed")
    return label.has(_FORCE | _STRESS) or label.measures("force") or label.measures("stress")


def names_other_column(label: Label, kind: str) -> bool:
    """Whether this could head the column that the main one is plotted against."""
    if kind == "wind":
        return label.has(_DATE | _CLOCK)
    moves = label.has(_TRANSDUCER | _STRAIN | _DISPLACEMENT | _STROKE)
    return moves or label.measures("length") or label.measures("strain")


def assign(labels: list[Label], kind: str, settings: ReadingSettings) -> list[Channel]:
    """The columns to read. Anything ambiguous raises, naming the batch.yaml line that settles it."""
    chooser = _Chooser(labels, settings)
    {"compression": _compression, "cyclic": _cyclic, "wind": _wind}[kind](chooser)
    raise_any(chooser.problems)
    problems: list[Problem] = []
    channels = []
    for role, index in chooser.chosen:
        with collected(problems):
            known = "m/s" if kind == "wind" and is_siata(labels) else None
            channels.append(_with_unit(role, index, labels[index], settings, known))
    raise_any(problems)
    return channels


def stated_unit(role: str, settings: ReadingSettings) -> str | None:
    alike = next((group for group in _SAME_UNIT if role in group), ())
    return next((unit for name in (role, *alike) if (unit := getattr(settings.units, name))), None)


class _Chooser:
    def __init__(self, labels: list[Label], settings: ReadingSettings) -> None:
        self.labels = labels
        self.stated = settings.columns.by_role()
        self.chosen: list[tuple[str, int]] = []
        self.problems: list[Problem] = []

    def matching(self, rule: Rule) -> list[int]:
        taken = {index for _, index in self.chosen}
        reserved = [name for names in self.stated.values() for name in names]
        return [
            index
            for index, label in enumerate(self.labels)
            if label.text and index not in taken and not label.has(_NOT_MEASURED) and rule(label)
            if not any(map(label.is_called, reserved))
        ]

    def take_stated(self, role: str, key: str | None = None) -> bool:
        names = self.stated.get(key or role, [])
        for name in names:
            found = [i for i, label in enumerate(self.labels) if label.text == name.strip()]
            found = found or [i for i, label in enumerate(self.labels) if label.is_called(name)]
            if not found and name.startswith("#") and name[1:].isdigit():
                found = [i for i in range(len(self.labels)) if i + 1 == int(name[1:])]
            if len(found) == 1:
                self.chosen.append((role, found[0]))
            else:
                count = f"{len(found)} columns are" if found else "no column is"
                self.problems.append(
                    Problem(
                        f"{count} called '{name}'; the headings are {self.listing()}",
                        f'correct `columns: {{{key or role}: …}}` in batch.yaml; "#3" means the third column',
                    )
                )
        return bool(names)

    def take(self, role: str, *rules: Rule, many: bool = False, optional: bool = False) -> bool:
        """Take what the first rule that matches anything matches."""
        if self.take_stated(role):
            return True
        found = next((found for rule in rules if (found := self.matching(rule))), [])
        if len(found) == 1 or many:
            self.chosen += [(role, index) for index in found]
        elif found and not optional:
            self.ambiguous(role, found)
        return bool(found)

    def ambiguous(self, role: str, found: list[int], many: bool = False) -> None:
        names = [self.labels[index].text for index in found]
        quoted = [f'"{n}"' if names.count(n) == 1 else f'"#{i + 1}"' for n, i in zip(names, found, strict=True)]
        gauges = [text for text, index in zip(quoted, found, strict=True) if not self.labels[index].has(_STROKE)]
        example = f"[{', '.join(gauges)}]" if many else quoted[0]
        self.problems.append(
            Problem(
                f"the {role} is ambiguous: it could be {', '.join(map(repr, names))}",
                f"add `columns: {{{role}: {example}}}` to batch.yaml, with the right "
                + ("ones only" if many else "one"),
            )
        )

    def missing(self, role: str) -> None:
        self.problems.append(
            Problem(
                f"no {role} column was recognised among {self.listing()}",
                f"add `columns: {{{role}: HEADING}}` to batch.yaml",
            )
        )

    def listing(self) -> str:
        return ", ".join(repr(label.text[:40]) for label in self.labels[:40] if label.text)


def _could_be(label: Label, quantity: str) -> bool:
    """False if the heading's unit plainly measures something else. `LVDT N` may just mean north."""
    unit = label.unit or ""
    return label.measures(quantity) or not units.is_unit(unit) or (len(unit) == 1 and unit.isalpha())


def _named(vocabulary: frozenset[str], quantity: str, unless: frozenset[str] = frozenset()) -> Rule:
    return lambda label: label.has(vocabulary) and not label.has(unless) and _could_be(label, quantity)


def _take_order(chooser: _Chooser) -> None:
    """Optional columns that tell where one record ends and the next begins."""
    if not chooser.take_stated("time"):
        clocks = chooser.matching(_named(_ELAPSED, "time"))
        chooser.chosen += [("time", index) for index in clocks[:1]]
    extra = words("id no name nr")
    chooser.take("specimen", lambda c: bool(c.words - extra) and c.words - extra <= _SPECIMEN, optional=True)


def _compression(chooser: _Chooser) -> None:
    loads = [_named(_FORCE, "force", _SIDEWAYS | _GREATEST), _named(_FORCE, "force", _SIDEWAYS)]
    found = (
        chooser.take_stated("stress")
        or chooser.take_stated("load", "force")
        or chooser.take("load", *loads, lambda c: c.measures("force"))
        or chooser.take("stress", _named(_STRESS, "stress", _SIDEWAYS), lambda c: c.measures("stress"))
    )
    if not found:
        chooser.missing("load")
    if not _take_shortening(chooser):
        chooser.missing("deformation")
    _take_order(chooser)


def _take_shortening(chooser: _Chooser) -> bool:
    if any(chooser.take_stated(role) for role in ("deformation", "strain", "stroke")):
        return True
    if chooser.take_stated("deformation", "displacement"):
        return True
    derived = words("mean average avg promedio media mittel mittelwert")

    def is_strain(label: Label) -> bool:
        is_microstrain = units.factor(label.unit or "", "strain") == 1e-6
        by_unit = is_microstrain or (label.has(_TRANSDUCER) and label.measures("strain"))
        return (by_unit and not label.has(_SIDEWAYS)) or _named(_STRAIN, "strain", _SIDEWAYS)(label)

    other = _SIDEWAYS | _STRAIN | _STROKE | words("length longitud comprimento")
    if any(label.has(_TRANSDUCER) and "v" in label.words for label in chooser.labels):
        other |= {"h"}  # beside V1 and V2, H1 is horizontal
    rules = [_named(_TRANSDUCER, "length", other | derived), _named(_TRANSDUCER, "length", other)]
    if chooser.take("deformation", *rules, many=True):
        return True
    if chooser.take("strain", lambda c: is_strain(c) and not c.has(derived), is_strain, many=True):
        return True
    moving = chooser.matching(lambda c: not c.has(_SIDEWAYS) and c.measures("length"))
    if any(not chooser.labels[index].has(_STROKE | _DISPLACEMENT) for index in moving) and len(moving) > 1:
        chooser.ambiguous("deformation", moving, many=True)
        return True
    displacements = chooser.matching(_named(_DISPLACEMENT, "length", _SIDEWAYS | _STROKE))
    if len({chooser.labels[index].words for index in displacements}) > 1:
        chooser.ambiguous("deformation", displacements, many=True)
        return True
    return (
        chooser.take("deformation", _named(_DISPLACEMENT, "length", _SIDEWAYS | _STROKE), many=True)
        or chooser.take("stroke", _named(_STROKE, "length"))
        or chooser.take("deformation", lambda c: c.measures("length") and not c.has(_SIDEWAYS))
    )


def _cyclic(chooser: _Chooser) -> None:
    force = [_named(_FORCE, "force", _VERTICAL), lambda c: c.measures("force") and not c.has(_VERTICAL)]
    if not (chooser.take_stated("force", "load") or chooser.take("force", *force)):
        chooser.missing("force")
    displacement = [
        _named(_DISPLACEMENT | _TRANSDUCER, "length", _VERTICAL | _STROKE),
        _named(_STROKE, "length", _VERTICAL),
        lambda c: c.measures("length") and not c.has(_VERTICAL),
    ]
    if not (chooser.take_stated("displacement", "deformation") or chooser.take("displacement", *displacement)):
        chooser.missing("displacement")
    _take_order(chooser)


def _wind(chooser: _Chooser) -> None:
    not_speed = _DIRECTION | _SPREAD | _QUALITY | _CLOCK
    is_speed = _named(_SPEED, "speed", not_speed)
    gust = chooser.take(
        "gust",
        lambda c: _named(_GUST, "speed", not_speed)(c) and c.has(_GREATEST),
        _named(_GUST, "speed", not_speed),
        lambda c: (is_speed(c) or c.measures("speed")) and c.has(_GREATEST) and not c.has(not_speed),
    )
    speed = chooser.take(
        "speed",
        lambda c: is_speed(c) and not c.has(_GREATEST | _GUST),
        lambda c: c.measures("speed") and not c.has(not_speed | _GREATEST | _GUST),
        optional=gust,
    )
    if not (gust or speed):
        chooser.missing("gust")
    chooser.take("direction", lambda c: c.has(_DIRECTION) and not c.has(_GREATEST | _SPREAD), optional=True)
    chooser.take("quality", lambda c: c.has(_QUALITY))
    clock = chooser.take("time", lambda c: c.has(_CLOCK) and not c.has(_GUST | _GREATEST | _SPREAD))
    if not (chooser.take("date", lambda c: c.has(_DATE) and not c.has(_CLOCK)) or clock):
        chooser.missing("time")


def _with_unit(role: str, index: int, label: Label, settings: ReadingSettings, known: str | None) -> Channel:
    quantity = QUANTITIES.get(role)
    if quantity is None:
        return Channel(role, index, label)
    implied = "microstrain" if role == "strain" and "microstrain" in label.words else known
    for unit in (label.unit, stated_unit(role, settings), implied):
        if unit and (factor := units.factor(unit, quantity)):
            return Channel(role, index, label, unit, factor)
    raise _no_unit(role, label, quantity)


def _no_unit(role: str, label: Label, quantity: str) -> InputError:
    examples = units.EXAMPLES[quantity]
    cause = f"'{label.unit}' is not a known unit of {quantity}" if label.unit else "the file states no unit"
    return refusal(
        f"{cause} for the {role}",
        f"add `units: {{{role}: UNIT}}` to batch.yaml, where UNIT is {examples}",
        column=label.text,
    )
