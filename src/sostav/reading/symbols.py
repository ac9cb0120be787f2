"""The characters of the Symbol font, by which word processors insert dashes, signs and Greek letters."""

from collections.abc import Callable

# Adobe's encoding of the font, from the codes 0x20 and 0xA1 on. A space stands for a piece of a large bracket.
_SYMBOL = dict(
    enumerate(
        " !∀#∃%&∋()*+,–./0123456789:;<=>?≅ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ[∴]⊥_‾αβχδεφγηιϕκλμνοπθρστυϖωξψζ{|}~",
        0x20,
    )
) | dict(enumerate("ϒ′≤⁄∞ƒ♣♦♥♠↔←↑→↓°±″≥×∝∂•÷≠≡≈…|—↵ℵℑℜ℘⊗⊕∅∩∪⊃⊇⊄⊂⊆∈∉∠∇®©™∏√·¬∧∨⇔⇐⇑⇒⇓◊〈®©™∑", 0xA1))
PRIVATE = 0xF000  # a symbol font's codes are often moved here
IN_PRIVATE_AREA = {PRIVATE + code: character for code, character in _SYMBOL.items()}


def is_symbol_font(font: str) -> bool:
    return font.strip("'\" ").lower() in ("symbol", "symbolmt")


def symbol(code: int, font: str, lose: Callable[[str], None]) -> str:
    """Other such fonts, like Wingdings, hold small pictures. One of them is a space."""
    if is_symbol_font(font) and (known := _SYMBOL.get(code & 0xFF)):
        return known
    if 0xFF < code < 0xD800:
        return chr(code)
    lose("signs in a font of pictures, such as Wingdings")
    return " "
