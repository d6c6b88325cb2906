"""YAML to a typed model, with the line of every fault.

Scalars reach the model as text, so the model decides their type: `007` stays a name, and `no` a word.
"""

import difflib
import types
import unicodedata
from typing import Annotated, Any, Literal, TypeVar, Union, get_args, get_origin

import yaml
from pydantic import BaseModel, BeforeValidator, ConfigDict, Discriminator, Field, Tag, ValidationError

from masoncal.problems import InputError, Problem, raise_any, refusal
from masoncal.settings import typing_slips
from masoncal.settings.typing_slips import KEY_WITHOUT_SPACE, SPACE_REMEDY

MAX_BYTES = 2**20
_MAX_NODES = 200_000
_MAX_DEPTH = 32
_MAX_FAULTS = 200  # listed at once
_COMMA_REMEDY = "write decimals with a point and no thousands mark; put a space after each comma between items"

Origin = Literal["measured", "published", "stated", "inferred", "synthetic"]
Positive = Annotated[float, Field(gt=0)]
NonNegative = Annotated[float, Field(ge=0)]
Share = Annotated[float, Field(gt=0, le=1)]
Names = Annotated[
    list[Annotated[str, Field(min_length=1)]],
    BeforeValidator(lambda value: [value] if isinstance(value, str) else value),
]
Keys = tuple[str | int, ...]
# With these tags on the alternatives of a union, a fault is reported once, and not for each of them.
TEXT, OTHER = Tag("[text]"), Tag("[other]")
TEXT_OR_OTHER = Discriminator(lambda value: TEXT.tag if isinstance(value, str) else OTHER.tag)
NUMBER_OR_OTHER = Discriminator(lambda value: OTHER.tag if isinstance(value, dict | BaseModel) else TEXT.tag)


class Settings(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False, defer_build=True)


class Sourced(Settings):
    """Where a batch's or an entry's own numbers come from."""

    origin: Origin = "stated"
    source: str = ""
    inferred: dict[str, str] = Field(default_factory=dict)  # input -> the evidence for it

    @property
    def origins(self) -> set[str]:
        return {self.origin, "inferred"} if self.inferred else {self.origin}


Model = TypeVar("Model", bound=Settings)


