"""YAML to a typed model, with the line of every fault.

Scalars reach the model as text, so the model decides their type: `007` stays a name, and `no` a word.
"""

import difflib
import types
from typing import Annotated, Any, Literal, TypeVar, Union, get_args, get_origin

import yaml
from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, ValidationError

from masoncal.problems import InputError, Problem, raise_any, refusal

MAX_BYTES = 2**20
_MAX_NODES = 200_000
_MAX_DEPTH = 32

Origin = Literal["measured", "published", "stated", "inferred", "synthetic"]
Positive = Annotated[float, Field(gt=0)]
NonNegative = Annotated[float, Field(ge=0)]
Share = Annotated[float, Field(gt=0, le=1)]
Names = Annotated[
    list[Annotated[str, Field(min_length=1)]],
    BeforeValidator(lambda value: [value] if isinstance(value, str) else value),
]
Keys = tuple[str | int, ...]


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
    """A YAML file's content, and the line of each key."""

    def __init__(self, raw: bytes) -> None:
        if len(raw) > MAX_BYTES:
            raise refusal(f"the file is larger than {MAX_BYTES:,} bytes", "keep only settings in it")
        self.lines: dict[Keys, int] = {}
        self._repeated: list[Problem] = []
        self._nodes = 0
        try:
            root = yaml.compose(_decode(raw), yaml.SafeLoader)
        except (yaml.YAMLError, RecursionError) as error:
            mark = getattr(error, "problem_mark", None)
            raise refusal(
                f"this is not valid YAML: {getattr(error, 'problem', None) or error}",
                "indent with spaces, and put quotes around text that holds a colon or a bracket",
                mark.line + 1 if mark else None,
            ) from None
        self.content = (self._build(root, ()) if root else None) or {}

    def problem(self, keys: Keys, cause: str, remedy: str) -> Problem:
        line = next((self.lines[keys[:n]] for n in range(len(keys), 0, -1) if keys[:n] in self.lines), None)
        return Problem(cause, remedy, line=line, column=".".join(map(str, keys)) or None)

    def validate(self, model: type[Model]) -> Model:
        try:
            result = model.model_validate(self.content)
        except ValidationError as error:
            raise InputError(*self._repeated, *(self._explain(model, e) for e in error.errors())) from None
        raise_any(self._repeated)
        return result

    def _build(self, node: yaml.Node, keys: Keys) -> Any:
        self._nodes += 1
        if self._nodes > _MAX_NODES or len(keys) > _MAX_DEPTH:
            raise refusal("the file's aliases expand without end", "write the settings out in full")
        if isinstance(node, yaml.SequenceNode):
            self.lines |= {(*keys, i): item.start_mark.line + 1 for i, item in enumerate(node.value)}
            return [self._build(item, (*keys, i)) for i, item in enumerate(node.value)]
        if not isinstance(node, yaml.MappingNode):
            return None if node.tag.endswith(":null") else node.value
        merged: dict[str, Any] = {}
        own: dict[str, Any] = {}
        for key_node, value_node in node.value:
            key = str(key_node.value)
            if key == "<<" and isinstance(base := self._build(value_node, keys), dict):
                merged |= base
                continue
            self.lines[(*keys, key)] = key_node.start_mark.line + 1
            if key in own:
                self._repeated.append(self.problem((*keys, key), "the key is given twice", "keep one"))
            own[key] = self._build(value_node, (*keys, key))
        return {key: value for key, value in (merged | own).items() if value is not None}

    def _explain(self, model: type[Settings], error: Any) -> Problem:
        keys = tuple(key for key in error["loc"] if key != "[key]")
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
        remedy = "use a decimal point, and no unit" if error["type"] == "float_parsing" else "correct the value"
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
