"""`html`: a page that needs nothing else, with every view of every sentence."""

from collections.abc import Sequence

from sostav.formats.base import Format, Style
from sostav.render import VIEWS, View
from sostav.render.look import Look
from sostav.render.markup import legends, section, style_sheet
from sostav.units.sentence import Sentence

_HEADER = """<!doctype html>
<html lang="{language}">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>Sostav</title>
<style>
body {{ font: 16px/1.5 system-ui, sans-serif; max-width: 1240px; margin: auto; padding: 0 8px }}
{style}</style>
</head>
<body>
<main class="sostav">
{legend}
"""


def _look(style: Style) -> Look:
    return Look.of(style.labels, explain=style.explain)


def _views(style: Style) -> Sequence[View]:
    return [style.view] if style.view else VIEWS


def header(style: Style) -> str:
    look = _look(style)
    return _HEADER.format(language=look.language, style=style_sheet(), legend=legends(_views(style), look))


def write(sentence: Sentence, style: Style, number: int) -> str:
    return section(sentence, _look(style), _views(style))


FORMAT = Format(write, header=header, footer="</main>\n</body>\n</html>\n")
