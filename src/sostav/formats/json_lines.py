"""`json`: one object per sentence per line."""

from typing import Any, cast

import orjson

from sostav.formats.base import Format, Style
from sostav.formats.deep_json import json_line, json_values
from sostav.render.label_sets import Labels, type_names
from sostav.units.sentence import Sentence

VERSION = 1

Fields = dict[str, Any]


def quote(value: str | float) -> str:
    return orjson.dumps(value).decode()


def _tokens(sentence: Sentence) -> list[Fields]:
    tokens = [
        {
            "id": id,
            "text": text,
            "start": start,
            "end": end,
            "lemma": lemma,
            "upos": upos,
            "feats": feats,
            "head": head,
            "deprel": deprel,
            "part": part,
            "raw_head": raw_head,
            "confidence": confidence,
        }
        for id, text, start, end, lemma, upos, feats, head, deprel, part, raw_head, confidence in sentence.tokens
    ]
    if sentence.tokens[0].confidence is None:
        for fields in tokens:
            del fields["confidence"]
    return tokens


def _units(sentence: Sentence, style: Style) -> list[Fields]:
    """In preorder, without what each one holds."""
    units = [{"type": type, "role": role, "head": head} for type, role, _, head, _ in sentence._nodes]
    if style.labels != "en":
        for unit, name in zip(units, type_names(sentence, style.labels), strict=True):
            unit["label"] = name
    for unit, confidence in zip(units, sentence._confidences(), strict=False):
        unit["confidence"] = confidence
    if style.explain:
        for unit, rule in zip(units, sentence._rules, strict=False):
            unit["production"], unit["criterion"] = rule
    return units


def _tree(sentence: Sentence, style: Style) -> Fields:
    tokens, units = sentence.tokens, _units(sentence, style)
    siblings: dict[int, list[Fields]] = {0: []}  # by depth, on the way down to the current unit
    for unit, (_, _, depth, _, ids) in zip(units, sentence._nodes, strict=True):
        siblings[depth].append(unit)
        if ids:
            unit["text"] = (
                tokens[ids[0] - 1].text if len(ids) == 1 else " ".join([tokens[id - 1].text for id in ids])
            )
            unit["tokens"] = ids
        else:
            unit["children"] = siblings[depth + 1] = []
    return units[0]


def write(sentence: Sentence, style: Style, number: int) -> str:
    fields = {
        "version": VERSION,
        **({} if sentence.id is None else {"id": sentence.id}),
        "text": sentence.text,
        "offset": sentence.offset,
        "parser": sentence.parser,
        "defects": sentence.defects,
        "warnings": sentence.warnings,
        "tokens": _tokens(sentence),
        "tree": _tree(sentence, style),
    }
    return json_line(fields)


def to_dict(sentence: Sentence, labels: Labels, explain: bool) -> Fields:
    """Read back from the text, so that it shares nothing with the sentence and has no class of ours in it."""
    _, fields = next(json_values(write(sentence, Style(labels, explain), 1), "the sentence"))
    return cast(Fields, fields)


FORMAT = Format(write)
