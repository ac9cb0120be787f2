"""What the official validator of Universal Dependencies says of `sostav parse --format conllu`.

python benchmarks/validator.py [OPTIONS OF PARSE]    # such as --parser natasha

The text of every treebank is parsed as one file, a paragraph to a sentence. Level 2, the format, must have no
errors. Level 3 holds the trees to the guidelines, so its errors are the parser's.
"""

import io
import subprocess
import sys
from collections import Counter

from udtools.incident import IncidentType
from udtools.validator import Validator

from treebanks import treebanks


def errors(conllu: str, level: int) -> list[tuple[str, str]]:
    """The name of each error, and the id of its sentence."""
    validator = Validator(lang="ru", level=level, output=None)
    state = validator.validate_end(validator.validate_file_handle(io.StringIO(conllu)))
    return [(one.testid, one.sentid) for one in state.error_tracker if one.get_type() == IncidentType.ERROR]


def main() -> int:
    text = "\u2029".join(given.segment.text for given in treebanks("ud/*/*.conllu"))
    command = [sys.executable, "-m", "sostav", "parse", "--format", "conllu", *sys.argv[1:]]
    conllu = subprocess.run(command, input=text.encode(), stdout=subprocess.PIPE, check=True).stdout.decode()
    total = conllu.count("\n\n")
    found = {level: errors(conllu, level) for level in (2, 3)}
    for level, listed in found.items():
        print(f"level {level}: {len(listed)} errors in {len({id for _, id in listed})} of {total} sentences")
        for name, count in Counter(name for name, _ in listed).most_common(8):
            print(f"  {count:6} {name}")
    return bool(found[2])


if __name__ == "__main__":
    sys.exit(main())
