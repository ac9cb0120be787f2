"""What a word is to its head, on right dependency trees."""

import pytest

from trees import converted


def units(tokens):
    return [(unit.text, unit.role) for unit in converted(None, tokens).tree.walk()]


SUBTYPES = {
    "obl:depict of a noun": (
        "Вернулся|вернуться|VERB|Fin|0|root героем|герой|NOUN|Ins|1|obl:depict",
        ("героем", "adverbial"),
    ),
    "obl:depict after a copula": (
        "Родился|родиться|VERB|Fin|0|root слабый|слабый|ADJ|Nom|1|obl:depict",
        ("слабый", "main-nominative"),
    ),
    "obl:float": ("Справился|справиться|VERB|Fin|0|root сам|сам|PRON|Nom|1|obl:float", ("сам", "adverbial")),
    "obl:tmod": ("Молчал|молчать|VERB|Fin|0|root дорогу|дорога|NOUN|Acc|1|obl:tmod", ("дорогу", "adverbial")),
    "obl:agent": (
        "Признан|признать|VERB|Part,Short|0|root учёными|учёный|ADJ|Ins|1|obl:agent",
        ("учёными", "indirect-object"),
    ),
    "obl:pronmod": (
        "Делся|деться|VERB|Fin|0|root непонятно|непонятный|ADJ|Short|3|obl:pronmod куда|куда|ADV|_|1|advmod",
        ("непонятно", "sub-adverbial"),
    ),
    "parataxis:discourse": (
        "Опоздал|опоздать|VERB|Fin|0|root ,|,|PUNCT|_|4|punct я|я|PRON|Nom|4|nsubj"
        " боюсь|бояться|VERB|Fin|1|parataxis:discourse",
        ("я боюсь", "introduction"),
    ),
    "acl:relcl of «тот»": (
        "Жду|ждать|VERB|Fin|0|root того|тот|PRON|Acc|1|obj ,|,|PUNCT|_|5|punct кто|кто|PRON|Nom|5|nsubj"
        " опоздал|опоздать|VERB|Fin|2|acl:relcl",
        (", кто опоздал", "definition"),
    ),
    "nummod:entity, which counts nothing": (
        "Звоним|звонить|VERB|Fin|0|root по|по|ADP|_|3|case номеру|номер|NOUN|Dat|1|obj 5|5|NUM|_|3|nummod:entity",
        ("по номеру 5", "indirect-object"),
    ),
    "nummod:gov": (
        "Собрали|собрать|VERB|Fin|0|root около|около|ADP|_|4|case ста|сто|NUM|Gen|4|nummod:gov"
        " марок|марка|NOUN|Gen|1|obj",
        ("около ста марок", "direct-object"),
    ),
    "csubj:pass": (
        "Запрещено|запретить|VERB|Part,Short|0|root курить|курить|VERB|Inf|1|csubj:pass",
        ("курить", "subject"),
    ),
}

