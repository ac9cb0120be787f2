"""The time that the school analysis adds to a parse, over PUD."""

import statistics
import sys
import time

import sostav
from common import Report, pud_sentences
from sostav.plugins.parsers import DEFAULT_PARSER

ROUNDS = 5
MOST = 0.3


def main(parser: str = DEFAULT_PARSER, rounds: str = str(ROUNDS)) -> None:
    texts, nlp = pud_sentences(), sostav.load(parser)
    nlp(texts[0])[0].school()  # the models and the word lists are loaded
    parsing, analysing = [], []
    for _ in range(int(rounds)):
        start = time.process_time()
        sentences = list(nlp.pipe(texts))
        parsed = time.process_time()
        for sentence in sentences:
            sentence.school()
        parsing.append(parsed - start)
        analysing.append(time.process_time() - parsed)
    report = Report()
    medians = statistics.median(analysing), statistics.median(parsing)
    report.ratio(f"{parser}: school analysis / parse", *medians, "s of CPU", most=MOST)
    sys.exit(report.missed)


if __name__ == "__main__":
    main(*sys.argv[1:])
