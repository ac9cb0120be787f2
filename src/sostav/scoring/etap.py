"""The XML of ETAP-3 and SynTagRus, as described by Boguslavsky, Druzhkin, Iomdin, Sizov and Tsinman."""

import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element, ParseError

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import fromstring

from sostav.dependency.defects import find_defects
from sostav.errors import InputError
from sostav.scoring.corpus import Annotated, Word

_DECLARATION = re.compile(r"\s*<\?xml[^>]*\?>")


def read_etap(text: str, name: str) -> Iterator[Annotated | InputError]:
    text = _DECLARATION.sub(lambda match: "\n" * match[0].count("\n"), text)  # it is decoded already
    try:  # a file may be a bare row of sentences
        root = fromstring(text if "<!DOCTYPE" in text else f"<corpus>{text}</corpus>")
    except DefusedXmlException:
        raise InputError(f"{name} declares XML entities, which are not read; write out their text") from None
    except ParseError as error:
        raise InputError(f"{name} is not well-formed XML ({error}); correct it") from None
    for number, element in enumerate(root.iter("S"), 1):
        nodes = element.findall("W")
        positions = {"_root": 0} | {node.get("ID", str(place)): place for place, node in enumerate(nodes, 1)}
        if not nodes or len(positions) <= len(nodes):
            yield InputError(f"{name}: sentence {number} has no <W>, or two with one ID; correct it")
            continue
        words = tuple(_word(node, positions) for node in nodes)
        pieces = (piece for node in nodes for piece in (node.text or "", node.tail or ""))
        yield Annotated(
            " ".join("".join([element.text or "", *pieces]).split()),
            element.get("SECTION", ""),
            words=words,
            defects=find_defects([word.head for word in words]),
        )


def _word(node: Element, positions: dict[str, int]) -> Word:
    lemma = node.get("LEMMA") or node.get("KNAME", "")
    part_of_speech, *feats = node.get("FEAT", "").split() or [""]
    head = positions.get(node.get("DOM", "").strip(), -1)
    return Word(
        "" if node.get("NODETYPE") == "FANTOM" else (node.text or "").strip(),
        lemma,
        part_of_speech,
        frozenset(feats),
        head,
        node.get("LINK", "") if head else "root",
        part_of_speech == "NID" or lemma == "ФИКТ-ЛЕКС",
    )
