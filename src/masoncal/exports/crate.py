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
from masoncal.provenance.paths import composed, on_disk
from masoncal.provenance.record import JobRecord, record_path

_METADATA = "ro-crate-metadata.json"
PROFILE = "https://w3id.org/ro/wfrun/process/0.5"
_CRATE_VERSION = "1.1"  # on which the profile builds
_SHA256_TERM = "https://w3id.org/ro/terms/workflow-run#sha256"


def write_crate(
    root: Path, records: Mapping[str, JobRecord], extra: list[str], title: str, licence: str, target: Path
) -> None:
    """Pack every recorded input and output, the records, and the extra files, at their paths in the study."""
    crate = ROCrate(version=_CRATE_VERSION)
    crate.metadata.extra_terms["sha256"] = _SHA256_TERM

    def entity(identifier: str, properties: dict[str, Any]) -> Any:
        return crate.get(identifier) or crate.add(ContextEntity(crate, identifier, properties))

    def modified(path: str) -> str:
        return datetime.fromtimestamp(on_disk(root, path).stat().st_mtime, UTC).isoformat(timespec="seconds")

    paths = {path for job, record in records.items() for path in (*record.inputs, *record.outputs, record_path(job))}
    files = {}
    for path in sorted({*paths, *map(composed, extra)}):
        kind = mimetypes.guess_type(path)[0] or "application/octet-stream"
        file = on_disk(root, path)
        size = str(file.stat().st_size)
        properties = {"name": path, "encodingFormat": kind, "contentSize": size, "sha256": file_digest(file)}
        files[path] = crate.add_file(file, path, properties=properties)

    actions = []
    for job, record in records.items():
        software = {"@type": "SoftwareApplication", "name": "masoncal", "softwareVersion": record.masoncal}
        settings = [files[path] for path in extra if record.settings and path.startswith("config/")]
        about = {
            "@type": "CreateAction",
            "name": job,
            "description": f"Run by `masoncal run`. Origin of the data: {', '.join(record.origin)}.",
            "endTime": modified(record_path(job)),
            "actionStatus": "http://schema.org/CompletedActionStatus",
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

    with zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED, strict_timestamps=False) as archive:
        archive.writestr(_METADATA, json.dumps(crate.metadata.generate(), indent=1))
        for path in files:
            archive.write(on_disk(root, path), path)


def is_crate(file: Path) -> bool:
    """Whether `write_crate` wrote it."""
    try:
        with zipfile.ZipFile(file) as archive:
            return b'"#masoncal-' in archive.read(_METADATA)
    except (zipfile.BadZipFile, KeyError):
        return False
