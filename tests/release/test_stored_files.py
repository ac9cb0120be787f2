"""What users stored with a release opens whole."""

import json
import pickle
import shutil
from pathlib import Path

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
MODELS = sorted(Path(__file__).parent.glob("*/*.model"))
since_0_2 = pytest.mark.parametrize("release", ["0.2.0"], indirect=True)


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
    if release.name == "0.1.0":
        assert all(name in data for name in (b"grammar.unit", b"grammar.labels", b"dependency.tags"))
    sentences, subject, clauses = pickle.loads(data)
    assert_whole(sentences, saved)
    assert sentences == sostav.loads(saved) == pickle.loads(pickle.dumps(sentences))
    assert (subject.text, subject.parent.type) == ("Старый кот", "core")
    (stored,), (found,) = clauses, sentences[0].clauses()
    assert (stored.unit, stored.subjects, stored.predicate) == (found.unit, found.subjects, found.predicate)
    # The releases called the place an object, and what they stored still does.
    assert [one.text for one in stored.objects] == [one.text for one in found.adverbials] == ["у печки"]


@since_0_2
def test_pickled_views(release, saved):
    views = pickle.loads((release / "views.pickle").read_bytes())
    assert views == pickle.loads(pickle.dumps(views))
    lines = (release / "school.jsonl").read_text("utf-8").splitlines()
    for analysis, line in zip(views["analyses"], lines, strict=True):
        assert holds(analysis.to_dict(explain=True), json.loads(line))
    assert views["analyses"][0].members[0].label == "согласованное определение"

    assert [root.text for root in views["phrases"]] == TEXTS
    assert_whole([root.sentence for root in views["phrases"]], saved)
    noun = views["phrases"][0].find("NP")
    assert (noun.text, noun.head.text, noun.parent.label) == ("Старый кот", "кот", "S")
    nouns = views["noun phrases"][:2]
    assert [(one.normal_form, one.start) for one in nouns] == [("старый кот", 0), ("печка", 18)]

    clause = views["clauses"][-1]
    assert (clause.predicate.text, clause.unit.sentence.text) == ("пили", TEXTS[2])
    assert [one.text for one in clause.subjects + clause.objects] == ["Мы", "чай", "кофе"]


@since_0_2
def test_pickled_analyzers(release):
    default, natasha = pickle.loads((release / "analyzers.pickle").read_bytes())
    assert [nlp(TEXTS[0])[0].parser for nlp in (default, natasha)] == ["refined", "natasha"]
    assert "nonprojective" in repr(natasha)


@since_0_2
@pytest.mark.parametrize("name", ["school.jsonl", "keys.txt"])
def test_school_keys(release, cli, name):
    """The first sentence of each file is the same, and the other two are not."""
    done = cli("eval", release / name, "--predicted", release / "school.jsonl", "--json")
    (metrics,) = json.loads(done.stdout).values()
    assert metrics["sentences"] == 3
    assert metrics["bases"] == pytest.approx(1 if name == "school.jsonl" else 1 / 3, abs=0.001)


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


def assert_same_trees(model):
    trees = json.loads(model.with_suffix(".trees.json").read_text("utf-8"))
    nlp = sostav.load(model.name.partition(".")[0], model=str(model))
    for sentence, old in zip(nlp.pipe(trees), trees.values(), strict=True):
        for token, (upos, feats, head, deprel) in zip(sentence.tokens, old, strict=True):
            assert (token.upos, token.head, token.deprel) == (upos, head, deprel), sentence.text
            assert set(feats.split("|")) - {"_"} <= set(str(token.feats).split("|")), sentence.text


@pytest.mark.parametrize("model", MODELS, ids=lambda path: f"{path.parent.name}-{path.stem}")
def test_a_trained_model_gives_the_same_trees(model, tmp_path, monkeypatch):
    """That of `accurate` runs from the cache that its release prepared."""
    if model.stem == "accurate":
        monkeypatch.setenv("SOSTAV_CACHE", str(shutil.copytree(model.with_name("cache"), tmp_path / "cache")))
    assert_same_trees(model)


@since_0_2
def test_a_model_of_accurate_can_be_prepared_anew(release, cli, tmp_path, monkeypatch):
    monkeypatch.setenv("SOSTAV_CACHE", str(tmp_path))
    model = release / "accurate.model"
    cli("models", "download", "accurate", "--model", model, "--from", release / "encoder")
    assert_same_trees(model)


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
        school = facts.get("school", False)
        again = SubmitJobRequest(text=facts["text"], explain=True, school=school, idempotency_key="once")
        assert stack.stub.SubmitJob(again).job_id == facts["finished job"]
        pending = eventually(lambda: results("pending job"))
        assert [one.text for one in pending] == TEXTS
        assert {one.HasField("school") for one in finished + pending} == {school}
        if school:
            assert [job[0].school.clauses[0].base for job in (finished, pending)] == ["кот спал"] * 2
        if (remote := release / "remote.pickle").exists():
            with pickle.loads(remote.read_bytes().replace(b"HOST:PORT", stack.address.encode())) as nlp:
                assert [one.text for one in nlp(facts["text"])] == TEXTS

        addresses = [address for _, address in stack.children() if address]
        metrics = "".join(fetch(f"http://{address}/metrics").read().decode() for address in addresses)
        assert [name for name in facts["metrics"] if f"# TYPE {name} " not in metrics] == []
