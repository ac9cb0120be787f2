"""What users stored with the release opens whole."""

import json
import pickle
import shutil

import pytest

import sostav
from sostav.wire.v1.analyzer_pb2 import GetJobRequest, SubmitJobRequest
from stack import Stack, eventually, fetch
from trees import assert_lossless

TEXTS = [
    "Старый кот спал у печки.",
    "«Пора вставать!» — сказала хозяйка, когда рассвело.",
    "Мы пили чай и кофе.",
]


@pytest.fixture(scope="module")
def saved(release):
    return (release / "sentences.jsonl").read_text("utf-8")


def holds(new, old):
    """Whether JSON has all that the old had. Objects may have gained fields."""
    if isinstance(old, dict):
        return all(key in new and holds(new[key], value) for key, value in old.items())
    if isinstance(old, list):
        return len(new) == len(old) and all(map(holds, new, old))
    return new == old


def assert_whole(sentences, saved):
    assert [sentence.text for sentence in sentences] == TEXTS
    for sentence, line in zip(sentences, saved.splitlines(), strict=True):
        assert_lossless(sentence)
        assert holds(json.loads(sostav.dumps(sentence, "json", explain=True)), json.loads(line))


def test_saved_json(saved):
    assert_whole(sostav.loads(saved), saved)


def test_pickles(release, saved):
    data = (release / "sentences.pickle").read_bytes()
    assert all(name in data for name in (b"grammar.unit", b"grammar.labels", b"dependency.tags"))
    sentences, subject, clauses = pickle.loads(data)
    assert_whole(sentences, saved)
    assert sentences == sostav.loads(saved) == pickle.loads(pickle.dumps(sentences))
    assert (subject.text, subject.parent.type) == ("Старый кот", "core")
    assert clauses == sentences[0].clauses()


def test_a_spacy_docbin(release, saved):
    spacy = pytest.importorskip("spacy")
    nlp = spacy.blank("ru")
    nlp.add_pipe("sostav")
    (doc,) = (
        spacy.tokens.DocBin(store_user_data=True).from_disk(release / "documents.spacy").get_docs(nlp.vocab)
    )
    assert [sentence.text for sentence in doc._.sostav] == TEXTS
    assert [token._.part for token in doc[:3]] == ["definition", "subject", "predicate"]
    assert doc[:2]._.labels == ("subject",)


def test_a_regression_baseline(release, cli, tmp_path):
    """The trees of today's parser may differ from those in it, but not that of its simplest sentence."""
    baseline = shutil.copy(release / "regression.baseline", tmp_path)
    compared = cli("regress", baseline, code=None)
    assert compared.returncode in (0, 1) and "sentence 1" not in compared.stdout
    cli("regress", baseline, "--accept")
    accepted = (tmp_path / "regression.baseline").read_text("utf-8")
    assert [json.loads(line[6:]) for line in accepted.splitlines() if line.startswith("text: ")] == TEXTS


@pytest.mark.parametrize("parser", ["refined", "stack-lstm"])
def test_a_trained_model_gives_the_same_trees(release, recorded, parser):
    trees = recorded(f"{parser}.trees")
    nlp = sostav.load(parser, model=str(release / f"{parser}.model"))
    for sentence, old in zip(nlp.pipe(trees), trees.values(), strict=True):
        for token, (upos, feats, head, deprel) in zip(sentence.tokens, old, strict=True):
            assert (token.upos, token.head, token.deprel) == (upos, head, deprel), sentence.text
            assert set(feats.split("|")) - {"_"} <= set(str(token.feats).split("|")), sentence.text


def test_a_data_folder_keeps_its_jobs_and_the_services_their_metrics(release, recorded, saved, tmp_path):
    facts = recorded("facts")
    shutil.copytree(release / "data", tmp_path / "data")
    with Stack(tmp_path) as stack:

        def results(job):
            return [one.sentence for one in stack.stub.GetJob(GetJobRequest(job_id=facts[job])).results]

        finished = results("finished job")
        assert [one.text for one in finished] == TEXTS
        old_tokens = [token for line in saved.splitlines() for token in json.loads(line)["tokens"]]
        assert [(token.text, token.head) for one in finished for token in one.tokens] == [
            (token["text"], token["head"]) for token in old_tokens
        ]
        again = SubmitJobRequest(text=facts["text"], explain=True, idempotency_key="once")
        assert stack.stub.SubmitJob(again).job_id == facts["finished job"]
        assert [one.text for one in eventually(lambda: results("pending job"))] == TEXTS

        addresses = [address for _, address in stack.children() if address]
        metrics = "".join(fetch(f"http://{address}/metrics").read().decode() for address in addresses)
        assert [name for name in facts["metrics"] if f"# TYPE {name} " not in metrics] == []
