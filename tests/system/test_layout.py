"""The includes of the product follow the order that docs/architecture.md gives."""

import re
from collections import defaultdict
from graphlib import TopologicalSorter

from support import SOURCE

LAYERS = ["numerics", "models", "methods", "spectra", "report", "validation", "reproduce", "cli",
          "python"]


def includes():
    """Each source and the internal headers that it names, as an include would spell them."""
    for layer in LAYERS:
        top = SOURCE / "solver" if (SOURCE / "solver" / layer).is_dir() else SOURCE
        for path in sorted((top / layer).rglob("*.[ch]pp")):
            names = re.findall(r'^#include "(.*)"', path.read_text(), re.M)
            yield str(path.relative_to(top)), [n for n in names if n.split("/")[0] in LAYERS]


def test_includes_point_upwards():
    pairs = [(source, name) for source, names in includes() for name in names]
    assert len(pairs) > 500
    assert [(source, name) for source, name in pairs
            if LAYERS.index(name.split("/")[0]) > LAYERS.index(source.split("/")[0])] == []


def test_no_headers_and_no_folders_of_the_solver_form_a_circle():
    folders = defaultdict(set)
    for source, names in includes():
        for name in names:
            own, other = (tuple(path.split("/")[:-1][:2]) for path in (source, name))
            if own != other and len(own) == len(other) == 2 and own[0] in LAYERS[:4]:
                folders[own].add(other)
    assert len(folders) > 10
    for graph in (dict(includes()), folders):
        TopologicalSorter(graph).prepare()
