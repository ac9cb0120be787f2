"""Wrong dependency trees, and the sentence parts that morphology and word order still show."""

import pytest

from trees import converted

CASES = {
    "a subject with a preposition": (
        "На|на|ADP|_|2|case столе|стол|NOUN|Loc|3|nsubj лежит|лежать|VERB|Fin|0|root",
        ("На столе", "indirect-object"),
    ),
    "an object in the instrumental": (
        "Машет|махать|VERB|Fin|0|root флагом|флаг|NOUN|Ins|1|obj",
        ("флагом", "indirect-object"),
    ),
    "an object in the nominative": (
        "Звенит|звенеть|VERB|Fin|0|root ручей|ручей|NOUN|Nom|1|obj",
        ("ручей", "subject"),
    ),
    "two subjects": (
        "Кот|кот|NOUN|Nom|2|nsubj ловит|ловить|VERB|Fin|0|root мышь|мышь|NOUN|Acc|2|nsubj",
        ("мышь", "direct-object"),
    ),
    "a subject on the infinitive": (
        "Он|он|PRON|Nom|3|nsubj велел|велеть|VERB|Fin|0|root ждать|ждать|VERB|Inf|2|xcomp",
        ("Он", "subject"),
    ),
    "a verb tagged as an adjective": (
        "Шумел|шуметь|ADJ|Short|0|root лес|лес|NOUN|Nom|1|nsubj",
        ("Шумел", "predicate"),
    ),
    "a genitive hung on the verb": (
        "Вижу|видеть|VERB|Fin,1|0|root дом|дом|NOUN|Acc|1|obj брата|брат|NOUN|Gen|1|obj",
        ("дом брата", "direct-object"),
    ),
    "a preposition hung on the verb": (
        "Сидим|сидеть|VERB|Fin|0|root у|у|ADP|_|1|case реки|река|NOUN|Gen|1|obl",
        ("у реки", "indirect-object"),
    ),
    "a conjunct taken for a second object": (
        "Купи|купить|VERB|Fin,2|0|root хлеб|хлеб|NOUN|Acc|1|obj и|и|CCONJ|_|4|cc сыр|сыр|NOUN|Acc|1|obj",
        ("хлеб и сыр", "direct-object"),
    ),
    "an unknown relation": (
        "Бежит|бежать|VERB|Fin|0|root быстро|быстро|ADV|_|1|odd:one",
        ("быстро", "adverbial"),
    ),
    "е for ё in a word list": ("Шёл|идти|VERB|Fin|0|root денёк|денёк|NOUN|Acc|1|obl", ("денёк", "adverbial")),
}


@pytest.mark.parametrize(("tokens", "expected"), CASES.values(), ids=CASES)
def test_the_evidence_wins(tokens, expected):
    assert expected in [(unit.text, unit.role) for unit in converted(None, tokens).tree.walk()]