class Document:
    """A YAML file's content, and the line of each key.

    `unclear` holds each list such as `[2,4]`, which is read as two numbers but may be one with a decimal comma.
    """

    def __init__(self, raw: bytes) -> None:
        if len(raw) > MAX_BYTES:
            raise refusal(f"the file is larger than {MAX_BYTES:,} bytes", "keep only settings in it")
        self.lines: dict[Keys, int] = {}
        self.unclear: dict[Keys, str] = {}
        self._faults: list[Problem] = []
        self._nodes = 0
        self._text = unicodedata.normalize("NFC", _decode(raw))  # as sheets and folders' names are read
        root = self._compose()
        self.lines[()] = root.start_mark.line + 1 if root else 1
        self.content = (self._build(root, (), 0) if root else None) or {}

    def _compose(self) -> yaml.Node | None:
        try:
            return yaml.compose(self._text, yaml.SafeLoader)
        except RecursionError:
            raise refusal("the file is nested too deeply", "keep only settings in it") from None
        except (yaml.YAMLError, ValueError, OverflowError) as error:  # the last two, for an escape such as \\UFFFFFFFF
            mark = getattr(error, "problem_mark", None)
            if mark and (line := typing_slips.line_without_space(self._text, mark.line + 1)):
                raise refusal("a colon has no space after it", SPACE_REMEDY, line) from None
            raise refusal(
                f"this is not valid YAML: {getattr(error, 'problem', None) or error}",
                "indent with spaces, and put quotes around text that holds a colon or a bracket",
                mark.line + 1 if mark else None,
            ) from None

    def problem(self, keys: Keys, cause: str, remedy: str) -> Problem:
        line = next(
            (self.lines[keys[:n]] for n in range(len(keys), 0 if keys else -1, -1) if keys[:n] in self.lines), None
        )
        return Problem(cause, remedy, line=line, column=".".join(map(str, keys)) or None)

    def validate(self, model: type[Model]) -> Model:
        try:
            result = model.model_validate(self.content)
        except ValidationError as error:
            raise InputError(*self._faults, *(self._explain(model, e) for e in error.errors()[:_MAX_FAULTS])) from None
        raise_any(self._faults)
        return result

    def _build(self, node: yaml.Node, keys: Keys, depth: int) -> Any:
        self._nodes += 1
        if self._nodes > _MAX_NODES or depth > _MAX_DEPTH:
            line = node.start_mark.line + 1
            raise refusal("the file's aliases expand without end", "write the settings out in full", line)
        if isinstance(node, yaml.SequenceNode):
            self.lines |= {(*keys, i): item.start_mark.line + 1 for i, item in enumerate(node.value)}
            self._check_commas(node, keys)
            return [self._build(item, (*keys, i), depth + 1) for i, item in enumerate(node.value)]
        if not isinstance(node, yaml.MappingNode):
            return None if node.tag.endswith(":null") else node.value
        merged: dict[str, Any] = {}
        own: dict[str, Any] = {}
        for key, line, value in self._entries(node, keys):
            if key == "<<":
                bases = value.value if isinstance(value, yaml.SequenceNode) else [value]
                if all(isinstance(base, yaml.MappingNode) for base in bases):
                    for base in reversed(bases):
                        merged |= self._build(base, keys, depth + 1)
                    continue
            self.lines[(*keys, key)] = line
            if key in own:
                self._faults.append(self.problem((*keys, key), "the key is given twice", "keep one"))
            own[key] = self._build(value, (*keys, key), depth + 1)
        return {key: value for key, value in (merged | own).items() if value is not None}

    def _entries(self, node: yaml.MappingNode, keys: Keys) -> list[tuple[str, int, yaml.Node]]:
        """Each key with its line and value. In braces, a value that a comma cut in two is put together again."""
        entries: list[tuple[str, int, yaml.Node]] = []
        for key, value in node.value:
            line, place = key.start_mark.line + 1, ".".join(map(str, keys)) or None
            if not isinstance(key, yaml.ScalarNode):
                self._faults.append(Problem("a key is a list or is in braces", "write `key: value`", "", line, place))
            elif not (node.flow_style and typing_slips.has_no_colon(key, value, self._text)):
                entries.append((key.value, line, value))
            elif KEY_WITHOUT_SPACE.match(key.value):
                cause = f"'{key.value[:60]}' has no space after its colon"
                self._faults.append(Problem(cause, SPACE_REMEDY, "", line, place))
            elif entries and typing_slips.continues(before := entries[-1][2], key.value):
                gap = " " * (key.start_mark.index > before.end_mark.index + 1)
                whole = f"{before.value},{gap}{key.value}"
                entries[-1] = (*entries[-1][:2], yaml.ScalarNode("str", whole, before.start_mark, key.end_mark))
            else:
                self._faults.append(Problem(f"'{key.value[:60]}' has no value", "write `key: value`", "", line, place))
        return entries

    def _check_commas(self, node: yaml.SequenceNode, keys: Keys) -> None:
        for run in typing_slips.split_numbers(node.value) if node.flow_style else ():
            text, line = typing_slips.joined(run), run[0].start_mark.line + 1
            if len(run) == len(node.value):
                self.unclear[keys] = f"line {line}: [{text}] was read as {len(run)} numbers; {_COMMA_REMEDY}"
            else:
                cause = f"'{text}' could be one number or several"
                self._faults.append(Problem(cause, _COMMA_REMEDY, "", line, ".".join(map(str, keys))))

    def _explain(self, model: type[Settings], error: Any) -> Problem:
        keys = tuple(key for key in error["loc"] if key not in ("[key]", TEXT.tag, OTHER.tag))
        typed = keys[-1] if error["type"] == "extra_forbidden" else error["input"]
        if isinstance(typed, str) and KEY_WITHOUT_SPACE.match(typed):
            return self.problem(keys, f"'{typed[:60]}' has no space after its colon", SPACE_REMEDY)
        if error["type"] == "extra_forbidden":
            known = _keys_at(model, keys[:-1])
            close = difflib.get_close_matches(str(keys[-1]), known, n=1)
            remedy = f"did you mean `{close[0]}`?" if close else f"remove it, or use one of {', '.join(known)}"
            return self.problem(keys, "there is no such setting", remedy)
        if error["type"] == "missing":
            return self.problem(keys, "this setting is required", f"add `{keys[-1]}:`")
        if error["type"] == "value_error":
            cause, _, remedy = str(error["ctx"]["error"]).partition(" | ")
            return self.problem(keys, cause, remedy or "correct the value")
        if error["type"] in ("model_type", "dict_type"):
            return self.problem(keys, "settings are expected here", "write `key: value` pairs")
        remedy = (
            "use a decimal point, and no comma or unit" if error["type"] == "float_parsing" else "correct the value"
        )
        return self.problem(keys, f"{error['msg'].replace('Input', 'it')}, not {error['input']!r:.60}", remedy)


def invalid(cause: str, remedy: str) -> ValueError:
    """The error for a model's validator to raise."""
    return ValueError(f"{cause} | {remedy}")


def _decode(raw: bytes) -> str:
    try:
        return raw.decode("utf-16" if raw[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig")
    except UnicodeDecodeError:
        return raw.decode("cp1252", errors="replace")


def _keys_at(annotation: Any, keys: Keys) -> list[str]:
    origin, arguments = get_origin(annotation), get_args(annotation)
    if origin in (Union, types.UnionType, Annotated):
        return _keys_at(arguments[0], keys)
    if origin in (dict, list):
        return _keys_at(arguments[-1], keys[1:])
    fields = getattr(annotation, "model_fields", {})
    return _keys_at(fields[keys[0]].annotation, keys[1:]) if keys and keys[0] in fields else list(fields)
