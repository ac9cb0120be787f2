import pytest

from sostav.text.segment import from_words, segment


def tokens(text):
    """Each token as it is written and as the models see it."""
    return [
        (found.text[start:end], word)
        for found in segment(text)
        for (start, end), word in zip(found.spans, found.words, strict=True)
    ]


@pytest.mark.parametrize(
    ("text", "written", "seen"),
    [
        ("&quot;Заря&quot;,", "&quot; Заря &quot; ,", '" Заря " ,'),
        ("(``Заря&#39;&#39;)", "( `` Заря &#39;&#39; )", "( `` Заря '' )"),
        ("&laquo;Да&raquo;&hellip;", "&laquo; Да &raquo; &hellip;", "« Да » …"),
        ("Смит &amp; сын &#x2014; фирма", "Смит &amp; сын &#x2014; фирма", "Смит & сын — фирма"),
        ("&amp;quot;Да", "&amp;quot; Да", '" Да'),
        ("&#171;Да&#187; &#151;", "&#171; Да &#187; &#151;", "« Да » —"),
        ("в&nbsp;лесу", "в &nbsp; лесу", "в \ufffd лесу"),
        ("д&#39;Арк caf&eacute; до&shy;ма", "д&#39;Арк caf&eacute; до&shy;ма", "д'Арк café дома"),
        ("&shy;да &zwnj;", "&shy;да &zwnj;", "да \ufffd"),
        ("a.ru/?x=1&amp;y=2", "a.ru/?x=1&amp;y=2", "a.ru/?x=1&y=2"),
        ("R&D; &нет; &quot", "R & D ; & нет ; & quot", "R & D ; & нет ; & quot"),
        ("&notes;", "& notes ;", "& notes ;"),
    ],
)
def test_entities(text, written, seen):
    assert tokens(text) == list(zip(written.split(), seen.split(), strict=True))


def test_given_tokens_are_unescaped_too():
    assert from_words(["&quot;", "&#39;&#39;"]).words == ('"', "''")
