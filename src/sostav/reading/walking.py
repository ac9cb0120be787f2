"""Going through markup as it arrives, without building its tree. Nothing is fetched or expanded."""

import re
from collections.abc import Iterable, Iterator, Mapping
from html.entities import html5
from xml.parsers import expat

from sostav.errors import InputError
from sostav.limits import MAX_NESTING, MAX_RECORD_CHARACTERS
from sostav.reading.guards import past_limit

# Books are often not quite XML. A bare & or < goes through the parser as a code point that text never has.
_STAND_INS = {"&": "\ufdd0", "<": "\ufdd1"}
_STRAY = re.compile(r"&(?!(?:amp|lt|gt|quot|apos|#\d+|#x[\da-fA-F]+);)(\w{1,32};)?|<(?=[\s\d=.…])")
_FORBIDDEN = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_UNFINISHED = re.compile(r"(?:&[#\w]{0,32}|<)\Z")
_LONGEST_REFERENCE = 34


class Attributes:
    """By names without their prefixes. An attribute that is absent is empty."""

    def __init__(self, given: Mapping[str, str]) -> None:
        self._given = self._values = given
        if ":" in "".join(given):
            self._values = {**{_local(key): given[key] for key in reversed(list(given))}, **given}

    def __getitem__(self, name: str) -> str:
        return self._values.get(name, "")

    def __contains__(self, name: str) -> bool:
        return name in self._given


class Walker:
    """A reader overrides `leaves_out`, `enter`, `leave` and `text`. A parser calls the other methods."""

    def __init__(self) -> None:
        self.path: list[str] = []  # the tags of the open elements, without their prefixes
        self._left_out = 0  # how many of them are in an element that is left out
        self.waiting = 0  # characters that the parser has taken since it last reported anything

    def leaves_out(self, tag: str, attributes: Attributes) -> bool:
        """Whether to pass over an element with all that it holds."""
        return False

    def enter(self, tag: str, attributes: Attributes) -> None:
        """`path` holds the element's ancestors, here and in `leave`."""

    def leave(self, tag: str) -> None:
        pass

    def text(self, text: str) -> None:
        pass

    def start(self, name: str, given: Mapping[str, str]) -> None:
        self.waiting = 0
        if len(self.path) >= MAX_NESTING:
            raise PastLimit("the nesting of elements", MAX_NESTING, "levels")
        tag, attributes = _local(name), Attributes(given)
        if self._left_out or self.leaves_out(tag, attributes):
            self._left_out += 1
        else:
            self.enter(tag, attributes)
        self.path.append(tag)

    def end(self, name: str) -> None:
        self.waiting = 0
        tag = self.path.pop() if self.path else ""
        if self._left_out:
            self._left_out -= 1
        else:
            self.leave(tag)

    def data(self, text: str) -> None:
        self.waiting = 0
        if not self._left_out:
            self.text(text)

    def close(self) -> None:
        pass

    def expect(self, characters: int) -> None:
        """Note what the parser is about to get. It holds a tag or a comment until that ends."""
        self.waiting += characters
        if self.waiting > MAX_RECORD_CHARACTERS:
            raise PastLimit("a tag or a comment", MAX_RECORD_CHARACTERS, "characters")


class PastLimit(Exception):
    """Raised by a walker, which does not know the place."""

    def __init__(self, what: str, limit: int, unit: str) -> None:
        self._limit = what, limit, unit

    def at(self, place: str) -> InputError:
        return past_limit(place, *self._limit, "correct the document, or save it as plain text")


def walk_xml(chunks: Iterable[str], name: str, walker: Walker) -> Iterator[None]:
    """Take the walker through the XML, with a pause after each chunk and before an error."""
    parser = expat.ParserCreate()
    parser.buffer_text = parser.specified_attributes = True
    parser.StartElementHandler, parser.EndElementHandler = walker.start, walker.end
    parser.CharacterDataHandler = lambda text: walker.data(text.replace("\ufdd0", "&").replace("\ufdd1", "<"))
    held = ""
    try:
        for chunk in _mended(chunks):
            walker.expect(len(chunk))
            held += chunk
            if 2 * len(held) >= walker.waiting:  # with each piece, expat reads an unfinished tag anew
                parser.Parse(held, False)
                held = ""
            yield
        parser.Parse(held, True)
        yield
    except PastLimit as error:
        raise error.at(f"{name}:{parser.CurrentLineNumber}") from None
    except expat.ExpatError as error:
        yield
        raise InputError(
            f"{name}:{error.lineno}: not valid XML ({expat.ErrorString(error.code)});"
            " correct the file, or get it or save it again"
        ) from None


def _mended(chunks: Iterable[str]) -> Iterator[str]:
    """XML in which no reference is left to an entity that the document itself declares."""
    held, is_first = "", True
    for chunk in chunks:
        text = chunk.lstrip() if is_first else held + chunk  # the declaration must come first
        is_first = is_first and not text
        unfinished = _UNFINISHED.search(text, max(0, len(text) - _LONGEST_REFERENCE))
        end = unfinished.start() if unfinished else len(text)
        held = text[end:]
        yield _STRAY.sub(_mend, _FORBIDDEN.sub(" ", text[:end]))
    yield held


def _mend(stray: re.Match[str]) -> str:
    """A name that HTML has, such as `&nbsp;`, gives its character. Anything else stays as it is written."""
    text = html5.get(stray[1] or "", stray[0])
    return "".join(_STAND_INS.get(character, character) for character in text)


def _local(name: str) -> str:
    return name.rpartition(":")[2]
