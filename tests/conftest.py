import os
import shutil
from pathlib import Path

for variable in ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS"):
    os.environ.setdefault(variable, "1")

import pytest  # noqa: E402
from documents import odd_study  # noqa: E402
from filelock import FileLock  # noqa: E402
from hypothesis import settings  # noqa: E402
from support import masoncal, need, small_study, tiny_study  # noqa: E402

settings.register_profile("seeded", derandomize=True, database=None, deadline=None, max_examples=60)
settings.load_profile("seeded")


def _once(tmp_path_factory, name, build):
    """Build a study once for all the workers."""
    base = tmp_path_factory.getbasetemp()
    root = (base.parent if os.environ.get("PYTEST_XDIST_WORKER") else base) / name
    with FileLock(f"{root}.lock"):
        if not root.exists():
            build(root)
    return root


@pytest.fixture(scope="session")
def example(tmp_path_factory):
    """The example study, run. Tests must not change it."""
    return _once(tmp_path_factory, "example", lambda root: (masoncal("init", root, "--example"), masoncal("run", root)))


@pytest.fixture
def study(tmp_path_factory, tmp_path):
    """A copy of the small study, with its tables made."""
    source = _once(tmp_path_factory, "small", lambda root: masoncal("run", small_study(root), "--no-report"))
    return shutil.copytree(source, tmp_path / "study")


@pytest.fixture
def tiny(tmp_path_factory, tmp_path):
    """A copy of a study of one batch and one material, with its tables made."""
    source = _once(tmp_path_factory, "tiny", lambda root: masoncal("run", tiny_study(root), "--no-report"))
    return shutil.copytree(source, tmp_path / "tiny")


@pytest.fixture
def reported(tmp_path_factory, tmp_path):
    """The same, with its report and documents."""
    source = _once(tmp_path_factory, "reported", lambda root: masoncal("run", tiny_study(root)))
    return shutil.copytree(source, tmp_path / "reported")


@pytest.fixture(scope="session")
def computed(tmp_path_factory):
    """A study of odd batches and names, for the documents. Tests must not change it."""
    return odd_study(tmp_path_factory.getbasetemp())


@pytest.fixture
def odd(computed, tmp_path):
    return shutil.copytree(computed, tmp_path / "study")


@pytest.fixture(scope="session")
def records():
    folder = os.environ.get("MASONCAL_PUBLIC_RECORDS")
    need(folder, "MASONCAL_PUBLIC_RECORDS does not name the folder of public records")
    return Path(folder)


@pytest.fixture(scope="session")
def opensees():
    try:
        import oracles
    except (ImportError, RuntimeError) as error:
        need(False, f"OpenSeesPy cannot be loaded (install the `oracle` extra, libblas3 and liblapack3): {error}")
    return oracles
