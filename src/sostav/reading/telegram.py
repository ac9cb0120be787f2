"""The messages of a chat that Telegram has exported as HTML, with their ids. `json_rows` reads its JSON."""

from collections.abc import Iterator

from sostav.errors import InputError
from sostav.limits import MAX_RECORD_CHARACTERS
from sostav.reading.html_tokens import Tokens
from sostav.reading.html_tree import walk_html
from sostav.reading.json_rows import record_of
from sostav.reading.source import Source
from sostav.reading.tables import ROW, Columns, Record
from sostav.reading.walking import Attributes, PastLimit, Walker

_FIELDS = {"text": "text", "from_name": "from"}  # by their classes


def read_chat(source: Source, columns: Columns) -> Iterator[Record | InputError]:
    tokens = Tokens(source.document(declares=True), lambda what: source.warn(f"{source.name}: {what}"))
    chat, count = _Chat(), 0
    for _ in walk_html(tokens, source.name, chat):
        for message in chat.messages:
            count += 1
            yield record_of(message, f"{source.name}: message {count}", count, count, columns)
        chat.messages.clear()


class _Chat(Walker):
    def __init__(self) -> None:
        super().__init__()
        self.messages: list[dict[str, str | int]] = []
        self._id, self._date, self._size = "", "", 0
        self._fields: dict[str, list[str]] = {"text": [], "from": []}
        self._field = ""  # that is open
        self._depths: dict[str, int] = {}  # of the open message, and of its open field

    def leaves_out(self, tag: str, attributes: Attributes) -> bool:
        classes = attributes["class"].split()
        is_forwarder = "from_name" in classes and "forwarded" in self._depths
        return is_forwarder or "service" in classes

    def enter(self, tag: str, attributes: Attributes) -> None:
        classes = attributes["class"].split()
        if self._field:
            self.text("\n" if tag in ("br", "blockquote", "pre") else "")
        elif "message" in classes:
            self._id, self._size = attributes["id"].removeprefix("message"), 0
            self._fields["text"], self._depths = [], {"message": len(self.path)}
        elif "forwarded" in classes:
            self._depths["forwarded"] = len(self.path)
        elif "date" in classes:
            self._date = attributes["title"]
        elif field := _FIELDS.get(" ".join(classes)):  # a message with no name is from the last one's author
            self._field, self._fields[field], self._depths["field"] = field, [], len(self.path)

    def leave(self, tag: str) -> None:
        if self._field:
            self.text("\n" if tag in ("blockquote", "pre") else "")
            self._field = "" if len(self.path) == self._depths["field"] else self._field
        elif len(self.path) == self._depths.get("message"):
            id = int(self._id) if self._id.isdecimal() and len(self._id) < 19 else self._id
            fields = {name: "".join(texts).strip() for name, texts in self._fields.items()}
            self.messages.append({"id": id, "date": self._date, **fields})
            self._depths = {}

    def text(self, text: str) -> None:
        if self._field:
            self._fields[self._field].append(text)
            self._size += len(text)
            if self._size > MAX_RECORD_CHARACTERS:
                raise PastLimit(ROW, MAX_RECORD_CHARACTERS, "characters")
