"""An analyzer in other processes: its own, those of `multiprocessing`, and those of a Dask cluster."""

import multiprocessing
import os
import pickle
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pandas as pd
import pytest

import sostav
import sostav_refined
from stack import own_environment

TEXTS = ["Пришла весна. Тает снег.", "", "Поют птицы."]
MODEL = Path(sostav_refined.__file__).with_name("model.onnx")


def test_processes_keep_the_order_the_contexts_and_the_rows_before_a_fault(natasha):
    pairs = [(text, lambda: None) for text in TEXTS * 100]  # such contexts cannot be pickled
    done = []
    with pytest.raises(sostav.InputError, match="position 300"):
        done.extend(natasha.documents([*pairs, (None, 0)], as_tuples=True, n_process=2))
    assert done == list(natasha.documents(pairs, as_tuples=True))
    assert not multiprocessing.active_children()


def test_a_script_needs_no_main_guard(tmp_path):
    script = "import sostav\nprint(*sostav.load('natasha').pipe(['Идёт снег.'], n_process=2))"
    (tmp_path / "script.py").write_text(script, "utf-8")
    done = subprocess.run(
        [sys.executable, tmp_path / "script.py"], capture_output=True, env=own_environment()
    )
    assert (done.stdout.decode(), done.stderr) == ("<Sentence 'Идёт снег.'>\n", b"")


def test_a_worker_loads_the_model_once_with_the_settings_of_the_original(tmp_path, monkeypatch):
    shutil.copy(MODEL, tmp_path / "own.onnx")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("SOSTAV_REFINED_MODEL", "own.onnx")
    nlp = sostav.load("refined")
    monkeypatch.undo()
    assert pickle.loads(pickle.dumps(nlp)) is nlp
    context = multiprocessing.get_context("spawn")
    with context.Pool(1) as used, context.Pool(1) as fresh:
        assert used.apply(nlp, [TEXTS[0]]) == nlp(TEXTS[0])
        (tmp_path / "own.onnx").unlink()
        assert used.map(nlp, TEXTS, chunksize=1) == list(nlp.documents(TEXTS))
        with pytest.raises(sostav.ParserNotAvailableError, match=r"own\.onnx"):
            fresh.apply(nlp, [TEXTS[0]])
        with pytest.raises(sostav.InputError, match="leave out n_process"):
            used.apply(nlp.parse_tokens, [[["Да"]]], {"n_process": 2})


def test_a_key_from_the_environment_stays_out_of_a_pickle(stack, monkeypatch):
    monkeypatch.setenv("SOSTAV_API_KEY", "not-for-the-pickle")
    with sostav.connect(stack.address) as remote:
        assert b"not-for-the-pickle" not in pickle.dumps(remote)


def test_the_documented_recipe_on_a_dask_cluster(tmp_path, monkeypatch):
    from distributed import Client, LocalCluster

    page = (Path(__file__).parents[2] / "docs/usage.md").read_text("utf-8")
    (recipe,) = re.findall(r"^```python\n(import dask.*?)^```", page, re.M | re.S)
    monkeypatch.chdir(tmp_path)
    Path("corpus").mkdir()
    parts = [TEXTS, [None], TEXTS[::-1], TEXTS]
    for number, texts in enumerate(parts):
        ids = [f"{number}-{row}" for row in range(len(texts))]
        pd.DataFrame({"id": ids, "text": texts}, dtype="string").to_parquet(f"corpus/{number}.parquet")

    cluster = LocalCluster(
        n_workers=2,
        threads_per_worker=1,
        host="127.0.0.1",
        dashboard_address=None,
        # Even with no dashboard the scheduler serves HTTP, by default on every interface.
        scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
        local_directory=tmp_path / "dask",
    )
    with cluster, Client(cluster) as client:
        exec(recipe, names := {})
        loaded = client.run(lambda: (os.getpid(), len(sostav.analyzers.local._kept)))
    assert max(count for _, count in loaded.values()) == 1
    assert len({os.getpid(), *(pid for pid, _ in loaded.values())}) == 3

    table = pd.read_parquet("parsed")
    expected = [
        (f"{number}-{row}", sentence)
        for number, texts in enumerate(parts)
        for row, text in enumerate(texts)
        for sentence in names["nlp"](text or "")
    ]
    assert [(id, *sostav.loads(line)) for id, line in zip(table.id, table.json, strict=True)] == expected
