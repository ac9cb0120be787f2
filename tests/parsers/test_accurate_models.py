"""Training, downloading and preparing a model of `accurate`, on a tiny encoder."""

import shutil
from concurrent.futures import ThreadPoolExecutor

import pytest
from filelock import FileLock

from resuming import assert_resumes_to_the_same_model
from sostav.dependency.defects import find_defects
from sostav.errors import InputError, ParserNotAvailableError
from sostav.plugins.parsers import load_parser
from sostav.plugins.trainers import Example, Lesson, Teaching, labelled_accuracy
from sostav.scoring.bundled import suite
from sostav_accurate import AccurateParser
from sostav_accurate.model_file import ModelFile
from sostav_accurate.pieces import Cutter
from sostav_accurate.training import train
from tiny_encoder import REVISION, WINDOW, Hub, write_encoder

EXAMPLES = [Example(case.segment.words, case.dependencies) for case in suite()]
SENTENCES = [example.words for example in EXAMPLES]


@pytest.fixture(scope="module")
def hub(tmp_path_factory):
    write_encoder(folder := tmp_path_factory.mktemp("hub") / "bert")
    with Hub(folder) as running:
        yield running
        running.shutdown()


def environment(hub, folder):
    hub.sent.clear()
    return {"HF_ENDPOINT": hub.address, "HF_HOME": str(folder / "hub"), "SOSTAV_CACHE": str(folder / "cache")}


@pytest.fixture(scope="module")
def model(cli, hub, treebank, tmp_path_factory):
    folder = tmp_path_factory.mktemp("trained")
    options = ("--architecture", "accurate", "--encoder", "tiny/bert", "--epochs", 4)
    done = cli("train", treebank, "-o", folder / "model", *options, env=environment(hub, folder))
    assert "epoch 4 of 4" in done.stderr and "validation LAS" in done.stderr
    assert not (folder / "model.checkpoints").exists()
    return str(folder / "model")


@pytest.fixture
def prepared(model, hub, tmp_path, monkeypatch):
    """A cache of its own, prepared from a folder."""
    monkeypatch.setenv("SOSTAV_CACHE", str(tmp_path))
    AccurateParser.download(model, str(hub.folder))
    return next((tmp_path / "accurate").glob("*/"))


def test_a_trained_model_has_learnt(model, prepared):
    assert labelled_accuracy(EXAMPLES, load_parser("accurate", model).parse(SENTENCES)) > 0.6


def test_a_provider_gets_full_precision_and_threads_change_nothing(model, hub, prepared, monkeypatch):
    usual = load_parser("accurate", model).parse(SENTENCES)
    monkeypatch.setenv("SOSTAV_ACCURATE_THREADS", "2")
    assert load_parser("accurate", model).parse(SENTENCES[:50]) == usual[:50]
    monkeypatch.setenv("SOSTAV_ACCURATE_PROVIDER", "CPUExecutionProvider")
    AccurateParser.download(model, str(hub.folder))
    full = load_parser("accurate", model).parse(SENTENCES)
    assert full != usual and labelled_accuracy(list(map(Example, SENTENCES, usual)), full) > 0.98


@pytest.mark.parametrize(("name", "value"), [("THREADS", "0"), ("THREADS", "many"), ("PROVIDER", "Abacus")])
def test_a_bad_setting_is_named(model, monkeypatch, name, value):
    monkeypatch.setenv(f"SOSTAV_ACCURATE_{name}", value)
    with pytest.raises(InputError, match=f"SOSTAV_ACCURATE_{name} is '{value}'"):
        load_parser("accurate", model)


def test_parsing_downloads_nothing_and_gives_the_command(cli, model, hub, tmp_path):
    done = cli(
        "parse", "Кот спит.", "--parser", "accurate", "--model", model, code=2, env=environment(hub, tmp_path)
    )
    assert f"sostav models download accurate --model {model}" in done.stderr and not hub.sent


@pytest.mark.parametrize("fault", ["cut", "changed"])
def test_a_broken_download_is_mended(cli, model, hub, tmp_path, fault):
    env, hub.faults = environment(hub, tmp_path), [fault]
    assert "is ready" in cli("models", "download", "accurate", "--model", model, env=env).stderr
    assert hub.sent.count("model.safetensors") == 2
    assert "спит" in cli("parse", "Кот спит.", "--parser", "accurate", "--model", model, env=env).stdout


def test_a_file_that_stays_wrong_is_refused(cli, model, hub, tmp_path):
    env, hub.faults = environment(hub, tmp_path), ["changed"] * 2
    error = cli("models", "download", "accurate", "--model", model, env=env, code=1).stderr
    assert "not the file that the model was trained with" in error
    assert not list(tmp_path.glob("cache/accurate/*/"))


@pytest.mark.parametrize(
    ("served", "edited", "outcome"),
    [
        ([REVISION, "main"], True, "is ready"),
        (["main"], False, "is ready"),
        (["main"], True, "not the file that"),
    ],
    ids=["main was edited", "a mirror has only main", "a mirror has only an edited main"],
)
def test_the_pinned_revision_comes_before_main(
    cli, model, hub, tmp_path, monkeypatch, served, edited, outcome
):
    monkeypatch.setattr(hub, "served", served)
    monkeypatch.setattr(hub, "edited", edited)
    command, code = ("models", "download", "accurate", "--model", model), int(outcome != "is ready")
    assert outcome in cli(*command, env=environment(hub, tmp_path), code=code).stderr


