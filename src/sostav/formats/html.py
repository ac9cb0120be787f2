"""`html`: a page that needs nothing else, with every view of every sentence."""

from sostav.formats.base import Format, Style
from sostav.render import VIEWS
from sostav.render.pictures import section
from sostav.units.sentence import Sentence

_HEAD = """<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>Sostav</title>
<style>
body { font: 16px/1.5 system-ui, sans-serif; max-width: 1040px; margin: auto; padding: 0 1em; color: #1a1a1a }
section { padding-bottom: 1em; border-bottom: 1px solid #ccc; break-inside: avoid }
summary { cursor: pointer; color: #595959 }
[data-tokens]:hover rect { fill: #fff3bf }
@media print { svg { max-width: 100%; height: auto } details:not([open]) { display: none } }
</style>
</head>"""


def write(sentence: Sentence, style: Style, number: int) -> str:
    return section(sentence, style.labels, [style.view] if style.view else VIEWS)


FORMAT = Format(
    write,
    header=lambda style: (
        f'<!doctype html>\n<html lang="{"ru" if style.labels == "ru" else "en"}">\n{_HEAD}\n<body>\n'
    ),
    footer="</body>\n</html>\n",
)
