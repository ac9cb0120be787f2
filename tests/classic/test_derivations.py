import subprocess
import sys

import pytest

import sostav
from sostav.classic import SYSTEMS, derive
from sostav.formats.conllu_reader import read_conllu
from sostav.reading.decoding import lines
from trees import all_trees, dominates_its_span

WINTER = "1\tПришла\t_\tVERB\t_\t_\t0\troot\t_\t_\n2\tхолодная\t_\tADJ\t_\t_\t3\tamod\t_\t_\n"
WINTER += "3\tзима\t_\tNOUN\t_\t_\t1\tnsubj\t_\t_\n\n"
CROSSING = (
    "".join(f"{id}\tда\t_\tX\t_\t_\t{head}\tdep\t_\t_\n" for id, head in enumerate((3, 0, 2), 1)) + "\n"
)


def check(trees):
    counts = dict.fromkeys(SYSTEMS, 0)
    for heads in trees:
        built = {system: not derive(heads, system).missing for system in SYSTEMS}
        projective = dominates_its_span(heads)
        assert built["arc-standard"] == built["arc-eager"] == built["covington"] == projective, heads
        assert (
            built["swap"] >= built["attardi"] >= projective >= built["covington-published"] and built["swap"]
        )
        counts = {system: count + built[system] for system, count in counts.items()}
    assert counts["swap"] > counts["attardi"] > counts["covington"] > counts["covington-published"] > 0
    return counts


def test_every_tree_of_up_to_six_words():
    counts = check(heads for size in range(1, 7) for heads in all_trees(size))
    assert counts["swap"] == sum(size ** (size - 1) for size in range(1, 7))  # Cayley's formula
    assert counts["covington"] == 1 + 2 + 7 + 30 + 143 + 728  # C(3n - 2, n - 1) / n


def test_the_treebanks(data):
    paths = sorted(data.glob("ud/*/*.conllu"))
    trees = [one.heads for path in paths for one in read_conllu(lines([path.read_text("utf-8")]), path.name)]
    sentences = sum(line.startswith("1\t") for path in paths for line in path.read_text("utf-8").split("\n"))
    assert check(trees)["swap"] == len(trees) == sentences > 7000


@pytest.mark.parametrize(
    ("system", "heads", "transitions"),
    [
        ("arc-standard", (0, 3, 1), "Shift Shift Shift LeftArc RightArc RightArc"),
        ("arc-eager", (0, 3, 1), "RightArc Shift LeftArc RightArc"),
        ("arc-eager", (0, 1, 1), "RightArc RightArc Reduce RightArc"),
        ("attardi", (3, 0, 2), "Shift Shift Shift LeftArc2 RightArc RightArc"),
        ("swap", (3, 0, 2), "Shift Shift Swap Shift Shift LeftArc RightArc RightArc"),
        ("covington", (0, 3, 1), "Shift NoArc NoArc Shift LeftArc NoArc RightArc Root"),
    ],
)
def test_derivations_worked_out_by_the_definitions(system, heads, transitions):
    assert [step.transition for step in derive(heads, system).steps[:-1]] == transitions.split()


def test_published_lsup_fails_as_spiritseva_traces_it():
    steps, missing = derive((0, 3, 1), "covington-published")
    assert [(step.transition, step.arc) for step in steps] == [
        ("Shift", None),
        *(("NoArc", (2, 1)), ("NoArc", (1, 2)), ("Shift", None)),
        *(("LeftArc", (3, 2)), ("NoArc", (3, 1)), ("NoArc", (2, 3)), ("NoArc", (3, 3)), ("Shift", None)),
        ("", None),
    ]
    assert steps[-1].stack == (1, 3) and (1, 3) in missing


@pytest.mark.parametrize("system", SYSTEMS)
def test_the_deepest_tree_and_no_tree(system):
    assert not derive(range(500), system).missing
    with pytest.raises(sostav.InputError, match="cycle"):
        derive((2, 1, 0), system)


def test_the_command(cli):
    done = cli("derive", "--system", "arc-eager", stdin=(CROSSING + WINTER).encode("cp1251"), code=1)
    crossing, winter = done.stdout.split("\n\n")
    assert "stuck after step 3; not built: да/3 → да/1" in crossing and "1 of 2 trees" in done.stderr
    assert winter.splitlines()[4].split() == "3 [ROOT Пришла холодная] [зима] LeftArc зима → холодная".split()
    assert "stuck" in cli("derive", "Пришла холодная зима", "--system", "covington-published", code=1).stdout
    rows = map(str.split, cli("derive", "--coverage", stdin=CROSSING + WINTER).stdout.splitlines())
    assert {row[0]: row[-1] for row in rows} == {
        **dict.fromkeys(["projective", "arc-standard", "arc-eager", "covington"], "50.00%"),
        "attardi": "100.00%",
        "swap": "100.00%",
        "covington-published": "0.00%",
    }


def test_parsing_does_not_import_them():
    command = [sys.executable, "-v", "-m", "sostav", "parse", "Светает."]
    imported = subprocess.run(command, capture_output=True, text=True, check=True).stderr
    assert "'sostav.grammar'" in imported and "sostav.classic" not in imported
