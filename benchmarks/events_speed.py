"""The time that events add to a parse, over PUD. Normal forms are worked out only when they are read."""

import statistics
import sys
import time

import sostav
from common import Report, pud_sentences
from sostav.plugins.parsers import DEFAULT_PARSER

MOST = 0.25


def main(parser: str = DEFAULT_PARSER, rounds: str = "5") -> None:
    texts, nlp = pud_sentences(), sostav.load(parser)
    sostav.rows(nlp(texts[0])[0].events())  # the models and the word lists are loaded
    times = []
    for _ in range(int(rounds)):
        start = time.process_time()
        sentences = list(nlp.pipe(texts))
        parsed = time.process_time()
        events = [sentence.events() for sentence in sentences]
        found = time.process_time()
        sostav.rows(events)
        times.append((parsed - start, found - parsed, time.process_time() - found))
    parsing, finding, listing = map(statistics.median, zip(*times, strict=True))
    report = Report()
    report.ratio(f"{parser}: events / parse", finding, parsing, "s of CPU", most=MOST)
    report.ratio(f"{parser}: their rows, normal forms / parse", listing, parsing, "s of CPU")
    sys.exit(report.missed)


if __name__ == "__main__":
    main(*sys.argv[1:])
