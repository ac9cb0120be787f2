"""`json`: one object per sentence per line."""

from functools import lru_cache

import orjson

from sostav.formats.base import Format, Style
from sostav.units.sentence import Sentence
from sostav.views.names import type_names

VERSION = 1


def quote(value: str | float) -> str:
    return orjson.dumps(value).decode()


@lru_cache(maxsize=4096)
def _opening(type: str, role: str) -> str:
    return f'{{"type":{quote(type)},"role":{quote(role)},"head":'


@lru_cache(maxsize=2048)
def _confidence(value: float) -> str:
    return f',"confidence":{quote(value)}'


def _tree(sentence: Sentence, style: Style) -> str:
    """Written by hand, since JSON libraries recurse and a tree may be a thousand levels deep."""
    tokens = sentence.tokens
    pieces = []
    level = 0
    first = True
    confidences = sentence._confidences()
    explain, names = style.explain, style.labels != "en" and type_names(sentence, style.labels)
    for index, (type, role, depth, head, ids) in enumerate(sentence._nodes):
        opening = f"{'' if first else ']}' * (level - depth) + ','}{_opening(type, role)}{head}"
        if names:
            opening += f',"label":{quote(names[index])}'
        if confidences:
            opening += _confidence(confidences[index])
        if explain and sentence._rules:
            production, criterion = sentence._rules[index]
            opening += f',"production":{quote(production)},"criterion":{quote(criterion)}'
        if not ids:
            pieces.append(f'{opening},"children":[')
        elif len(ids) == 1:
            pieces.append(f'{opening},"text":{quote(tokens[ids[0] - 1].text)},"tokens":[{ids[0]}]}}')
        else:
            text = quote(" ".join([tokens[id - 1].text for id in ids]))
            pieces.append(f'{opening},"text":{text},"tokens":[{",".join(map(str, ids))}]}}')
        level, first = depth, not ids
    return "".join(pieces) + "]}" * level


def write(sentence: Sentence, style: Style, number: int) -> str:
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
        }
        for id, text, start, end, lemma, upos, feats, head, deprel, part, raw_head, _ in sentence.tokens
    ]
    if sentence.tokens[0].confidence is not None:
        for fields, token in zip(tokens, sentence.tokens, strict=True):
            fields["confidence"] = token.confidence
    fields = {
        "version": VERSION,
        **({} if sentence.id is None else {"id": sentence.id}),
        "text": sentence.text,
        "offset": sentence.offset,
        "parser": sentence.parser,
        "defects": sentence.defects,
        "warnings": sentence.warnings,
        "tokens": tokens,
    }
    return f'{orjson.dumps(fields)[:-1].decode()},"tree":{_tree(sentence, style)}}}\n'


FORMAT = Format(write)
