"""Snakemake's command line. Its own parser reads the user's options, so that we understand them as it will."""

import os
from argparse import Namespace
from collections.abc import Sequence
from contextlib import chdir
from dataclasses import dataclass
from pathlib import Path

import yaml

from masoncal.problems import InputError, Problem, refusal
from masoncal.study import layout

# With these, Snakemake would delete results before they are in the history, or work on another folder.
_REFUSED = {
    "no_hooks": ("--no-hooks", "leave it out; the hooks keep the history"),
    "directory": ("--directory", "name the study before the `--`"),
    "snakefile": ("--snakefile", f"put rules of your own in the study's {layout.OWN_RULES}"),
}


@dataclass(frozen=True)
class Options:
    arguments: list[str]
    parsed: Namespace

    @property
    def forces(self) -> bool:
        return bool(self.parsed.forceall or self.parsed.force or self.parsed.forcerun)

    @property
    def narrows(self) -> bool:
        """Whether Snakemake is asked for less than every job."""
        parsed = self.parsed
        has_targets = bool(parsed.targets) and {"all", "tables"}.isdisjoint(parsed.targets)
        return bool(has_targets or parsed.until or parsed.omit_from or parsed.allowed_rules or parsed.batch)

    @property
    def chooses_executor(self) -> bool:
        return bool(self.parsed.executor or self.parsed.profile)

    def command(self, targets: Sequence[str], forced: Sequence[str]) -> list[str]:
        """Our defaults come first, so that the user's own options override them."""
        bundle = layout.bundle()
        # As flags, the default profile is applied without Snakemake announcing it.
        profile = yaml.safe_load((bundle / "profiles/default/config.yaml").read_bytes())
        command = [f"--{key}" if value is True else f"--{key}={value}" for key, value in profile.items()]
        command += ["--forcerun", *forced] * bool(forced)
        command += [f"--snakefile={bundle / 'Snakefile'}", "--workflow-profile=none"]
        if not (self.parsed.cores or self.parsed.jobs):
            cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
            command.append(f"--cores={cores or 1}")
        return [*command, *targets, *self._with_shipped_profiles()]

    def _with_shipped_profiles(self) -> list[str]:
        """The profiles that ship with masoncal can be named without their path."""
        shipped = _shipped_profiles()
        paths = {name: shipped[name] for name in self.parsed.profile or () if name in shipped}
        arguments = []
        for before, argument in zip(["", *self.arguments], self.arguments, strict=False):
            option, joined, name = argument.rpartition("=")
            is_profile = name in paths and (option or before).startswith("--pro")
            arguments.append(option + joined + paths[name] if is_profile else argument)
        return arguments


def _shipped_profiles() -> dict[str, str]:
    return {path.name: str(path) for path in (layout.bundle() / "workflow/profiles").iterdir()}


def parse_options(root: Path, arguments: Sequence[str]) -> Options:
    """With those that the named profiles set. Like any parser, it prints and exits for `--help` and for a mistake."""
    profiles = _parse(arguments, None).profile or []
    with chdir(root):
        parsed = _parse(arguments, [_shipped_profiles().get(name, name) for name in profiles if name != "none"])
    for key, (option, remedy) in _REFUSED.items():
        if getattr(parsed, key):
            raise refusal(f"`masoncal run` cannot pass {option} on", remedy)
    if parsed.report and (file := root / parsed.report).is_file() and not _is_snakemakes_report(file):
        raise InputError(Problem("--report would overwrite this file", "give it another name", str(file)))
    return Options(list(arguments), parsed)


def _parse(arguments: Sequence[str], profiles: list[str] | None) -> Namespace:
    from snakemake.cli import get_argument_parser

    parser = get_argument_parser(profiles)
    parser.prog, parser.usage = "snakemake", "masoncal run [DIR] -- SNAKEMAKE ARGS"
    return parser.parse_args(list(arguments))


def _is_snakemakes_report(file: Path) -> bool:
    return b"<title>Snakemake Report</title>" in file.read_bytes()
