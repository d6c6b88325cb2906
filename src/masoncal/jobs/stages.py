"""Which module does each kind of job."""

import importlib

from masoncal.study.context import Context

# Each kind of job, and the module whose `run` does it. A job imports its own module alone.
_MODULES = {
    "compression": "compression.batch",
    "pools": "compression.pool",
    "cyclic": "cyclic.batch",
    "wind": "wind.event",
    "materials": "material.material",
    "walls": "wall.case",
    "collapse": "collapse.case",
    "probability": "collapse.probability",
    "alternatives": "collapse.alternatives",
    "reproduction": "reproduction.papers",
    "publish": "publish.section",
    "report": "publish.report",
    "paper": "publish.paper",
    "certificates": "publish.certificate",
    "workbook": "publish.workbook",
}


def run_stage(context: Context) -> None:
    importlib.import_module(f"masoncal.jobs.{_MODULES[context.job.stage]}").run(context)
