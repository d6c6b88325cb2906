"""Whether a job's settings are those that an earlier release recorded. Its record holds that release's defaults."""

from collections.abc import Iterator, Mapping
from typing import Any

from masoncal.settings.config import Config
from masoncal.settings.loading import Keys

# Defaults that have changed, by the last keys of the setting. Add to it whenever one does.
_FORMER_DEFAULTS: dict[Keys, Any] = {
    ("analysis", "bed_joint_tension_mpa"): 0.10,
    ("analysis", "head_joint_tension_mpa"): 0.21,
    ("mesh", "nodes_x"): 11,
    ("mesh", "nodes_y"): 11,
}


def are_the_same(present: Mapping[str, Any], recorded: Mapping[str, Any], config: Config) -> bool:
    """They may differ only where config.yaml leaves a setting at its default, and the record does too."""
    now, then = dict(leaves(present)), dict(leaves(recorded))
    # A job may list an entry under another name than config.yaml does, so the entry's name is left aside.
    unusual = leaves(config.model_dump(mode="json", exclude_defaults=True))
    stated = {(keys[0], keys[2:], value) for keys, value in unusual}
    for keys in (keys for keys in {*now, *then} if now.get(keys) != then.get(keys)):
        if (keys[0], keys[2:], now.get(keys)) in stated or (
            keys in then and then[keys] != _FORMER_DEFAULTS.get(keys[-2:])
        ):
            return False
    return True


def leaves(value: Any, keys: Keys = ()) -> Iterator[tuple[Keys, Any]]:
    if isinstance(value, Mapping | list):
        for key, item in value.items() if isinstance(value, Mapping) else enumerate(value):
            yield from leaves(item, (*keys, key))
    elif value is not None:
        yield keys, value
