"""Has the teacher label sentences, and keeps the labels as CoNLL-U, so that no sentence is labelled twice."""

import sys
import time
from collections.abc import Iterator, Sequence
from functools import cache, lru_cache, partial
from pathlib import Path

import numpy as np

from sostav.neural.arrays import Floats, softmax
from sostav.neural.training.labelled import Tree, Word
from sostav.neural.training.run import fingerprint
from sostav.neural.training.teaching.sampling import Words
from sostav.neural.trees import Weighed
from sostav.plugins.parsers import load_parser
from sostav.plugins.trainers import Lesson, Teaching
from sostav.runtime.batching import batched
from sostav.runtime.workers import in_processes

_PART = 500  # sentences in a file
_REPORT_SECONDS = 60
_ROW = "{}\t{}\t{}\t{}\t_\t{}\t{}\t{}\t_\t{}\n"
_TEMPERATURE = 1.4  # networks are surer than they should be
_LEAST = 0.02  # a smaller probability is not kept
# Its tree and its confidence tell one model of the teacher from another.
_PROBE = ("Стали", "ли", "косой", "берег", "с", "ключом", "мыть", "печь", "и", "знать", "?")

_teacher = cache(load_parser)


def _others(name: str, scores: Floats, answers: Sequence[object], chosen: Sequence[object]) -> list[str]:
    """For each word, its likely answers but the chosen one, as in `Heads=3@0.21,5@0.04`."""
    chances = softmax(scores / _TEMPERATURE)
    found: list[list[str]] = [[] for _ in chosen]
    for word, column in np.argwhere(chances >= _LEAST).tolist():
        if answers[column] != chosen[word]:
            found[word].append(f"{answers[column]}@{chances[word, column]:.2f}")
    return [f"{name}={','.join(own)}" if own else "" for own in found]


def _notes(one: Weighed) -> list[str]:
    heads = _others("Heads", np.log(one.arcs + 1e-30), range(len(one.arcs) + 1), one.tree.heads)
    relations = _others("Relations", one.relations, one.names, one.tree.deprels)
    return ["|".join(filter(None, own)) or "_" for own in zip(heads, relations, strict=True)]


def _labelled(teacher: str, sentences: Sequence[Words]) -> list[str]:
    """Each sentence in CoNLL-U. The last column holds the teacher's probabilities, if it gives any."""
    parser, blocks = _teacher(teacher), []
    if weigh := getattr(parser, "weigh", None):
        found = [(one.tree, _notes(one)) for one in weigh(sentences)]
    else:
        found = [(tree, ["_"] * len(tree.heads)) for tree in parser.parse(sentences)]
    for words, (tree, notes) in zip(sentences, found, strict=True):
        rows = zip(words, tree.lemmas, tree.upos, tree.feats, tree.heads, tree.deprels, notes, strict=True)
        blocks.append("".join(_ROW.format(id, *row) for id, row in enumerate(rows, 1)) + "\n")
    return blocks


@lru_cache(maxsize=1 << 16)
def _read_note(note: str) -> tuple[tuple[tuple[int, float], ...], tuple[tuple[str, float], ...]]:
    fields = dict(field.split("=") for field in note.split("|") if field != "_")
    heads, relations = (
        [item.split("@") for item in fields[name].split(",")] if name in fields else []
        for name in ("Heads", "Relations")
    )
    return (
        tuple((int(head), float(share)) for head, share in heads),
        tuple((relation, float(share)) for relation, share in relations),
    )


class Labeller:
    def __init__(self, teaching: Teaching, lesson: Lesson) -> None:
        self._teaching, self._report = teaching, lesson.report
        self._known: dict[Words, Tree] = {}
        (probe,) = _teacher(teaching.teacher).parse([_PROBE])
        name = fingerprint((teaching.teacher, probe.heads, probe.deprels, probe.confidences))
        self._folder = lesson.checkpoints / f"labels-{name}" if lesson.checkpoints else None
        if self._folder:
            self._folder.mkdir(exist_ok=True)
            for path in sorted(self._folder.glob("*.conllu")):
                try:
                    self._learn(path.read_text(encoding="utf-8"))
                except (ValueError, IndexError):
                    self._report(f"warning: {path} is damaged, so its sentences are labelled again")
                    path.unlink()

    def _learn(self, conllu: str) -> None:
        """Sostav's own reader would check each sentence, which takes minutes over millions of tokens."""
        keep = sys.intern
        for block in conllu.split("\n\n")[:-1]:
            rows = (line.split("\t") for line in block.split("\n"))
            tree = [
                Word(keep(row[1]), keep(row[3]), keep(row[5]), int(row[6]), keep(row[7]), *_read_note(row[9]))
                for row in rows
            ]
            self._known[tuple(word.form for word in tree)] = tree

    def _parts(self, sentences: list[Words]) -> Iterator[str]:
        label, parts = partial(_labelled, self._teaching.teacher), batched(sentences, _PART)
        jobs = self._teaching.jobs if len(sentences) > _PART else 1
        return map("".join, in_processes(label, parts, jobs, "--jobs") if jobs > 1 else map(label, parts))

    def __call__(self, sentences: Sequence[Words], what: str) -> list[Tree]:
        missing = [words for words in dict.fromkeys(sentences) if words not in self._known]
        tokens = sum(map(len, sentences))
        self._report(
            f"{what}: {len(sentences)} sentences, {tokens} tokens; {len(missing)} have no labels yet"
        )
        reported = time.monotonic()
        for number, conllu in enumerate(self._parts(missing), 1):
            self._learn(conllu)
            if self._folder:
                _write_whole(self._folder / f"{fingerprint([conllu])}.conllu", conllu)
            if time.monotonic() - reported > _REPORT_SECONDS:
                self._report(f"labelled {min(number * _PART, len(missing))} of {len(missing)} sentences")
                reported = time.monotonic()
        return [self._known[words] for words in sentences]


def _write_whole(path: Path, text: str) -> None:
    partial = path.with_suffix(".part")
    partial.write_text(text, encoding="utf-8")
    partial.replace(path)
