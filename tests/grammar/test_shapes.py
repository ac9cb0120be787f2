"""Treebanks annotate some constructions in several ways, and each way gives the same tree."""

import pytest

from trees import as_dict, converted

# The tokens of a sentence, the heads and relations of each annotation, and a unit that the grammar prescribes.
CASES = {
    "a particle on a preposition": (
        "Жду|ждать|VERB|Fin только|только|PART|_ до|до|ADP|_ утра|утро|NOUN|Gen",
        ["0|root 4|advmod 4|case 1|obl", "0|root 3|advmod 4|case 1|obl"],
        ("только до утра", "adverbial"),
    ),
    "a preposition that was a gerund": (
        "Едем|ехать|VERB|Fin включая|включать|VERB|Conv детей|ребёнок|NOUN|Acc",
        ["0|root 3|case 1|obl", "0|root 1|advcl 2|obj"],
        ("включая", "preposition"),
    ),
    "ago": (
        "Уехал|уехать|VERB|Fin год|год|NOUN|Acc назад|назад|ADV|_",
        ["0|root 1|obl 2|advmod", "0|root 3|obl 1|advmod", "0|root 1|obl 2|case"],
        ("назад", "preposition"),
    ),
    "a clause of degree": (
        "Так|так|ADV|_ устал|устать|VERB|Fin ,|,|PUNCT|_ что|что|SCONJ|_ уснул|уснуть|VERB|Fin",
        ["2|advmod 0|root 5|punct 5|mark 1|advcl", "2|advmod 0|root 5|punct 5|mark 2|ccomp"],
        ("Так , что уснул", "adverbial"),
    ),
    "an interjection before a clause": (
        "Нет|нет|PART|_ ,|,|PUNCT|_ я|я|PRON|Nom останусь|остаться|VERB|Fin",
        ["4|discourse 1|punct 4|nsubj 0|root", "0|root 4|punct 4|nsubj 1|parataxis"],
        ("Нет", "introduction"),
    ),
    "a floating «все»": (
        "Гости|гость|NOUN|Nom все|весь|DET|Nom разошлись|разойтись|VERB|Fin",
        ["3|nsubj 1|det 0|root", "3|nsubj 3|obl:float 0|root"],
        ("все", "definition"),
    ),
    "a subject outside a clause": (
        "Главное|главное|NOUN|Nom —|—|PUNCT|_ чтобы|чтобы|SCONJ|_ ты|ты|PRON|Nom пришёл|прийти|VERB|Fin",
        ["0|root 5|punct 5|mark 5|nsubj 1|ccomp", "5|nsubj:outer 5|punct 5|mark 5|nsubj 0|root"],
        ("ты пришёл", "sentence"),
    ),
    "the subject of a chain of verbs": (
        "Может|мочь|VERB|Fin быть|быть|AUX|Inf продлён|продлить|VERB|Part,Short срок|срок|NOUN|Nom",
        ["0|root 3|aux:pass 1|xcomp 1|nsubj", "0|root 3|aux:pass 1|xcomp 3|nsubj:pass"],
        ("Может быть продлён", "predicate"),
    ),
    "«это» beside a subject": (
        "Жизнь|жизнь|NOUN|Nom —|—|PUNCT|_ это|это|PRON|Nom борьба|борьба|NOUN|Nom",
        ["4|nsubj 4|punct 4|expl 0|root", "4|nsubj 4|punct 4|nsubj 0|root"],
        ("это", "particle"),
    ),
    "two subjects, of which one can be an object": (
        "Кот|кот|NOUN|Nom ловит|ловить|VERB|Fin мышь|мышь|NOUN|Acc",
        ["2|nsubj 0|root 2|obj", "2|nsubj 0|root 2|nsubj"],
        ("мышь", "direct-object"),
    ),
    "the infinitive of a state word": (
        "Нужно|нужный|ADJ|Short идти|идти|VERB|Inf",
        ["0|root 1|csubj", "0|root 1|xcomp"],
        ("идти", "subject"),
    ),
    "the object of that infinitive": (
        "Задачу|задача|NOUN|Acc можно|можно|ADV|_ решить|решить|VERB|Inf",
        ["3|obj 0|root 2|csubj", "2|obj 0|root 2|csubj", "2|obj 0|root 2|xcomp"],
        ("Задачу решить", "subject"),
    ),
    "a clause with a subordinating conjunction": (
        "Гуляем|гулять|VERB|Fin ,|,|PUNCT|_ хотя|хотя|SCONJ|_ мёрзнем|мёрзнуть|VERB|Fin",
        [f"0|root 4|punct 4|mark 1|{relation}" for relation in ("advcl", "parataxis", "conj")],
        ("мёрзнем", "subordinated-sentence"),
    ),
    "the infinitive of an impersonal verb": (
        "Пришлось|прийтись|VERB|Fin ждать|ждать|VERB|Inf",
        ["0|root 1|csubj", "0|root 1|xcomp"],
        ("ждать", "main-verb"),
    ),
    "a copula that is no predicate": (
        "Просил|просить|VERB|Fin быть|быть|AUX|Inf другом|друг|NOUN|Ins",
        ["0|root 3|cop 1|xcomp", "0|root 1|xcomp 2|xcomp"],
        ("быть другом", "indirect-object"),
    ),
    "a governed instrumental": (
        "Машет|махать|VERB|Fin флагом|флаг|NOUN|Ins",
        ["0|root 1|obj", "0|root 1|iobj", "0|root 1|obl"],
        ("флагом", "indirect-object"),
    ),
    "a governed genitive": (
        "Боюсь|бояться|VERB|Fin грозы|гроза|NOUN|Gen",
        ["0|root 1|obj", "0|root 1|obl"],
        ("грозы", "indirect-object"),
    ),
    "the state in which one acts": (
        "Он|он|PRON|Nom вернулся|вернуться|VERB|Fin усталым|усталый|ADJ|Ins",
        [f"2|nsubj 0|root 2|{relation}" for relation in ("obl:depict", "obl", "xcomp", "acl", "advcl")],
        ("усталым", "adverbial"),
    ),
    "«однако» that opens a sentence": (
        "Однако|однако|ADV|_ мы|мы|PRON|Nom едем|ехать|VERB|Fin",
        ["3|cc 3|nsubj 0|root", "3|advmod 3|nsubj 0|root", "3|mark 3|nsubj 0|root"],
        ("Однако", "introduction"),
    ),
    "a preposition of a part of a series": (
        "Сидят|сидеть|VERB|Fin дома|дома|ADV|_ ,|,|PUNCT|_ в|в|ADP|_ садах|сад|NOUN|Loc и|и|CCONJ|_"
        " парках|парк|NOUN|Loc",
        [f"0|root 1|advmod 5|punct 5|case 2|conj 7|cc {head}|conj" for head in (2, 5)],
        ("в садах и парках", "second-adverbial"),
    ),
    "speech that the author's words interrupt": (
        "Иди|идти|VERB|Fin ,|,|PUNCT|_ —|—|PUNCT|_ сказал|сказать|VERB|Fin он|он|PRON|Nom ,|,|PUNCT|_"
        " —|—|PUNCT|_ я|я|PRON|Nom догоню|догнать|VERB|Fin",
        [
            f"0|root 4|punct 4|punct 1|parataxis 4|nsubj 9|punct 9|punct 9|nsubj {arc}"
            for arc in ("1|parataxis", "1|conj", "4|parataxis", "4|conj")
        ],
        ("Иди я догоню", "content"),
    ),
    "a nominal part with «как…, так и»": (
        "Может|мочь|VERB|Fin быть|быть|AUX|Inf как|как|CCONJ|_ белым|белый|ADJ|Ins ,|,|PUNCT|_ так|так|CCONJ|_"
        " и|и|PART|_ серым|серый|ADJ|Ins",
        [
            f"0|root {arcs} 8|punct 8|cc 6|fixed 4|conj"
            for arcs in ("4|cop 4|cc 1|xcomp", "1|xcomp 4|cc 2|xcomp")
        ],
        ("как , так и", "joined-by"),
    ),
    "an adverb under an unknown relation": (
        "Бежит|бежать|VERB|Fin быстро|быстро|ADV|_",
        ["0|root 1|advmod", "0|root 1|odd:one"],
        ("быстро", "adverbial"),
    ),
}


@pytest.mark.parametrize(("tokens", "annotations", "expected"), CASES.values(), ids=CASES)
def test_every_annotation_gives_one_tree(tokens, annotations, expected):
    rows = (zip(tokens.split(), arcs.split(), strict=True) for arcs in annotations)
    first, *others = (converted(None, " ".join(map("|".join, row))).tree for row in rows)
    assert expected in [(unit.text, unit.role) for unit in first.walk()]
    assert [as_dict(other) for other in others] == [as_dict(first)] * len(others)
