"""pip, on the packages of the system and without a network."""

import os
import shutil
import sys
from pathlib import Path

import numpy
import pytest
from support import RELEASE, SOURCE, call

# Those of the default preset, so that ccache has the objects already.
OPTIONS = "-GNinja '-DCMAKE_CXX_FLAGS_RELEASE=-O2 -DNDEBUG' -DQUASIBOUND_WERROR=ON"


def pip(*words):
    call(sys.executable, "-m", "pip", *words, "--no-build-isolation", "--no-index", "--no-deps",
         "--no-cache-dir", env={**os.environ, "CMAKE_ARGS": OPTIONS})


def copy_of_the_source():
    for name in call("git", "ls-files", cwd=SOURCE).splitlines():
        Path("source", name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(SOURCE / name, Path("source", name))
    return Path("source").resolve()


def check_installation(origin):
    """In a Python that sees only the package and NumPy."""
    pip("install", "--target", "site", origin)
    os.symlink(Path(numpy.__file__).parent, "site/numpy")

    def python(*words):
        return call(sys.executable, "-S", *words, env={"PYTHONPATH": "site"})

    printed = python(RELEASE / "client/client.py", RELEASE / "results/kerr.csv")
    assert printed == (RELEASE / "client/client.py.out").read_text()
    assert {"py.typed", "_core.pyi", "NOTICE"} <= set(os.listdir("site/quasibound"))
    loaded = python("-c", "import quasibound; print(open('/proc/self/maps').read())").split()
    for library in ("libmpfr", "libgmp", "libfmt", "libtbb"):
        folders = {Path(path).parent for path in loaded if library in path}
        assert folders == {Path("site/quasibound/libs").resolve()}


@pytest.mark.parametrize("origin", [copy_of_the_source, lambda: "git+" + SOURCE.as_uri()],
                         ids=["folder", "git"])
def test_pip_installs_the_source(origin):
    check_installation(origin())


def test_a_wheel_from_the_source_distribution_carries_its_libraries():
    call(sys.executable, "-c", "from setuptools import build_meta; build_meta.build_sdist('..')",
         cwd=copy_of_the_source())
    shutil.rmtree("source")
    pip("wheel", *Path().glob("*.tar.gz"))
    check_installation(*Path().glob("*.whl"))
