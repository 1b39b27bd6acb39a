"""Builds the compiled half of the Python package through CMake. CMAKE_ARGS adds options."""

import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

from setuptools import Extension, setup  # type: ignore[import]
from setuptools.command.build_ext import build_ext  # type: ignore[import]

SOURCE = Path(__file__).resolve().parent


def copy_libraries(module: Path, folder: Path) -> None:
    """Those that a system may lack. python/quasibound/NOTICE names their licences."""
    needed = subprocess.run(["ldd", str(module)], check=True, capture_output=True, text=True).stdout
    folder.mkdir(parents=True, exist_ok=True)
    for name, path in re.findall(r"(lib(?:mpfr|gmp|fmt|tbb)\.so\S*) => (/.*) \(", needed):
        shutil.copyfile(path, folder / name)


class CMakeBuild(build_ext):  # type: ignore[misc]
    def build_extension(self, extension: Extension) -> None:
        folder = SOURCE / f"build-{sys.implementation.cache_tag}"
        subprocess.run(
            ["cmake", "-S", str(SOURCE), "-B", str(folder),
             "-DQUASIBOUND_PYTHON=ON", "-DQUASIBOUND_PROGRAM=OFF", "-DQUASIBOUND_TESTS=OFF",
             # A wheel carries its libraries, and Debian's FLINT brings some under the GPL.
             "-DQUASIBOUND_PROOFS=OFF",
             f"-DPython_EXECUTABLE={sys.executable}",
             *shlex.split(os.environ.get("CMAKE_ARGS", ""))], check=True)
        subprocess.run(["cmake", "--build", str(folder), "--target", "_core",
                        "--parallel", str(os.cpu_count() or 1)], check=True)
        module = next((folder / "python" / "quasibound").glob("_core*.so"))
        target = Path(self.get_ext_fullpath(extension.name))
        copy_libraries(module, target.parent / "libs")
        shutil.copy(module, target)


# Old and new versions of setuptools agree on no way to state the licence in pyproject.toml.
setup(license="MIT", ext_modules=[Extension("quasibound._core", [])],
      cmdclass={"build_ext": CMakeBuild}, options={"build": {"build_base": "build-python"}})
