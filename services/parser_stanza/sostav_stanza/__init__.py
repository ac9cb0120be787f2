"""The `stanza` parser. Its default model is trained on SynTagRus, which is not for commercial use."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from sostav.dependency.documents import stanza_tree
from sostav.dependency.tree import DependencyTree
from sostav.errors import ParserNotAvailableError
from sostav.parsers import import_extra, own_command

_PROCESSORS = "tokenize,pos,lemma,depparse"
_DEFAULT = "default"


def _stanza() -> Any:
    return import_extra("stanza", "stanza", "stanza>=1.15,<2")


class StanzaParser:
    def __init__(self, model: str = _DEFAULT) -> None:
        """`model` is a package of Stanza's Russian models, or a folder that has a `resources.json`."""
        stanza, folder = _stanza(), Path(model).expanduser()
        is_path = "/" in model or (folder / "resources.json").is_file()
        place = {"dir": str(folder)} if is_path else {"package": model}
        try:
            self._pipeline = stanza.Pipeline(
                "ru",
                processors=_PROCESSORS,
                tokenize_pretokenized=True,
                download_method=None,
                logging_level="CRITICAL",
                **place,
            )
        except Exception as error:  # Stanza has half a dozen for a model that is not there
            if is_path:
                remedy = "name a folder that has resources.json and ru/"
            else:
                named = [] if model == _DEFAULT else ["--model", model]
                remedy = f"run: {own_command('sostav', 'models', 'download', 'stanza', *named)}"
            cause = "" if isinstance(error, FileNotFoundError) else f" ({type(error).__name__}: {error})"
            raise ParserNotAvailableError(
                f"Stanza cannot load the model {model!r}{cause}; {remedy}"
            ) from None

    @staticmethod
    def download(model: str | None) -> None:
        _stanza().download("ru", package=model or _DEFAULT, processors=_PROCESSORS)

    def parse(self, sentences: Sequence[Sequence[str]]) -> list[DependencyTree]:
        if not sentences:
            return []
        return list(map(stanza_tree, self._pipeline([list(words) for words in sentences]).sentences))
