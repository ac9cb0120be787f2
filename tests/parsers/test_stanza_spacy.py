"""Tiny real Stanza and spaCy models, trained on the suite, through the loaders, workers, queue and gateway."""

import hashlib
import json
import sys
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

import pytest

import sostav
from sostav.scoring.bundled import suite
from stack import Stack, eventually
from trees import assert_lossless

CASES = suite()[::5]
TEXTS = [case.segment.text for case in CASES]


@pytest.fixture(scope="module")
def served(models, tmp_path_factory):
    env = {f"SOSTAV_{name.upper()}_MODEL": path for name, path in models.items()}
    with Stack(tmp_path_factory.mktemp("stack"), "--parser", "stanza", "--parser", "spacy", env=env) as stack:
        yield stack


@pytest.mark.parametrize("name", ["stanza", "spacy"])
def test_in_process_and_served(models, served, name):
    odd = ["Он спит. Она поёт. Все дома.", "20 000 🙂 <b>", "."]
    local = list(sostav.load(name, model=models[name]).pipe(TEXTS + odd, split="lines"))
    for sentence in local:
        assert_lossless(sentence)
        assert sentence.parser == name and [token.deprel for token in sentence.tokens].count("root") == 1
    assert not any(sentence.defects for sentence in local)
    right = [
        (token.head, token.upos) == gold
        for sentence, case in zip(local, CASES, strict=False)
        for token, gold in zip(
            sentence.tokens, zip(case.dependencies.heads, case.dependencies.upos, strict=True), strict=True
        )
    ]
    assert sum(right) > 0.6 * len(
        right
    )  # it has learnt its own sentences, and the columns are in their places

    with sostav.connect(served.address, name) as remote:
        assert list(remote.pipe(TEXTS + odd, split="lines")) == local
    assert eventually(lambda: served.metric("evaluator", "sostav_sentences_total", parser=name) == len(local))


def test_stanza_never_pads_a_batch_far_beyond_its_text(models, monkeypatch):
    """Its relation scorer takes 1.8 KB for each pair of padded tokens, with the published model."""
    from stanza.models.depparse.trainer import Trainer

    from sostav_stanza import StanzaParser

    parser, pairs, predict = StanzaParser(models["stanza"]), [], Trainer.predict
    parser._pipeline.processors["depparse"].config["batch_size"] = 5000  # tokens, as in the published model

    def measured(self, batch, **options):
        sentences, longest = batch[0].shape
        pairs.append(sentences * longest**2)
        return predict(self, batch, **options)

    monkeypatch.setattr(Trainer, "predict", measured)
    sentences = [["кот"] * length for length in [*range(1, 26)] * 5]
    sentences[40:40] = [["кот"] * 100, ["кот"] * 140]
    assert [len(tree.heads) for tree in parser.parse(sentences)] == list(map(len, sentences))
    assert max(pairs) * 1800 < 300e6 and len(pairs) <= 3
    assert parser.parse([]) == []


def test_the_command_takes_a_model(cli, models):
    done = cli("parse", TEXTS[0], "--parser", "spacy", "--model", models["spacy"], "-f", "json")
    assert (json.loads(done.stdout)["parser"], done.stderr) == ("spacy", "")
    assert "no choice of model" in cli("parse", "Да", "--parser", "natasha", "--model", "x", code=2).stderr


@pytest.mark.parametrize("name", ["stanza", "spacy"])
def test_a_missing_extra_gives_the_command(monkeypatch, name):
    monkeypatch.setitem(sys.modules, name, None)
    with pytest.raises(sostav.ParserNotAvailableError, match=f"run: .*python.* -m pip install '{name}>="):
        sostav.load(name)


def test_a_missing_spacy_model_gives_the_command_that_calls_its_downloader(monkeypatch, tmp_path):
    from click.testing import CliRunner

    from sostav.cli.models import download

    with pytest.raises(
        sostav.ParserNotAvailableError, match=r"-m sostav models download spacy --model ru_absent$"
    ):
        sostav.load("spacy", model="ru_absent")
    with pytest.raises(sostav.ParserNotAvailableError, match="name a folder"):
        sostav.load("spacy", model=str(tmp_path))
    asked = []
    monkeypatch.setattr("spacy.cli.download", asked.append)  # it can only fetch from its own host
    assert CliRunner().invoke(download, ["spacy"]).exit_code == 0
    assert asked == ["ru_core_news_lg"]


def test_stanza_downloads_only_when_asked(cli, models, tmp_path):
    from stanza.resources.common import DEFAULT_RESOURCES_VERSION

    hub, requests = Path(models["stanza"]), []
    resources = json.loads((hub / "resources.json").read_text())
    for path in hub.glob("ru/*/tiny.pt"):
        resources["ru"][path.parent.name]["tiny"]["md5"] = hashlib.md5(path.read_bytes()).hexdigest()
    (hub / f"resources_{DEFAULT_RESOURCES_VERSION}.json").write_text(json.dumps(resources))

    class Hub(SimpleHTTPRequestHandler):
        def log_message(self, *args):
            requests.append(self.path)

    with ThreadingHTTPServer(("127.0.0.1", 0), partial(Hub, directory=hub)) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        url = f"http://127.0.0.1:{server.server_port}"
        env = {
            "STANZA_RESOURCES_DIR": str(tmp_path),
            "STANZA_RESOURCES_URL": url,
            "STANZA_MODEL_URL": url + "/{lang}/{filename}",
            "no_proxy": "127.0.0.1",
        }
        message = cli("parse", "Да.", "--parser", "stanza", env=env, code=2).stderr
        assert message.endswith("-m sostav models download stanza\n") and not requests
        message = cli("models", "download", "stanza", "--model", "defualt", env=env, code=2).stderr
        assert "no Russian model 'defualt'" in message and message.endswith("choose one of: default\n")
        cli("models", "download", "stanza", env=env)
        server.shutdown()
    assert "/ru/depparse/tiny.pt" in requests
    done = cli("parse", TEXTS[0], "--parser", "stanza", "-f", "json", env=env)
    assert (json.loads(done.stdout)["parser"], done.stderr) == ("stanza", "")
