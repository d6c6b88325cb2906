"""Run roc-validator on a crate, with no network: `.venv/validator/bin/python tests/validate_crate.py CRATE`.

It prints the issues as JSON. The validator asks the web for RO-Crate 1.1's context, and gets the copy that
rocrate 0.13 ships. Any other request fails.
"""

import io
import json
import socket
import sys
from importlib.metadata import distribution

import requests
import urllib3
from rocrate_validator import models, services

CONTEXT = distribution("rocrate").locate_file("rocrate/data/ro-crate.jsonld").read_bytes()


def answer(adapter, request, **_):
    if request.url != json.loads(CONTEXT)["@id"]:
        raise requests.ConnectionError(request.url)
    headers = {"Content-Type": "application/ld+json"}
    body = urllib3.HTTPResponse(io.BytesIO(CONTEXT), headers, 200, preload_content=False, request_url=request.url)
    return adapter.build_response(request, body)


def refuse(host, *_, **__):
    raise OSError(f"{host} is not asked in a test")


requests.adapters.HTTPAdapter.send = answer
socket.getaddrinfo = refuse
settings = models.ValidationSettings(
    rocrate_uri=sys.argv[1],
    profile_identifier="process-run-crate-0.5",
    requirement_severity=models.Severity[sys.argv[2] if sys.argv[2:] else "REQUIRED"],
    no_cache=True,
)
result = services.validate(settings)
issues = sorted({issue.message for issue in result.get_issues()})
print(json.dumps({"passed": result.passed(), "checks": len(result.executed_checks), "issues": issues}))
