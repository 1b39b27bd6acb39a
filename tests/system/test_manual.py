"""Every example of the README and the manual runs, and prints what it says it does.

A block marked sh, python or cpp is run, in one folder for each page. A block marked text that
follows it has to appear in its output. Those marked console build or install the project, or need
a cluster; the other tests do what they say.
"""

import os
import re
import sys
from pathlib import Path

import pytest
from support import BUILD, PROGRAM, SOURCE, call

PAGES = [SOURCE / "README.md", *sorted(SOURCE.glob("docs/*.md")),
         *sorted(SOURCE.glob("reference/*/README.md"))]


def output_of(language, code):
    if language == "sh":
        path = f"{PROGRAM.parent}:{os.environ['PATH']}"
        return call("bash", "-euo", "pipefail", "-c", code, env={**os.environ, "PATH": path})
    if language == "python":
        return call(sys.executable, "-c", code)
    Path("example.cpp").write_text(code)
    call("c++", "-std=c++20", f"-I{SOURCE}/solver/include", f"-I{SOURCE}/validation/include",
         f"-I{SOURCE}/solver", "example.cpp", *BUILD.glob("validation/*.a"),
         BUILD / "solver/libquasibound.a", "-lmpfr", "-lgmp", "-lfmt", "-ltbb")
    return call("./a.out")


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(SOURCE)))
def test_page(page):
    text = page.read_text()
    printed = ""
    for language, code in re.findall(r"^```(\w*)\n(.*?)^```$", text, re.M | re.S):
        assert language in ("sh", "python", "cpp", "text", "console", "cmake", "math", "plain")
        if language == "text":
            assert " ".join(code.split()) in " ".join(printed.split())
        elif language in ("sh", "python", "cpp"):
            printed = output_of(language, code)
    for target in re.findall(r"\]\((?!http)([^)# ]+)[)#]", text):
        assert (page.parent / target).exists(), target
