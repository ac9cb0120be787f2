"""What import-linter's layers do not say: no two modules need each other."""

import ast
from graphlib import TopologicalSorter
from pathlib import Path

import grimp

from sostav.units import upward

ROOT = Path(__file__).parents[1]


def test_no_import_circle():
    """Imports inside functions and those for type checkers count too."""
    packages = [path.parent.name for path in ROOT.glob("services/*/*/__init__.py")]
    graph = grimp.build_graph("sostav", *packages, cache_dir=None)
    imports = {module: graph.find_modules_directly_imported_by(module) for module in graph.modules}
    assert "sostav.units.labels" in imports["sostav.grammar.productions"]
    TopologicalSorter(imports).prepare()  # raises, and names the modules of a circle


def test_the_stub_of_upward_lists_what_the_module_finds():
    stub = ast.parse(Path(upward.__file__).with_suffix(".pyi").read_text("utf-8"))
    imports = [node for node in stub.body if isinstance(node, ast.ImportFrom)]
    assert {name.name: node.module for node in imports for name in node.names} == upward.HOMES
    assert all(getattr(upward, name) for name in upward.HOMES)
