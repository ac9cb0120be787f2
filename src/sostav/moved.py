"""Keeps the old names of modules importable, because pickles of earlier releases hold them."""

from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType

HOMES = {
    "sostav.analyzer": "sostav.analyzers.base",
    "sostav.client": "sostav.wire.client",
    "sostav.grammar.labels": "sostav.units.labels",
    "sostav.grammar.unit": "sostav.units.sentence",
    "sostav.local": "sostav.analyzers.local",
    "sostav.training": "sostav.plugins.trainers",
    "sostav.views": "sostav.events",
    "sostav.views.clauses": "sostav.events.clauses",
}


class Finder:
    """The last of `sys.meta_path`. It answers an old name with a module that looks everything up in the new one."""

    def find_spec(self, name: str, path: object = None, target: object = None) -> ModuleSpec | None:
        return ModuleSpec(name, self, is_package=True) if name in HOMES else None  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        vars(module)["__getattr__"] = import_module(HOMES[module.__name__]).__getattribute__
