import json
import os
import subprocess
import sys
from pathlib import Path

from sostav.formats.deep_json import json_line

# What matters is where the deepest unit ends in orjson's buffer, so the id moves it along.
CHAINS = """
import dataclasses, sostav, trees

for length in (38, 52, 54, 70, 120):
    sentence = trees.chain([("дома", "NOUN", "nmod", -1)], length)
    for shift in range(0, 8192, 24):
        sostav.dumps(dataclasses.replace(sentence, id="x" * shift), "json")
sostav.dumps(trees.extreme_sentences(), "json", explain=True)
"""


def test_deep_trees_stay_inside_orjsons_buffer():
    """Python's debugging allocator ends the process if they do not."""
    env = os.environ | {"PYTHONMALLOC": "debug"}
    tests = Path(__file__).parents[1]
    done = subprocess.run([sys.executable, "-c", CHAINS], cwd=tests, env=env, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr


def test_what_is_too_deep_for_orjson_is_written_in_the_same_way():
    value = {"ключ": ['"', 1.5, None, True, (1, 2), [], {}]}
    for _ in range(150):
        value = {"before": [0], "inner": [value, "]"], "after": {"a": 1}}
    assert json_line(value) == json.dumps(value, ensure_ascii=False, separators=(",", ":")) + "\n"
