"""The `spacy` parser."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from sostav.dependency.foreign import spacy_tree
from sostav.dependency.tree import DependencyTree
from sostav.errors import ParserNotAvailableError
from sostav.plugins.parsers import import_extra, own_command

_DEFAULT = "ru_core_news_lg"


def _spacy(module: str = "spacy") -> Any:
    requirements = ("spacy>=3.8,<4", "pymorphy3>=2")
    import_extra("pymorphy3", "spacy", *requirements)  # the Russian lemmatiser needs it
    return import_extra(module, "spacy", *requirements)


class SpacyParser:
    def __init__(self, model: str = _DEFAULT) -> None:
        """`model` is an installed pipeline, or the folder of one."""
        try:
            self._nlp = _spacy().load(str(Path(model).expanduser()), exclude=["ner", "senter"])
        except OSError:
            if "/" in model:
                remedy = "name a folder that spaCy has saved a pipeline in"
            else:
                named = [] if model == _DEFAULT else ["--model", model]
                remedy = f"run: {own_command('sostav', 'models', 'download', 'spacy', *named)}"
            raise ParserNotAvailableError(f"spaCy cannot find the model {model!r}; {remedy}") from None
        if not any("token.head" in self._nlp.get_pipe_meta(name).assigns for name in self._nlp.pipe_names):
            raise ParserNotAvailableError(
                f"the pipeline {model!r} has no dependency parser; name one that has"
            )
        self._doc = _spacy("spacy.tokens").Doc

    @staticmethod
    def download(model: str | None) -> None:
        _spacy("spacy.cli").download(model or _DEFAULT)

    def parse(self, sentences: Sequence[Sequence[str]]) -> list[DependencyTree]:
        # Booleans, not integers: only they keep the parser from starting a second sentence.
        docs = (
            self._doc(self._nlp.vocab, list(words), sent_starts=[True] + [False] * (len(words) - 1))
            for words in sentences
        )
        return [spacy_tree(doc) for doc in self._nlp.pipe(docs)]
