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
    "a relative clause hung on the verb": (
        "Жду|ждать|VERB|Fin,1|0|root сестру|сестра|NOUN|Acc,Fem,Sing|1|obj друга|друг|NOUN|Gen,Masc,Sing|2|nmod"
        " ,|,|PUNCT|_|6|punct которая|который|PRON|Nom,Fem,Sing|6|nsubj опаздывает|опаздывать|VERB|Fin|3|acl",
        ("сестру друга", "object"),
    ),
    "a concession taken for a conjunct": (
        "Гуляем|гулять|VERB|Fin,1|0|root ,|,|PUNCT|_|4|punct хотя|хотя|SCONJ|_|4|mark"
        " мёрзнем|мёрзнуть|VERB|Fin,1|1|conj",
        ("мёрзнем", "subordinated-sentence"),
    ),
    "a clause of degree on the verb": (
        "Так|так|ADV|_|2|advmod устал|устать|VERB|Fin|0|root ,|,|PUNCT|_|5|punct что|что|SCONJ|_|5|mark"
        " уснул|уснуть|VERB|Fin|2|ccomp",
        ("Так , что уснул", "adverbial"),
    ),
    "«что» of a whole clause": (
        "Сдал|сдать|VERB|Fin|0|root зачёт|зачёт|NOUN|Acc|1|obj ,|,|PUNCT|_|5|punct что|что|SCONJ|_|5|mark"
        " радует|радовать|VERB|Fin,3,Sing|1|ccomp",
        ("радует", "subordinated-sentence"),
    ),
    "an adjective in another case": (
        "Сочли|счесть|VERB|Fin|0|root план|план|NOUN|Acc|1|obj удачным|удачный|ADJ|Ins|2|amod",
        ("удачным", "main-nominative"),
    ),
    "a noun joined to a verb": (
        "Звонил|звонить|VERB|Fin|0|root брат|брат|NOUN|Nom|1|nsubj и|и|CCONJ|_|4|cc сват|сват|NOUN|Nom|1|conj",
        ("брат и сват", "subject"),
    ),
    "a verb of another gender": (
        "Аня|Аня|PROPN|Nom,Fem,Sing|2|nsubj ждёт|ждать|VERB|Fin,3,Sing|0|root сына|сын|NOUN|Acc,Masc,Sing|2|obj"
        " ,|,|PUNCT|_|6|punct который|который|PRON|Nom,Masc,Sing|6|nsubj ушёл|уйти|VERB|Fin,Past,Masc,Sing|3|acl"
        " и|и|CCONJ|_|8|cc пропал|пропасть|VERB|Fin,Past,Masc,Sing|2|conj",
        ("ушёл и пропал", "sentence"),
    ),
    "a subject taken for a clause": (
        "Гости|гость|NOUN|Nom,Plur|0|root разошлись|разойтись|VERB|Fin,Plur|1|conj",
        ("Гости", "subject"),
    ),
    "an undeclined name": (
        "Село|село|NOUN|Nom,Sing|0|root Ильино|Ильино|PROPN|Gen|1|nmod",
        ("Ильино", "definition"),
    ),
    "a verb that governs the genitive": (
        "Боюсь|бояться|VERB|Fin,1|0|root грозы|гроза|NOUN|Gen|1|obj",
        ("грозы", "indirect-object"),
    ),
    "an approximate number": (
        "Мы|мы|PRON|Nom|2|nsubj собрали|собрать|VERB|Fin|0|root около|около|ADP|_|5|case ста|сто|NUM|Gen|5|nummod"
        " марок|марка|NOUN|Gen|2|obl",
        ("около ста марок", "direct-object"),
    ),
    "an adverb of time on a noun": (
        "Видел|видеть|VERB|Fin|0|root вчера|вчера|ADV|_|3|advmod лису|лиса|NOUN|Acc|1|obj",
        ("лису", "direct-object"),
    ),
    "«сам» after its verb": (
        "Справился|справиться|VERB|Fin|0|root сам|сам|ADJ|Nom|1|nsubj",
        ("сам", "adverbial"),
    ),
    "a member before the next verb's conjunction": (
        "Купил|купить|VERB|Fin|0|root хлеб|хлеб|NOUN|Acc|4|obj и|и|CCONJ|_|4|cc ушёл|уйти|VERB|Fin|1|conj",
        ("Купил хлеб", "first-predicate"),
    ),
    "a list between dashes": (
        "Гости|гость|NOUN|Nom,Plur|3|nsubj —|—|PUNCT|_|3|punct дяди|дядя|NOUN|Nom,Plur|0|root и|и|CCONJ|_|5|cc"
        " тёти|тётя|NOUN|Nom,Plur|3|conj —|—|PUNCT|_|7|punct разошлись|разойтись|VERB|Fin,Plur|3|conj",
        ("Гости — дяди и тёти —", "subject"),
    ),
    "a subject taken for an apposition": (
        "Класс|класс|NOUN|Nom,Sing|2|nsubj ушёл|уйти|VERB|Fin,Sing|0|root :|:|PUNCT|_|4|punct"
        " двоечники|двоечник|NOUN|Nom,Plur|1|appos остались|остаться|VERB|Fin,Plur|2|conj",
        ("двоечники остались", "subordinated-sentence"),
    ),
    "a noun that says what the object is": (
        "Счёл|счесть|VERB|Fin|0|root отказ|отказ|NOUN|Acc|1|obj ошибкой|ошибка|NOUN|Ins|1|iobj",
        ("ошибкой", "main-nominative"),
    ),
    "«не» of a contrast on a definition": (
        "Горит|гореть|VERB|Fin|0|root не|не|PART|_|3|advmod старый|старый|ADJ|Nom|4|amod дом|дом|NOUN|Nom|1|nsubj"
        " ,|,|PUNCT|_|7|punct а|а|CCONJ|_|7|cc сарай|сарай|NOUN|Nom|4|conj",
        ("не , а", "joined-by"),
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
