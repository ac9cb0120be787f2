import pytest

import sostav
from trees import converted


@pytest.fixture(scope="module")
def nlp():
    return sostav.load()


def events(sentence):
    def texts(members):
        return "; ".join(member.text for member in members)

    return [
        (
            one.kind,
            texts(one.subjects),
            one.predicate and one.predicate.text,
            texts(one.objects),
            texts(one.adverbials),
        )
        for one in sentence.clauses()
    ]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            "Мама и папа купили хлеб и испекли пирог.",
            [("main", "Мама; папа", "купили", "хлеб", ""), ("main", "Мама; папа", "испекли", "пирог", "")],
        ),
        ("Вчера он не стал читать книгу.", [("main", "он", "не стал читать", "книгу", "Вчера")]),
        (
            "Он начал петь и танцевать.",
            [("main", "Он", "начал петь", "", ""), ("main", "Он", "начал танцевать", "", "")],
        ),
        ("Мы думали о работе и доме.", [("main", "Мы", "думали", "о работе; о доме", "")]),
        (
            "Я живу и работаю в Твери.",
            [("main", "Я", "живу", "", "в Твери"), ("main", "Я", "работаю", "", "в Твери")],
        ),
        (
            "Дом, который построил отец, сгорел.",
            [("subordinate", "отец", "построил", "который", ""), ("main", "Дом", "сгорел", "", "")],
        ),
        (
            "«Я приду завтра», — сказал он.",
            [("speech", "Я", "приду", "", "завтра"), ("main", "он", "сказал", "«Я приду завтра»", "")],
        ),
        ("Друзья, он, к счастью, был хорошим врачом.", [("main", "он", "был хорошим врачом", "", "")]),
        ("Он купил дом в Москве.", [("main", "Он", "купил", "дом", "в Москве")]),
        ("Он стал начальником штаба.", [("main", "Он", "стал начальником штаба", "", "")]),
        ("Холодная зима.", [("main", "Холодная зима", None, "", "")]),
        ("Ах!", []),
    ],
)
def test_clauses(nlp, text, expected):
    assert events(nlp(text)[0]) == expected


def test_the_remnant_of_an_ellipsis_is_no_predicate():
    sentence = converted(
        None,
        "Я|я|PRON|Nom|2|nsubj пью|пить|VERB|Fin|0|root чай|чай|NOUN|Acc|2|obj ,|,|PUNCT|_|6|punct а|а|CCONJ|_|6|cc"
        " он|он|PRON|Nom|2|conj —|—|PUNCT|_|8|punct кофе|кофе|NOUN|Acc|6|orphan",
    )
    assert events(sentence) == [("main", "Я", "пью", "чай", ""), ("main", "он", None, "кофе", "")]
