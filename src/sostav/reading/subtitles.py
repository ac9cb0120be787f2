"""The speech in SubRip (SRT) and WebVTT subtitles. A sentence runs on from one cue to the next."""

import re
from collections.abc import Iterable, Iterator
from html import unescape
from itertools import chain, pairwise

from sostav.reading.decoding import lines
from sostav.reading.prose import Prose
from sostav.reading.source import Source

_TIME = r"(?:(\d{1,4}):)?(\d\d?):(\d\d?)(?:[.,:]\d{1,3})?"
_TIMING = re.compile(rf"{_TIME}\s*-{{1,2}}>\s*{_TIME}")
_NOT_A_CUE = re.compile(r"(?:WEBVTT|NOTE|STYLE|REGION)(?:\s|$)")
_WORD_TIME = re.compile(rf"<{_TIME}>")
_VOICE = re.compile(r"<v(?:\.[^\s<>]*+)?\s([^<>]*+)>")
_MARKUP = re.compile(r"<rt>[^<]*+|</?[A-Za-z\d][^<>]*+>|\{(?:\\|[yYcC]:)[^{}]*+\}")
_ENTITY = re.compile(r"&#?\w{1,32};")
_NEW_SPEAKER = re.compile(r"(?:[-–—]|>>)\s*+[«\"]?(\w)")
_FINAL_MARK = re.compile(r"[.?!…][»\")]?\Z")
_GOES_ON = re.compile(r"[-–—.…\s]*+[а-яё]")  # after an ellipsis or an abbreviation
_HYPHEN = re.compile(r"\w-\Z")  # its line end is kept, so that the halves make one word
_PAUSE = 5  # seconds; after this silence, a capital starts a sentence


def read(source: Source) -> Iterator[str]:
    prose = Prose()
    speech = _Speech(prose)
    return prose.during(map(speech.add, _cue_lines(lines(source.document(), source.name))))


def _cue_lines(given: Iterable[str]) -> Iterator[str]:
    """The timings and the text. Numbers and names of cues, the header, notes and styles are left out."""
    opens_block, is_skipped, is_vtt = True, False, False
    stripped = (line.strip().lstrip("\ufeff") for line in given)
    for line, following in pairwise(chain(stripped, [""])):
        if _TIMING.match(line):
            is_skipped = False
        elif opens_block:
            is_vtt = is_vtt or line.startswith("WEBVTT")
            is_skipped = is_vtt and bool(_NOT_A_CUE.match(line))
        is_name = (line.isdecimal() or (is_vtt and opens_block)) and _TIMING.match(following)
        if line and not is_skipped and (not is_name or _TIMING.match(line)):
            yield line
        opens_block = not line


class _Speech:
    def __init__(self, prose: Prose) -> None:
        self._prose = prose
        self._last, self._voice, self._end = "", "", 0
        self._is_after_pause = False
        self._rolls = False  # automatic captions time each word, and show each line again above the next

    def add(self, line: str) -> None:
        if timing := _TIMING.match(line):
            self._is_after_pause = _seconds(*timing.groups()[:3]) - self._end > _PAUSE
            self._end = _seconds(*timing.groups()[3:])
            return
        has_times = bool(_WORD_TIME.search(line))
        self._rolls = self._rolls or has_times
        if (voice := _VOICE.search(line)) and voice[1] != self._voice:
            self._voice = voice[1]
            self._prose.end_block()
        text = _ENTITY.sub(lambda entity: unescape(entity[0]), _MARKUP.sub("", line))
        text = text.replace("\\N", " ").replace("\\h", " ").strip()
        if text and not (self._rolls and not has_times and text == self._last):
            self._say(text)

    def _say(self, text: str) -> None:
        ending = self._last[-2:]
        dash = _NEW_SPEAKER.match(text)  # before lower case, a dash is within a sentence
        if (dash and not dash[1].islower()) or (self._is_after_pause and text[0].isupper()):
            self._prose.end_block()
        elif _HYPHEN.search(ending) or (_FINAL_MARK.search(ending) and not _GOES_ON.match(text)):
            self._prose.end_line()
        self._prose.write(f" {text}")
        self._last, self._is_after_pause = text, False


def _seconds(hours: str | None, minutes: str, seconds: str) -> int:
    return (int(hours or 0) * 60 + int(minutes)) * 60 + int(seconds)
