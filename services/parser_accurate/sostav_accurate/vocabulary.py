"""Trims a multilingual vocabulary, most of whose loading time and memory would go on other scripts."""

import json
import re

# Any one character stays, so a word in another script is still read, letter by letter.
_NEEDED = re.compile(r"▁?(?:.|(?:[\x00-\x7fа-яёА-ЯЁ]|[^\w]|\d)+)", re.DOTALL)


def trimmed(tokenizer: bytes) -> tuple[bytes, list[int] | slice]:
    """A `tokenizer.json` that cuts Russian and English as before, and the old number of each of its pieces."""
    whole = json.loads(tokenizer)
    if whole["model"].get("type", "Unigram") != "Unigram" or not isinstance(whole["model"]["vocab"], list):
        return tokenizer, slice(None)
    pieces = whole["model"]["vocab"]
    special = {token["id"] for token in whole["added_tokens"]}
    kept = [
        number for number, (piece, _) in enumerate(pieces) if number in special or _NEEDED.fullmatch(piece)
    ]
    # The marks at the start keep their numbers, as other parts of the file name them.
    first = next(number for number in range(len(pieces)) if number not in special)
    if whole["model"]["unk_id"] >= first or max(special) >= len(pieces):
        return tokenizer, slice(None)
    whole["model"]["vocab"] = [pieces[number] for number in kept]
    for token in whole["added_tokens"]:
        token["id"] = kept.index(token["id"])
    return json.dumps(whole, ensure_ascii=False).encode(), kept
