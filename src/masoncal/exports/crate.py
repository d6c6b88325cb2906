"""A study as an RO-Crate that follows the Process Run Crate profile: one CreateAction for each job."""

import json
import mimetypes
import zipfile
from collections.abc import Mapping
from datetime import UTC, datetime
from pathlib import Path
from typing import Any
from urllib.parse import quote

from rocrate.model import ContextEntity
from rocrate.rocrate import ROCrate

from masoncal.provenance.digests import file_digest
from masoncal.provenance.record import JobRecord, record_path

PROFILE = "https://w3id.org/ro/wfrun/process/0.5"
_WORKFLOW_RUN_TERMS = "https://w3id.org/ro/terms/workflow-run/context"


def write_crate(
    root: Path, records: Mapping[str, JobRecord], extra: list[str], title: str, licence: str, target: Path
) -> None:
    """Pack every recorded input and output, the records, and the extra files, at their paths in the study."""
    crate = ROCrate()
    crate.metadata.extra_contexts.append(_WORKFLOW_RUN_TERMS)

    def entity(identifier: str, properties: dict[str, Any]) -> Any:
        return crate.get(identifier) or crate.add(ContextEntity(crate, identifier, properties))

    def modified(path: str) -> str:
        return datetime.fromtimestamp((root / path).stat().st_mtime, UTC).isoformat(timespec="seconds")

    paths = {path for job, record in records.items() for path in (*record.inputs, *record.outputs, record_path(job))}
    files = {}
    for path in sorted({*paths, *extra}):
        kind = mimetypes.guess_type(path)[0] or "application/octet-stream"
        size = str((root / path).stat().st_size)
        properties = {"name": path, "encodingFormat": kind, "contentSize": size, "sha256": file_digest(root / path)}
        files[path] = crate.add_file(root / path, path, properties=properties)

    actions = []
    for job, record in records.items():
        software = {"@type": "SoftwareApplication", "name": "masoncal", "softwareVersion": record.masoncal}
        settings = [files[path] for path in extra if record.settings and path.startswith("config/")]
        about = {
            "@type": "CreateAction",
            "name": job,
            "description": f"Run by `masoncal run`. Origin of the data: {', '.join(record.origin)}.",
            "endTime": modified(record_path(job)),
            "actionStatus": {"@id": "http://schema.org/CompletedActionStatus"},
        }
        action = entity(f"#{quote(job)}", about)
        action["instrument"] = entity(f"#masoncal-{record.masoncal}", software)
        action["object"] = [files[path] for path in record.inputs] + settings
        action["result"] = [files[path] for path in (*record.outputs, record_path(job))]
        actions.append(action)

    crate.name = title
    crate.description = "A masoncal study. After unpacking, `masoncal verify` checks it and `masoncal run` reruns it."
    crate.license = licence
    crate.root_dataset["mentions"] = actions
    crate.root_dataset["conformsTo"] = entity(
        PROFILE, {"@type": "CreativeWork", "name": "Process Run Crate", "version": "0.5"}
    )

    partial = target.with_name(f".{target.name}.partial")
    try:
        with zipfile.ZipFile(partial, "w", zipfile.ZIP_DEFLATED, strict_timestamps=False) as archive:
            archive.writestr("ro-crate-metadata.json", json.dumps(crate.metadata.generate(), indent=1))
            for path in files:
                archive.write(root / path, path)
        partial.replace(target)
    finally:
        partial.unlink(missing_ok=True)
