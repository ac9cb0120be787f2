"""Records a release: its interface, and one of each kind of file that its users keep.

Run it once, with that release installed:
    PYTHONPATH=tests:benchmarks python tests/release/make_fixtures.py tests/release/VERSION
It uses the internals of 0.2.0, so a later release may need changes here. The files are never made again.
"""

import asyncio
import contextlib
import dataclasses
import inspect
import json
import os
import pickle
import re
import shutil
import subprocess
import sys
import tempfile
from functools import partial
from importlib.metadata import distribution
from pathlib import Path
from unittest.mock import patch

import click
import spacy
from sostav.training import Example, Lesson
from spacy.tokens import DocBin

import sostav
import sostav.classic
import tiny_encoder
from sostav import cli
from sostav.classic.stack_lstm import model as lstm_model
from sostav.classic.stack_lstm import training as lstm_training
from sostav.formats import FORMATS
from sostav.scoring.bundled import suite
from sostav.serving.embedded import valkey_command
from sostav.serving.queue import JOBS
from sostav.serving.settings import Settings, variable
from sostav.serving.store import connect_redis, wait_for_redis
from sostav.wire.v1.analyzer_pb2 import GetJobRequest, SubmitJobRequest
from sostav_accurate.training import loop as accurate
from sostav_gateway.job_store import JobStore
from sostav_refined.stacked.training import loop as stacked
from sostav_refined.training import loop as distilled
from stack import Stack, eventually, fetch

TEXT = "Старый кот спал у печки. «Пора вставать!» — сказала хозяйка, когда рассвело. Мы пили чай и кофе."
LESSON = [Example(case.segment.words, case.dependencies) for case in suite()[::40]]
KEYS = """\
# Every sign of the notation.
Старый/о кот/п спал/с {у печки}/об|д.
= повеств, простое | двусост, не осложнено
Когда стемнело/с1, мы/п2, конечно/-, ушли/с2.
= СПП | времени, безличное | двусост, вводной
Цена/п выросла/с на 1\\/2.
"""
FOREVER = 2**31 - 1  # seconds that the finished job is kept


def write_json(path, value):
    """An item of the top level on each line, which keeps the file short and easy to search."""
    items = (json.dumps({key: item}, ensure_ascii=False)[1:-1] for key, item in value.items())
    path.write_text("{\n" + ",\n".join(items) + "\n}\n", "utf-8")


def parameters(function):
    found = inspect.signature(function).parameters.values()
    return [
        [one.name, one.kind.name, None if one.default is one.empty else repr(one.default)] for one in found
    ]


def described(name, value):
    """The parameters of each public callable; null for any other attribute."""
    is_error = isinstance(value, type) and issubclass(value, Exception)
    names = {name: parameters(value) if callable(value) and not is_error and name != "Parser" else None}
    for member, item in getattr(value, "__dict__", {}).items():
        if not member.startswith("_") or member in ("__call__", "__iter__", "__enter__"):
            is_method = inspect.isfunction(item) or isinstance(item, classmethod)
            names[f"{name}.{member}"] = parameters(getattr(value, member)) if is_method else None
    return names


def record_names(folder):
    names = {}
    for prefix, module in (("", sostav), ("classic.", sostav.classic)):
        for name in module.__all__:
            names |= described(prefix + name, getattr(module, name))
    write_json(folder / "names.json", names)


def record_commands(folder):
    """The flags of each command, with the choices of those that have any."""
    commands, waiting = {}, [("sostav", cli.sostav)]
    for path, command in waiting:
        options = (one for one in command.params if isinstance(one, click.Option))
        commands[path] = {
            flag: list(getattr(one.type, "choices", ()))
            for one in options
            for flag in one.opts + one.secondary_opts
        }
        if isinstance(command, click.Group):
            context = click.Context(command)
            waiting += [
                (f"{path} {name}", command.get_command(context, name))
                for name in command.list_commands(context)
            ]
    write_json(folder / "commands.json", commands)


def record_sentences(folder):
    sentences = sostav.load()(TEXT)
    saved = "".join(sostav.dumps(sentence, "json", explain=True) for sentence in sentences)
    (folder / "sentences.jsonl").write_text(saved, "utf-8")
    values = sentences, sentences[0].tree.find("subject"), sentences[0].clauses()
    (folder / "sentences.pickle").write_bytes(pickle.dumps(values))
    nlp = spacy.blank("ru")
    nlp.add_pipe("sostav")
    DocBin(docs=[nlp(TEXT)], store_user_data=True).to_disk(folder / "documents.spacy")
    command = [sys.executable, "-m", "sostav", "regress", folder / "regression.baseline", "-i", "-"]
    subprocess.run(command, input=TEXT.encode(), check=True)


def record_views(folder):
    nlp = sostav.load()
    sentences = nlp(TEXT)
    (folder / "school.jsonl").write_text(sostav.dumps(sentences, "school-json", explain=True), "utf-8")
    (folder / "keys.txt").write_text(KEYS, "utf-8")
    views = {
        "analyses": [one.school() for one in sentences],
        "phrases": [one.phrases() for one in sentences],
        "noun phrases": [phrase for one in sentences for phrase in one.noun_phrases()],
        "clauses": [clause for one in sentences for clause in one.clauses()],
    }
    (folder / "views.pickle").write_bytes(pickle.dumps(views))
    analyzers = nlp, sostav.load("natasha", decoder="nonprojective")
    (folder / "analyzers.pickle").write_bytes(pickle.dumps(analyzers))


