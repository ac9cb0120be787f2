import json

import pytest

from sostav import InputError, read_rows, read_text

CHAT = {
    "name": "Дача",
    "type": "private_group",
    "id": 1,
    "messages": [
        {"id": 6, "type": "service", "actor": "Аня", "action": "create_group", "text": ""},
        {"id": 7, "type": "message", "from": "Аня", "text": "Едем?\nСегодня."},
        {
            "id": 8,
            "type": "message",
            "from": "Аня",
            "text": ["Возьми ", {"type": "bold", "text": "зонт"}, "."],
        },
    ],
}
ACCOUNT = {
    "about": "Here is the data you requested. Remember: Telegram is ad free.",
    "contacts": {"list": [{"first_name": "Аня"}]},
    "chats": {"about": "", "list": [{"id": 2, "messages": []}, CHAT]},
}
PAGE = """<!DOCTYPE html><html><body><div class="page_wrap"><div class="page_header"><div class="text bold">Дача</div>
</div><div class="history"><div class="message service" id="message-1"><div class="body details">3 May</div></div>
<div class="message default clearfix" id="message7"><div class="body"><div class="from_name">
Аня </div><div class="text">
Едем?<br>Сегодня. </div></div></div>
<div class="message default clearfix joined" id="message8"><div class="body"><div class="reply_to details">Re</div>
<div class="forwarded body"><div class="from_name">Боря</div><div class="text">Возьми <strong>зонт</strong>.</div>"""


@pytest.mark.parametrize(
    "export",
    [json.dumps(CHAT, sort_keys=True), json.dumps(CHAT, indent=1), json.dumps(ACCOUNT, indent=1), PAGE],
    ids=len,
)
def test_an_export_is_a_table_of_messages(export):
    assert list(read_rows(export.encode())) == [("Едем?\nСегодня.", 7), ("Возьми зонт.", 8)]
    assert [id for _, id in read_rows(export.encode(), id_column="from")] == ["Аня", "Аня"]
    assert read_text(export.encode()) == "Едем?\nСегодня.\n\nВозьми зонт."


def test_an_export_that_is_cut_short_gives_its_messages_first():
    rows = read_rows(json.dumps(CHAT).encode()[:-10], format="jsonl")
    assert next(rows)[1] == 7
    with pytest.raises(InputError, match="not valid JSON"):
        next(rows)


def test_other_objects_with_messages_are_rows():
    assert list(read_rows(b'{"id": 1, "messages": [], "text": "a"}')) == [("a", 1)]
