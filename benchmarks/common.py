"""What the benchmarks share: the input and the report."""

import os
import subprocess
import sys
from pathlib import Path


def data_folder() -> Path:
    if not os.environ.get("SOSTAV_DATA"):
        sys.exit("Set SOSTAV_DATA to the folder of corpora; see docs/development.md")
    return Path(os.environ["SOSTAV_DATA"])


def pud_sentences() -> list[str]:
    lines = (data_folder() / "ud/eval/pud.conllu").read_text(encoding="utf-8").splitlines()
    return [line.removeprefix("# text = ") for line in lines if line.startswith("# text = ")]


def held_to_avx2(folder: Path) -> dict[str, str]:
    """The variables under which a process sees no later instructions than AVX2. A library is built in the folder."""
    library = folder / "avx2.so"
    subprocess.run(["cc", "-shared", "-fPIC", "-o", library, Path(__file__).with_name("avx2.c")], check=True)
    return {"LD_PRELOAD": str(library)}


class Report:
    """Each figure is a ratio to a baseline of the same run. The exit code says whether all targets were met."""

    def __init__(self) -> None:
        self.missed = False

    def ratio(
        self, name: str, value: float, base: float, unit: str, *, least: float = 0, most: float = 0
    ) -> None:
        ratio = value / base
        met = ratio >= least and (not most or ratio <= most)
        self.missed |= not met
        target = f"at least {least}" if least else f"at most {most}"
        verdict = f"{target}: {'met' if met else 'MISSED'}" if least or most else ""
        print(f"{name:<46} {value:8.4g} / {base:<8.4g} {unit:<12} {ratio:6.2f}x  {verdict}", flush=True)