def record_models(folder):
    """The release's trainers with the narrowest layers that learn a few sentences."""
    lesson = Lesson(LESSON, [], 80, 0, len)
    narrow = {"width": 16, "arc": 8, "message": 4, "label": 8}

    def patched(loop, rate, shape, **others):
        pace = loop._PACE._replace(rate=rate)
        return patch.multiple(loop, _PACE=pace, Shape=partial(loop.Shape, **shape), **others)

    shape = {"width": 16, "arc": 8, "relation": 8, "spelling": 1}
    with (
        patched(stacked, 2e-2, shape, _DROPOUT=0, _STRENGTHS=(0,)),
        (folder / "refined.model").open("wb") as stream,
    ):
        stacked.train(lesson, stream)
    shape = narrow | {"buckets": 256, "spelling": 4, "word": 16, "heads": 2, "hidden": 16, "before": 1}
    with (
        patched(distilled, 2e-2, shape, _DROPOUT=distilled.Dropout(0), _STRENGTH=0),
        (folder / "refined.distilled.model").open("wb") as stream,
    ):
        distilled.learn(lesson._replace(epochs=150), [], None, stream)
    with (
        patch.multiple(lstm_model, _ITEM=8, _CELL=8, _SMALL=1, _STATE=16, _DROPOUT=0),
        patch.multiple(lstm_training, _RATE=3e-2),
        (folder / "stack-lstm.model").open("wb") as stream,
    ):
        lstm_training.train(lesson, stream)
    with patch.object(tiny_encoder, "WIDTH", 8):
        tiny_encoder.write_encoder(folder / "encoder")
    with (
        patched(accurate, 2e-2, narrow | {"rank": 2}, _STRENGTH=0, _REORDERED=0, _MASKED=0),
        (folder / "accurate.model").open("wb") as stream,
    ):
        accurate.train(lesson._replace(epochs=150, encoder="./encoder"), stream)
    for model in folder.glob("*.model"):
        nlp = sostav.load(model.name.partition(".")[0], model=str(model))
        sentences = nlp.pipe(case.segment.text for case in suite()[::40])
        trees = {
            one.text: [[token.upos, str(token.feats), token.head, token.deprel] for token in one.tokens]
            for one in sentences
        }
        write_json(model.with_suffix(".trees.json"), trees)
    for lock in folder.glob("cache/accurate/*.lock"):
        lock.unlink()


async def add_pending_job(socket):
    """With no service running, so that the job stays as the gateway stored it."""
    settings = Settings(redis_url=f"unix://{socket}")
    redis = connect_redis(settings)
    await wait_for_redis(settings)
    id = await JobStore(redis, settings).submit(SubmitJobRequest(text=TEXT, school=True), "", 3)
    for job in await redis.zrange(
        JOBS, 0, -1
    ):  # due at once, whatever the clock of the machine that tests it
        await redis.zadd(JOBS, {job: 0})
    for key in await redis.keys():  # Celery's own keys name the machine
        if not key.startswith((b"sostav:job", b"sostav:repeat")):
            await redis.delete(key)
    await redis.bgrewriteaof()
    while (await redis.info("persistence"))["aof_rewrite_in_progress"]:
        await asyncio.sleep(0.1)
    await redis.aclose()
    return id


def record_services(folder, scratch):
    with Stack(scratch, "--result-ttl", str(FOREVER)) as stack:
        with sostav.connect(stack.address, "refined", timeout=60) as remote:
            # Protocol 0 is text, so a test can put the address of its own server in.
            pickled = pickle.dumps(remote, 0).replace(stack.address.encode(), b"HOST:PORT")
        (folder / "remote.pickle").write_bytes(pickled)
        finished = stack.stub.SubmitJob(
            SubmitJobRequest(text=TEXT, explain=True, school=True, idempotency_key="once")
        ).job_id
        eventually(lambda: stack.stub.GetJob(GetJobRequest(job_id=finished)).results, 300)
        addresses = [address for _, address in stack.children() if address]
        pages = [fetch(f"http://{address}/metrics").read().decode() for address in addresses]
    metrics = set(re.findall(r"# TYPE (sostav_\w+(?<!_created)) ", "".join(pages)))
    with subprocess.Popen(valkey_command(stack.data, scratch / "socket")) as valkey:
        pending = asyncio.run(add_pending_job(scratch / "socket"))
        valkey.terminate()
    shutil.copytree(stack.data / "queue", folder / "data/queue", ignore=shutil.ignore_patterns("*.log"))
    facts = {
        "text": TEXT,
        "finished job": finished,
        "pending job": pending,
        "school": True,
        "metrics": sorted(metrics),
        "variables": [variable(field.name) for field in dataclasses.fields(Settings)],
        "formats": list(FORMATS),
        "entry points": [[one.group, one.name] for one in distribution("sostav").entry_points],
    }
    write_json(folder / "facts.json", facts)


if __name__ == "__main__":
    target = Path(sys.argv[1]).absolute()
    target.mkdir()
    subprocess.run(
        ["buf", "build", "proto", "--exclude-source-info", "-o", target / "proto.binpb"], check=True
    )
    record_names(target)
    record_commands(target)
    record_sentences(target)
    record_views(target)
    # The encoder's path is kept in the model, so it must be relative.
    with contextlib.chdir(target), patch.dict(os.environ, SOSTAV_CACHE="cache"):
        record_models(target)
    with tempfile.TemporaryDirectory() as temporary:
        record_services(target, Path(temporary))