def test_what_a_killed_download_left_is_cleared_but_not_a_running_one(cli, model, hub, tmp_path):
    (blobs := tmp_path / "hub/hub/models--tiny--bert/blobs").mkdir(parents=True)
    for name in ("dead.01234567", "dead.89abcdef", "live.01234567"):
        (blobs / f"{name}.incomplete").write_bytes(b"half")
    with FileLock(tmp_path / "hub/hub/.locks/models--tiny--bert/live.lock"):
        cli("models", "download", "accurate", "--model", model, env=environment(hub, tmp_path))
    assert [path.name for path in blobs.glob("*.incomplete")] == ["live.01234567.incomplete"]


def test_two_downloads_at_once_fetch_each_file_once(cli, model, hub, tmp_path):
    env = environment(hub, tmp_path)
    with ThreadPoolExecutor() as pool:
        runs = [
            pool.submit(cli, "models", "download", "accurate", "--model", model, env=env) for _ in range(2)
        ]
    assert all("is ready" in run.result().stderr for run in runs)
    assert hub.sent.count("model.safetensors") == 1


@pytest.mark.parametrize("name", ["encoder.onnx", "pieces.npy", "manifest.json"])
def test_a_damaged_cache_is_noticed_and_mended(model, hub, prepared, name):
    whole = (prepared / name).read_bytes()
    (prepared / name).write_bytes(whole[:-3] + b"bad")
    with pytest.raises(ParserNotAvailableError, match=r"is damaged .* models download accurate"):
        load_parser("accurate", model)
    AccurateParser.download(model, str(hub.folder))
    assert load_parser("accurate", model).parse([["Кот"]])


def test_a_wrong_folder_is_named(cli, model, hub, tmp_path):
    def error():
        command = ("models", "download", "accurate", "--model", model, "--from", copy)
        return cli(*command, env=environment(hub, tmp_path), code=2).stderr

    copy = shutil.copytree(hub.folder, tmp_path / "copy")
    (copy / "model.safetensors").write_bytes(b"half")
    assert "model.safetensors is damaged" in error()
    (copy / "config.json").unlink()
    assert "name a folder that has config.json" in error() and not hub.sent


def test_each_parser_refuses_the_model_of_the_other(model, tmp_path):
    with pytest.raises(ParserNotAvailableError, match="add --parser accurate"):
        load_parser("refined", model)
    (tmp_path / "other").write_bytes(b"\x08\x09 not safetensors")
    with pytest.raises(ParserNotAvailableError, match="not a model of `accurate`"):
        load_parser("accurate", str(tmp_path / "other"))


def test_windows_give_each_word_its_own_pieces(model, hub, prepared):
    cutter = Cutter(hub.folder / "tokenizer.json", WINDOW)
    words = [chr(0x430 + number % 32) + "ор" * (number % 3) for number in range(500)]
    windows, ends = cutter(words)
    through = [piece for window in windows for piece in window]
    assert len(windows) > 20 and max(map(len, windows)) == WINDOW
    wanted = [(cutter.number(word[0]), cutter.number("##р" if word[1:] else word)) for word in words]
    assert [(through[first], through[last]) for first, last in ends[1:]] == wanted
    assert not find_defects(load_parser("accurate", model).parse([words])[0].heads)


def test_a_stopped_run_resumes_to_the_same_model(hub, tmp_path, monkeypatch):
    monkeypatch.setenv("SOSTAV_CACHE", str(tmp_path))
    lesson = Lesson(EXAMPLES[::8], [], 2, 1, print, encoder=str(hub.folder))
    assert_resumes_to_the_same_model(train, lesson, tmp_path)


def test_a_run_goes_on_from_a_model(model, hub, prepared, tmp_path):
    (own := ModelFile.read(model)).description["encoder"] = str(hub.folder)
    (tmp_path / "start").write_bytes(ModelFile.written(own.arrays(), own.description))
    with (tmp_path / "model").open("wb") as stream:
        train(Lesson(EXAMPLES[:8], [], 1, 1, print, start=str(tmp_path / "start")), stream)
    before, after = (load_parser("accurate", name).parse(SENTENCES) for name in (model, stream.name))
    assert before != after and labelled_accuracy(list(map(Example, SENTENCES, before)), after) > 0.8


def test_it_learns_from_a_teacher_alone(hub, tmp_path, monkeypatch):
    monkeypatch.setenv("SOSTAV_CACHE", str(tmp_path))
    teaching = Teaching("refined", [list(map(tuple, SENTENCES))], 10_000)
    with (tmp_path / "model").open("wb") as stream:
        train(Lesson([], [], 1, 1, print, encoder=str(hub.folder), teaching=teaching), stream)
    assert labelled_accuracy(EXAMPLES, load_parser("accurate", stream.name).parse(SENTENCES)) > 0.3