MEMBERS = {
    "another's infinitive": (
        "Желаю|желать|VERB|Fin|0|root вам|вы|PRON|Dat|1|iobj отдохнуть|отдохнуть|VERB|Inf|1|xcomp",
        ("отдохнуть", "indirect-object"),
    ),
    "one's own infinitive": (
        "Желаю|желать|VERB|Fin|0|root отдохнуть|отдохнуть|VERB|Inf|1|xcomp",
        ("отдохнуть", "main-verb"),
    ),
    "an infinitive beside a nominal part": (
        "Стало|стать|VERB|Fin|0|root трудно|трудный|ADJ|Short|1|xcomp дышать|дышать|VERB|Inf|1|csubj",
        ("дышать", "subject"),
    ),
    "a noun that says what the object is": (
        "Счёл|счесть|VERB|Fin|0|root отказ|отказ|NOUN|Acc|1|obj ошибкой|ошибка|NOUN|Ins|1|iobj",
        ("ошибкой", "main-nominative"),
    ),
    "a nominal part in quotes": (
        "Стал|стать|VERB|Fin|0|root «|«|PUNCT|_|3|punct звездой|звезда|NOUN|Ins|1|xcomp »|»|PUNCT|_|3|punct",
        ("звездой", "content"),
    ),
    "a time that the verb governs": (
        "Гордимся|гордиться|VERB|Fin|0|root прошлым|прошлое|NOUN|Ins|1|iobj",
        ("прошлым", "indirect-object"),
    ),
    "an infinitive beside a finite verb": (
        "Сын|сын|NOUN|Nom|2|nsubj болеет|болеть|VERB|Fin|0|root ,|,|PUNCT|_|5|punct что|что|PRON|Acc|5|obj"
        " делать|делать|VERB|Inf|2|conj",
        ("что делать", "second-sentence"),
    ),
    "a decade": (
        "Жил|жить|VERB|Fin|0|root в|в|ADP|_|3|case 1990-х|1990-й|ADJ|Loc|1|obl",
        ("в 1990-х", "adverbial"),
    ),
    "the start of an event": (
        "Ранен|ранить|VERB|Part,Short|0|root в|в|ADP|_|3|case начале|начало|NOUN|Loc|1|obl войны|война|NOUN|Gen|3|nmod",
        ("в начале войны", "adverbial"),
    ),
    "the start of a place": (
        "Живёт|жить|VERB|Fin|0|root в|в|ADP|_|3|case начале|начало|NOUN|Loc|1|obl улицы|улица|NOUN|Gen|3|nmod",
        ("в начале улицы", "indirect-object"),
    ),
    "«г.» for a town": (
        "Живёт|жить|VERB|Fin|0|root в|в|ADP|_|3|case г.|год|NOUN|Loc|1|obl Твери|Тверь|PROPN|Loc|3|appos",
        ("в г. Твери", "indirect-object"),
    ),
    "е for ё in a word list": ("Шёл|идти|VERB|Fin|0|root денёк|денёк|NOUN|Acc|1|obl", ("денёк", "adverbial")),
    "a route": (
        "Поезд|поезд|NOUN|Nom|0|root Москва|Москва|PROPN|Nom|1|appos —|—|PUNCT|_|4|punct Тверь|Тверь|PROPN|Nom|2|list",
        ("Москва — Тверь", "definition"),
    ),
    "«словно» inside a clause": (
        "Он|он|PRON|Nom|3|nsubj словно|словно|SCONJ|_|3|advmod уснул|уснуть|VERB|Fin|0|root",
        ("словно", "particle"),
    ),
    "an opening conjunction as an adverb": (
        "Однако|однако|CCONJ|_|2|advmod едем|ехать|VERB|Fin|0|root",
        ("Однако", "introduction"),
    ),
    "a title that is a clause": (
        "Песня|песня|NOUN|Nom|0|root «|«|PUNCT|_|3|punct Пойдём|пойти|VERB|Fin|1|appos домой|домой|ADV|_|3|advmod"
        " »|»|PUNCT|_|3|punct",
        ("Пойдём", "predicate"),
    ),
    "«не» of a contrast on a definition": (
        "Горит|гореть|VERB|Fin|0|root не|не|PART|_|3|advmod старый|старый|ADJ|Nom|4|amod дом|дом|NOUN|Nom|1|nsubj"
        " ,|,|PUNCT|_|7|punct а|а|CCONJ|_|7|cc сарай|сарай|NOUN|Nom|4|conj",
        ("не , а", "joined-by"),
    ),
    "«не просто» of a contrast": (
        "Не|не|PART|_|3|cc просто|просто|PART|_|1|fixed дом|дом|NOUN|Nom|0|root ,|,|PUNCT|_|6|punct"
        " а|а|CCONJ|_|6|cc дворец|дворец|NOUN|Nom|3|conj",
        ("Не просто , а", "joined-by"),
    ),
    "a cause with a definition": (
        "Ушёл|уйти|VERB|Fin|0|root по|по|ADP|_|4|case другой|другой|ADJ|Dat|4|amod причине|причина|NOUN|Dat|1|obl",
        ("по другой причине", "adverbial"),
    ),
    "an introduction with no marks around it": (
        "Он|он|PRON|Nom|5|nsubj на|на|ADP|_|4|case самом|самый|ADJ|Loc|4|amod деле|дело|NOUN|Loc|5|obl"
        " устал|устать|VERB|Fin|0|root",
        ("на самом деле", "adverbial"),
    ),
    "a bare year of a date": (
        "Уехал|уехать|VERB|Fin|0|root в|в|ADP|_|3|case мае|май|NOUN|Loc|1|obl 2011|2011|ADJ|_|3|nmod",
        ("2011", "sub-adverbial"),
    ),
    "a number with a preposition of its own": (
        "Жил|жить|VERB|Fin|0|root с|с|ADP|_|3|case 2000|2000|ADJ|_|6|amod по|по|ADP|_|6|case"
        " 2005|2005|ADJ|_|6|amod год|год|NOUN|Acc|1|obl",
        ("2005 год", "adverbial"),
    ),
    "a comparative of time beside a copula": (
        "Раньше|рано|ADV|Cmp|2|advmod казалось|казаться|VERB|Fin|0|root",
        ("Раньше", "adverbial"),
    ),
    "a comparative of quality beside a copula": (
        "Стало|стать|VERB|Fin|0|root тише|тихо|ADV|Cmp|1|advmod",
        ("тише", "main-nominative"),
    ),
    "the complement of a copula that is no predicate": (
        "Поэт|поэт|NOUN|Nom|0|root ,|,|PUNCT|_|3|punct ставший|стать|VERB|Part|1|acl"
        " известным|известный|ADJ|Ins|3|xcomp",
        ("известным", "indirect-object"),
    ),
    "the infinitive of a passive verb of judgement": (
        "Признано|признать|VERB|Part,Short|0|root нужным|нужный|ADJ|Ins|1|xcomp ждать|ждать|VERB|Inf|2|csubj",
        ("ждать", "subject"),
    ),
    "an adjective in the genitive after a genitive": (
        "Нет|нет|VERB|_|0|root друзей|друг|NOUN|Gen|1|nsubj больного|больной|ADJ|Gen|2|nmod",
        ("больного", "indirect-object"),
    ),
    "a gerund in brackets": (
        "Ушёл|уйти|VERB|Fin|0|root (|(|PUNCT|_|3|punct хромая|хромать|VERB|Conv|1|parataxis )|)|PUNCT|_|3|punct",
        ("( хромая )", "adverbial"),
    ),
    "«вон» as an adverb": ("Вышел|выйти|VERB|Fin|0|root вон|вон|ADV|_|1|advmod", ("вон", "adverbial")),
    "«вот» with a subject": (
        "Стой|стоять|VERB|Fin|0|root :|:|PUNCT|_|3|punct вот|вот|PART|_|1|parataxis дом|дом|NOUN|Nom|3|nsubj",
        ("дом", "subject"),
    ),
    "a concession with «как ни»": (
        "Как|как|ADV|_|3|advmod ни|ни|PART|_|3|advmod спешил|спешить|VERB|Fin|5|advcl ,|,|PUNCT|_|3|punct"
        " опоздал|опоздать|VERB|Fin|0|root",
        ("ни спешил", "subordinated-sentence"),
    ),
    "an adverb after a noun with a preposition": (
        "Ищи|искать|VERB|Fin|0|root в|в|ADP|_|3|case саду|сад|NOUN|Loc|1|obl и|и|CCONJ|_|5|cc дома|дома|ADV|_|3|conj",
        ("в саду", "first-object"),
    ),
    "titles after a colon": (
        "Повести|повесть|NOUN|Nom|0|root :|:|PUNCT|_|4|punct «|«|PUNCT|_|4|punct Нос|нос|NOUN|Nom|1|appos"
        " »|»|PUNCT|_|4|punct ,|,|PUNCT|_|8|punct «|«|PUNCT|_|8|punct Вий|Вий|PROPN|Nom|4|conj »|»|PUNCT|_|8|punct",
        ("Повести", "summary"),
    ),
    "a comma and a dash between plain clauses": (
        "Пришла|прийти|VERB|Fin|0|root весна|весна|NOUN|Nom|1|nsubj ,|,|PUNCT|_|6|punct —|—|PUNCT|_|6|punct"
        " всюду|всюду|ADV|_|6|advmod бегут|бежать|VERB|Fin|1|parataxis ручьи|ручей|NOUN|Nom|6|nsubj",
        ("Пришла весна", "main-sentence"),
    ),
}


