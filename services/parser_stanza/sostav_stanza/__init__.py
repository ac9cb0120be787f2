"""The `stanza` parser. Its default model is trained on SynTagRus, which is not for commercial use."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from sostav.dependency.foreign import stanza_tree
from sostav.dependency.tree import DependencyTree
from sostav.errors import ParserNotAvailableError
from sostav.plugins.parsers import import_extra, own_command

_PROCESSORS = "tokenize,pos,lemma,depparse"
_NEEDED = {"pos", "lemma", "depparse"}  # the tokens are Sostav's own
_DEFAULT = "default"
# Stanza pads a batch to its longest sentence. Its relation scorer then takes about 1.8 KB for each pair of
# padded tokens, and its character models some 4 KB for each padded character.
_BATCH_PAIRS = 150_000
_BATCH_CHARACTERS = 50_000


def _stanza() -> Any:
    return import_extra("stanza", "stanza", "stanza>=1.15,<2")


def _batches(sentences: Sequence[Sequence[str]]) -> Iterator[list[int]]:
    """The sentences' places, in groups of a like length whose padded size is bounded. A long one goes alone."""
    batch: list[int] = []
    widest = 0
    for index in sorted(range(len(sentences)), key=lambda index: len(sentences[index])):
        words = sentences[index]
        pairs, characters = (len(words) + 1) ** 2, sum(map(len, words)) + len(words)
        size = len(batch) + 1
        if batch and (size * pairs > _BATCH_PAIRS or size * max(widest, characters) > _BATCH_CHARACTERS):
            yield batch
            batch, widest = [], 0
        batch.append(index)
        widest = max(widest, characters)
    if batch:
        yield batch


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
        """For a package that it does not know, Stanza only warns, and fetches nothing."""
        stanza, package = _stanza(), model or _DEFAULT
        fetched = stanza.download("ru", package=package, processors=_PROCESSORS)
        if missing := _NEEDED - {processor for processor, _ in fetched}:
            packages = stanza.resources.common.load_resources_json()["ru"].get("packages", {})
            whole = [name for name, processors in packages.items() if processors.keys() >= _NEEDED]
            raise ParserNotAvailableError(
                f"Stanza has no Russian model {package!r} for {', '.join(sorted(missing))};"
                f" choose one of: {', '.join(whole)}"
            )

    def parse(self, sentences: Sequence[Sequence[str]]) -> list[DependencyTree]:
        trees: dict[int, DependencyTree] = {}
        for batch in _batches(sentences):
            document = self._pipeline([list(sentences[index]) for index in batch])
            trees.update(zip(batch, map(stanza_tree, document.sentences), strict=True))
        return [trees[index] for index in range(len(sentences))]
