"""Damaged documents give text or an `InputError`, and nothing else. SOSTAV_FUZZ_ROUNDS makes the run longer."""

import io
import json
import os
import random
import zipfile
from contextlib import suppress
from pathlib import Path

import pytest

from made_documents import zipped
from sostav import InputError
from sostav.reading.files import opened
from sostav.reading.kinds import TABLES
from sostav.reading.source import Source
from sostav.reading.tables import Columns

ROUNDS = int(os.environ.get("SOSTAV_FUZZ_ROUNDS", "60"))
SAMPLES = {path.name: path.read_bytes() for path in sorted((Path(__file__).parent / "documents").iterdir())}
SAMPLES |= {
    "a.srt": "1\n00:00:01,000 --> 00:00:02,000\n<i>Кот</i>\n\n2\n00:00:03,000 --> 00:00:04,000\n- Да\n".encode(),
    "a.vtt": "WEBVTT\n\nNOTE а\n\nб\n00:01.000 --> 00:02.000\n<v Я>Кот<00:01.500> &amp; пёс\n".encode(),
    "a.csv": 'id;text\n1;"Кот; ""пёс""\nи ёж"\n2;Да\n'.encode(),
    "a.json": json.dumps([{"id": 1, "text": "Да"}, {"id": [2], "text": "Нет"}], indent=1).encode(),
    "a.jsonl": b'{"text": "a"}\n[{"text": "b"}]\n{"id": 2, "text": null}\n',
    "a.eml": b"Subject: =?utf-8?B?0JTQsA==?=\nContent-Type: multipart/mixed; boundary=a\n\n--a\n"
    b'Content-Type: text/html; charset="koi8-r"\nContent-Transfer-Encoding: base64\n\nPHA+5ME=\n--a--',
    "result.json": b'{"name": "a", "messages": [{"id": 1, "text": ["a", {"text": "b"}]}, {"text": "c"}]}',
    "a.fb2.zip": zipped({"a.fb2": SAMPLES["pandoc.fb2"]}),
}
INSERTS = [
    *(
        b"<",
        b">",
        b"&",
        b'"',
        b"\n",
        b"\r",
        b"\0",
        b"\xff",
        b"-1",
        b"9" * 5000,
        b"1e999",
        b"nan",
        b"../",
        b"[",
    ),
    *(b"&#0;", b"&#xD800;", b"&#" + b"9" * 5000 + b";", b"<!--", b"<![CDATA[", b"<pre>", b"</p>", b"-->"),
    *(b"<meta charset=idna>", b"<meta charset=unicode_escape>\\ud800", "²٣".encode()),
]


def damaged(data, chance):
    data = bytearray(data)
    for _ in range(chance.randint(1, 4)):
        start = chance.randrange(len(data) + 1)
        if chance.random() < 0.5:  # in a value, where the markup survives it
            start = data.find(chance.choice([b'="', b">"]), start) + chance.randint(1, 2)
        end = start + chance.choice([0, 0, 1, 1, 8, 200])
        other = chance.randrange(len(data) + 1)
        data[start:end] = chance.choice(
            [b"", chance.randbytes(1), chance.choice(INSERTS), data[other : other + 40]]
        )
    return bytes(data)


def variant(data, chance):
    """Damage to an archive seldom gets past its checksums, so mostly a member is damaged and packed again."""
    if not data.startswith(b"PK") or chance.random() < 0.2:
        return damaged(data, chance)
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        members = {name: archive.read(name) for name in archive.namelist()}
    for name in chance.sample(list(members), min(2, len(members))):
        members[name] = damaged(members[name], chance)
        if chance.random() < 0.1:
            del members[name]
    return zipped(members)


@pytest.mark.filterwarnings("ignore::UserWarning")
@pytest.mark.parametrize("name", SAMPLES)
def test_damaged_files(name):
    read = 0
    for seed in range(ROUNDS // 20 if name.endswith(".pdf") else ROUNDS):
        source = Source.of_bytes(name, variant(SAMPLES[name], random.Random(f"{name} {seed}")))
        print("seed", seed)
        with suppress(InputError), opened(source) as content:
            found = content.records(Columns(), print) if content.kind in TABLES else content.text()
            read += bool(list(found))
    assert read  # or the damage is too heavy to reach the readers