@pytest.mark.parametrize(("tokens", "expected"), (SUBTYPES | MEMBERS).values(), ids=SUBTYPES | MEMBERS)
def test_a_word_gets_its_role(tokens, expected):
    assert expected in units(tokens)


def test_quotes_make_no_second_compound_predicate():
    tree = converted(None, MEMBERS["a nominal part in quotes"][0]).tree
    assert len(tree.find_all("compound-predicate")) == 1


@pytest.mark.parametrize(
    ("subject", "first", "second", "shared"),
    [
        (
            "Дом|дом|NOUN|Nom",
            "построен|построить|VERB|Part,Short,Masc,Sing",
            "красят|красить|VERB|Fin,3,Plur",
            False,
        ),
        (
            "Дом|дом|NOUN|Nom",
            "построен|построить|VERB|Part,Short,Masc,Sing",
            "стоит|стоять|VERB|Fin,3,Sing",
            True,
        ),
        ("Он|он|PRON|Nom", "ушёл|уйти|VERB|Fin,Masc,Sing", "стало|стать|VERB|Fin,Neut,Sing", False),
        ("Он|он|PRON|Nom", "ушёл|уйти|VERB|Fin,Masc,Sing", "жду|ждать|VERB|Fin,1,Sing", False),
        ("Я|я|PRON|Nom", "пришёл|прийти|VERB|Fin,Masc,Sing", "жду|ждать|VERB|Fin,1,Sing", True),
        (
            "Солнце|солнце|NOUN|Nom",
            "село|сесть|VERB|Fin,Neut,Sing",
            "стемнело|стемнеть|VERB|Fin,Neut,Sing",
            False,
        ),
        ("Дождь|дождь|NOUN|Nom", "идёт|идти|VERB|Fin,3,Sing", "нельзя|нельзя|ADV|_", False),
        ("Денег|деньги|NOUN|Gen", "нет|нет|VERB|_", "грустно|грустный|ADJ|Short,Neut,Sing", False),
        ("Дело|дело|NOUN|Nom", "ново|новый|ADJ|Short,Neut,Sing", "трудно|трудный|ADJ|Short,Neut,Sing", True),
        ("Ветер|ветер|NOUN|Nom", "стих|стихнуть|VERB|Fin,Masc,Sing", "тишина|тишина|NOUN|Nom", False),
        ("Уже|уже|ADV|_", "стемнело|стемнеть|VERB|Fin,Neut,Sing", "уходим|уходить|VERB|Fin,1,Plur", False),
        (
            "Уже|уже|ADV|_",
            "стемнело|стемнеть|VERB|Fin,Neut,Sing",
            "похолодало|похолодать|VERB|Fin,Neut,Sing",
            True,
        ),
    ],
)
def test_predicates_that_cannot_share_a_subject_make_two_clauses(subject, first, second, shared):
    relation = "advmod" if "ADV" in subject else "nsubj"
    tree = converted(None, f"{subject}|2|{relation} {first}|0|root и|и|CCONJ|_|4|cc {second}|2|conj").tree
    assert (bool(tree.find("homogeneous-predicates")), tree.type == "compound-sentence") == (
        shared,
        not shared,
    )


def test_a_predicate_does_not_reach_across_a_clause_for_its_subject():
    tree = converted(
        None,
        "Мы|мы|PRON|Nom|2|nsubj пришли|прийти|VERB|Fin,Plur|0|root ,|,|PUNCT|_|5|punct дождь|дождь|NOUN|Nom|5|nsubj"
        " льёт|лить|VERB|Fin,3,Sing|2|conj ,|,|PUNCT|_|7|punct ждём|ждать|VERB|Fin,1,Plur|2|conj",
    ).tree
    assert [unit.text for unit in tree if unit.role.endswith("sentence")] == [
        "Мы пришли",
        "дождь льёт",
        "ждём",
    ]
