"""The command line. A command imports what it needs as it runs, so that `--help` loads no scientific library."""

import io
import sys
from typing import Any

import click

import masoncal
from masoncal.cli import add, check, diff, export, history, init, inspect, keep, plot, restore, run, trace, verify
from masoncal.problems import InputError, of_system

_MODULES = (add, check, diff, export, history, init, inspect, keep, plot, restore, run, trace, verify)


class _Commands(click.Group):
    """Bad input ends with its message and status 1, and no traceback."""

    def invoke(self, ctx: click.Context) -> Any:
        for stream in (sys.stdout, sys.stderr):
            if isinstance(stream, io.TextIOWrapper):
                stream.reconfigure(errors="backslashreplace")
        try:
            return super().invoke(ctx)
        except InputError as error:
            click.echo(error, err=True)
        except BrokenPipeError:
            raise
        except OSError as error:
            click.echo(of_system(error), err=True)
        except KeyboardInterrupt:
            click.echo("\nInterrupted by Ctrl-C.", err=True)
        raise click.exceptions.Exit(1)


@click.group(
    cls=_Commands,
    commands=[module.command for module in _MODULES],
    context_settings={"help_option_names": ["-h", "--help"]},
)
@click.version_option(masoncal.__version__, prog_name="masoncal")
def main() -> None:
    """From masonry test records and wind readings to calibrated parameters and wall verdicts.

    Exit status: 0 done, 1 bad data or failed verification, 2 bad usage.
    """
