"""Runs a real service in which certain words cause a fault: python rigged.py converter | parser NAME"""

import os
import runpy
import signal
import sys
import time
from pathlib import Path


def trip(words):
    if "ОШИБКА" in words:
        raise RuntimeError(f"cannot cope with {' '.join(words)}")
    if "ЯД" in words:
        os.kill(os.getpid(), signal.SIGKILL)
    hold = Path(os.environ["HOLD"])
    if (
        "ПАУЗА" in words and hold.exists()
    ):  # it keeps the work in hand, and says who does, until the file is gone
        hold.write_text(str(os.getpid()))
        while hold.exists():
            time.sleep(0.01)


if sys.argv[1] == "converter":
    from sostav.grammar import convert

    real_to_sentence = convert.to_sentence

    def to_sentence(segment, tree, parser):
        trip(segment.words)
        return real_to_sentence(segment, tree, parser)

    convert.to_sentence = to_sentence
    runpy.run_module("sostav_converter", run_name="__main__")
else:
    from sostav.cli import main
    from sostav_natasha import NatashaParser

    real_parse = NatashaParser.parse

    def parse(self, sentences):
        for words in sentences:
            trip([word.removeprefix("ПАРСЕР-") for word in words if word.startswith("ПАРСЕР-")])
            if "ПАРСЕР-МЕДЛЕННО" in words:  # about the pace of a transformer on one core
                time.sleep(len(words) / 1000)
        return real_parse(self, sentences)

    NatashaParser.parse = parse
    sys.argv.insert(1, "serve")
    main()
