"""Word lists: text files of entries separated by commas, with comments after `#`."""

from importlib.resources import files


def load_words(package: str, name: str) -> frozenset[str]:
    """The entries of the package's `words/NAME.txt`, with «е» for «ё»."""
    text = files(package).joinpath("words", f"{name}.txt").read_text(encoding="utf-8")
    lines = (line for line in text.replace("ё", "е").splitlines() if not line.startswith("#"))
    return frozenset(entry.strip() for line in lines for entry in line.split(",") if entry.strip())
