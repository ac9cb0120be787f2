import io
import json
import subprocess
import sys

import numpy as np
import pytest

import sostav
from sostav.classic.stack_lstm.machine import Machine
from sostav.classic.stack_lstm.parser import Network
from sostav.classic.stack_lstm.words import Describer
from sostav.classic.transitions import TRANSITION_SYSTEMS
from sostav.grammar.convert import to_sentence
from sostav.plugins.parsers import load_parser
from sostav.plugins.trainers import Example, Lesson, labelled_accuracy, load_trainer
from sostav.scoring.bundled import suite
from trees import assert_lossless

EXAMPLES = [Example(case.segment.words, case.dependencies) for case in suite()[::9]]


@pytest.mark.parametrize("name", TRANSITION_SYSTEMS)
def test_training_and_parsing_compute_the_same(name, monkeypatch):
    """Untrained, the parser takes all sorts of transitions. The batched network must rank each of them first."""
    import torch

    from sostav.classic.stack_lstm.model import Model, Plan
    from sostav.classic.stack_lstm.training import weights_of

    torch.manual_seed(0)
    system = TRANSITION_SYSTEMS[name]
    actions = [(one, relation) for one in system.transitions for relation in ("nsubj", "obj")]
    model = Model(len(actions)).eval()
    for weights in model.parameters():
        weights.data *= 4
    network, batch, apply = (
        Network(weights_of(model), {"system": name, "actions": actions}),
        [],
        Machine.apply,
    )
    with monkeypatch.context() as patch:
        patch.setattr(Machine, "apply", lambda *given: batch[-1][1].append(given[2]) or apply(*given))
        for given in Describer()([one.words for one in EXAMPLES]):
            batch.append((given, []))
            network.parse(given)
    scores = model(plan := Plan(system, actions, batch))
    assert len({actions[action][0] for action in plan.taken}) >= 3
    assert (scores.max(1).values - scores[range(len(scores)), plan.taken]).max() < 1e-3


def test_it_learns(tmp_path):
    load_trainer("stack-lstm")(Lesson(few := EXAMPLES[:10], [], 70, 0, print), stream := io.BytesIO())
    (path := tmp_path / "model").write_bytes(stream.getvalue())
    assert (
        labelled_accuracy(few, load_parser("stack-lstm", str(path)).parse([one.words for one in few])) > 0.9
    )
    for sentence in sostav.load("stack-lstm", model=str(path))("Да\n\n" + "мы шли, и :) " * 30):
        assert_lossless(sentence)


def test_the_commands(cli, cluster, tmp_path):
    trees = "".join(
        sostav.dumps(to_sentence(one.segment, one.dependencies, ""), "conllu") for one in suite()[:40]
    )
    model, flags = tmp_path / "model", ("--architecture", "stack-lstm", "--epochs", 1, "--validation", 0.2)
    assert "validation LAS" in cli("train", "-", *flags, "--system", "swap", "-o", model, stdin=trees).stderr
    done = subprocess.run(
        [
            sys.executable,
            "-v",
            "-m",
            "sostav",
            "parse",
            "Кошка спит.",
            "-f",
            "json",
            "--parser",
            "stack-lstm",
            "--model",
            model,
        ],
        capture_output=True,
        text=True,
    )
    assert json.loads(done.stdout)["parser"] == "stack-lstm" and "'torch'" not in done.stderr
    cluster.serve("parser", "stack-lstm", "--model", str(model))
    assert "--parser stack-lstm" in cli("parse", "Да", "--model", model, code=2).stderr
    with np.load(model) as saved:
        np.savez(tmp_path / "later.npz", **{**saved, "description": '{"version": 2}'})
    (tmp_path / "cut").write_bytes(model.read_bytes()[:999])
    for name, message in (
        ("", "no weights"),
        ("later.npz", "upgrade"),
        ("cut", "damaged"),
        ("absent", "No such"),
    ):
        with pytest.raises(sostav.ParserNotAvailableError, match=message):
            sostav.load("stack-lstm", model=name and str(tmp_path / name))
