"""A batch's certificate as a PDF, and the list of digests that it vouches for."""

from collections.abc import Mapping
from pathlib import Path

from masoncal import __version__
from masoncal.provenance.digests import digest
from masoncal.report.certificate import compression, cyclic, wind
from masoncal.report.certificate.form import Form
from masoncal.report.typeset import OURS, Press
from masoncal.settings.config import Certificate, Laboratory

RESOURCES = [Path(__file__).resolve().with_name("certificate.typ")]
_BUILDERS = {"compression": compression.build, "cyclic": cyclic.build, "wind": wind.build}


def digest_list(inputs: Mapping[str, str]) -> bytes:
    """What `sha256sum` prints for these files, in the order of their paths' bytes."""
    lines = []
    for path in sorted(inputs, key=str.encode):
        escaped = path.replace("\\", "\\\\").replace("\n", "\\n").replace("\r", "\\r")
        lines.append("\\" * (escaped != path) + f"{inputs[path]}  {escaped}\n")
    return "".join(lines).encode()


def issue(form: Form, laboratory: Laboratory, particulars: Certificate, list_file: str, press: Press) -> bytes:
    """The laboratory's logo, if it has one, is among the form's images. `list_file` holds the list of digests."""
    t, record = form.t, form.record
    kind, _, name = form.job.partition("/")
    form.facts += [
        (t("Client", "Cliente"), particulars.client),
        (t("Project", "Proyecto"), particulars.project),
        (t("Batch", "Lote"), name),
        (t("Date of test", "Fecha del ensayo"), particulars.tested_on),
    ]
    _BUILDERS[kind](form)
    form.facts += [
        (t("Data", "Datos"), t.terms(";".join(record["origin"]))),
        (t("Source", "Fuente"), t.quoted(record["source"])),
        (t("Remarks", "Observaciones"), particulars.remarks),
    ]
    content = {
        "language": t.code,
        "laboratory": laboratory.model_dump(),
        "number": particulars.number,
        "title": form.title,
        "batch": name,
        "origins": record["origin"],
        "facts": [fact for fact in form.facts if fact[1]],
        "blocks": form.blocks,
        "digest": digest(digest_list(record["inputs"])),
        "files": len(record["inputs"]),
        "list": list_file,
        "version": __version__,
    }
    press.put_json("certificate", content)
    press.put(f"{OURS}/certificate.typ", RESOURCES[0].read_bytes())
    for image, data in form.images.items():
        press.put(f"{OURS}/images/{image}", data)
    return press.compile("certificate", tagged=False)[0]
