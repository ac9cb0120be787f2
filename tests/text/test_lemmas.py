"""Lemmas for given tags, so that no test hangs on a parser. A word is `form/UPOS/features/head/relation`."""

import pytest

from sostav.dependency.tags import features
from sostav.lemmas import lemmatize
from sostav.lexicon.dictionary import analyses

NAMES = {"Nom": "Case", "Gen": "Case", "Dat": "Case", "Acc": "Case", "Ins": "Case", "Loc": "Case"}
NAMES |= {"Masc": "Gender", "Fem": "Gender", "Sing": "Number", "Plur": "Number", "Anim": "Animacy"}
NAMES |= {"Inf": "VerbForm", "Fin": "VerbForm", "Sur": "NameType"}


def row(word):
    """What is not given is the dictionary's likeliest tag, no features, and no place in the tree."""
    form, *given = word.split("/")
    upos, values, head, deprel = [*given, *[analyses(form)[0].pos, "", "0", "dep"][len(given) :]]
    feats = features("|".join(f"{NAMES[value]}={value}" for value in values.split(",") if value))
    return form, upos, feats, int(head), deprel


def check(sentence, expected):
    """The word in question has a star before it."""
    words = sentence.split()
    (index,) = [place for place, word in enumerate(words) if word[0] == "*"]
    assert lemmatize(*zip(*(row(word.lstrip("*")) for word in words), strict=True))[index] == expected


@pytest.mark.parametrize(
    ("sentence", "expected"),
    [
        ("эта книга *стоит двести рублей", "стоить"),
        ("не *стоит спорить/VERB/Inf", "стоить"),
        ("шкаф *стоит в углу", "стоять"),
        ("солдаты *стоят у ворот", "стоять"),
        ("я *плачу налоги", "платить"),
        ("я горько *плачу", "плакать"),
        ("букет *цветов/NOUN", "цветок"),
        ("флаг в синих и белых *цветах", "цвет"),
        ("я *лечу на самолёте", "лететь"),
        ("я *лечу больных", "лечить"),
        ("в порту много морских *судов", "судно"),
        ("решения арбитражных *судов", "суд"),
        ("на *дне озера", "дно"),
        ("о завтрашнем *дне", "день"),
        ("квартира/NOUN/Nom/2/nsubj *стоит дорого/ADV//2/advmod", "стоить"),
        ("сколько/ADV//2/advmod *стоит лампа/NOUN/Nom/2/nsubj", "стоить"),
        ("я *лечу кошку/NOUN/Acc/2/obj", "лечить"),
        ("у *самого/ADJ/Gen большого дома", "самый"),
        ("*самому/ADJ/Dat младшему брату", "самый"),
        ("с *самим/ADJ/Ins генеральным директором", "сам"),
        ("*плачу/VERB/Fin , как и все мы здесь , налоги/NOUN/Acc/1/obj", "платить"),
    ],
)
def test_context_chooses_among_homographs(sentence, expected):
    check(sentence, expected)


@pytest.mark.parametrize(
    ("sentence", "expected"),
    [
        ("*стали/NOUN/Gen", "сталь"),
        ("*стали/VERB", "стать"),
        ("*есть/VERB/Inf", "есть"),
        ("*есть/VERB/Fin", "быть"),
        ("*мира/NOUN/Gen", "мир"),
        ("*заслуженного/ADJ/Gen", "заслуженный"),
        ("*заслуженного/VERB/Gen", "заслужить"),
        ("*уверена/ADJ", "уверенный"),
        ("*скажи-ка/VERB", "сказать"),
        ("*кого-то/PRON", "кто-то"),
        ("*Кошки/NOUN/Nom,Plur", "кошка"),
        ("*.../PUNCT", "..."),
    ],
)
def test_tags_and_frequency_choose_the_rest(sentence, expected):
    check(sentence, expected)


@pytest.mark.parametrize(
    ("sentence", "expected"),
    [
        ("в *МГУ/PROPN/Acc,Fem", "МГУ"),
        ("для *СМИ/NOUN/Gen", "СМИ"),
        ("в *ЛИТО/PROPN/Loc", "ЛИТО"),
        ("из *ВУЗов/NOUN/Gen,Plur", "ВУЗ"),
        ("ЖИТЕЛИ *МОСКВЫ/PROPN/Gen", "МОСКВА"),
        ("это *ВОЙНЫ/NOUN/Nom,Plur", "война"),
        ("*YouTube/NOUN", "YouTube"),
        ("в *Ростове-на-Дону/PROPN/Loc", "Ростов-на-Дону"),
        ("из *Афин/PROPN/Gen,Plur", "Афины"),
        ("Жиль/PROPN *Мерло/PROPN", "Мерло"),
        ("уволил *Белову/PROPN/Dat,Masc/1/iobj", "Белова"),
        ("помог *Белову/PROPN/Acc,Fem/1/obj", "Белов"),
        ("заплатил *Белову/PROPN/Dat,Masc/1/iobj", "Белов"),
        ("купил *Белову/PROPN/Dat,Masc/1/iobj билет/NOUN/Acc/1/obj", "Белов"),
        ("инженера/NOUN/Masc *Белову/PROPN/Dat,Masc/1/appos", "Белова"),
        ("дочь Ислама/PROPN *Орлова/PROPN/Gen,Masc Анна/PROPN Белова/PROPN", "Орлов"),
        ("о *Томе/NOUN/Loc Сойере/PROPN", "Том"),
        ("*Тому/DET Крузу/PROPN", "Том"),
        ("*Том/NOUN/Nom Пушкина/PROPN/Gen", "том"),
        ("Жанны/PROPN *Фриске/PROPN/Dat/1/flat:name", "Фриске"),
        ("*В./NOUN Белов/PROPN", "В"),
        ("Белов/PROPN Н./PROPN *В/NOUN ./PUNCT", "В"),
        ("*В./PROPN/Gen Белова/PROPN", "В"),
        ("в *Гусе-Хрустальном/PROPN/Loc", "Гусь-Хрустальный"),
        ("в *Славянске-на-Кубани/PROPN/Loc", "Славянск-на-Кубани"),
        ("в *Каменец-Подольском/PROPN/Loc", "Каменец-Подольский"),
        ("в *Усть-Илимске/PROPN/Loc", "Усть-Илимск"),
        ("у *Буша-младшего/PROPN/Gen", "Буш-младший"),
        ("*Тростниковым/PROPN/Ins В./PROPN", "Тростников"),
        ("*Мамаев/PROPN/Nom,Sing", "Мамаев"),
        ("*Плужников/NOUN/Gen,Plur/2/nsubj остался/VERB/Masc", "Плужников"),
        ("*Плужников/NOUN/Gen,Plur/2/nsubj нет", "плужник"),
        ("словарь *Абаева/PROPN/Gen,Masc", "Абаев"),
        ("Анна/PROPN/Nom,Fem *Петрова/PROPN/Gen,Masc", "Петрова"),
        ("Ивана/PROPN/Gen,Masc *Петрова/PROPN/Nom,Fem", "Петров"),
        ("Анну/PROPN *Петрову/PROPN/Dat,Masc", "Петрова"),
        ("*Иванова/PROPN/Gen,Masc/2/nsubj написала/VERB/Fem", "Иванова"),
        ("певица/NOUN/Fem,Anim *Пугачёва/PROPN/Gen,Masc/1/appos", "Пугачёва"),
        ("директор/NOUN/Masc,Anim/3/nsubj *Орлова/PROPN/Gen/1/nmod ушла/VERB/Fem", "Орлова"),
        ("сын/NOUN/Masc,Anim/3/nsubj *Орлова/PROPN/Gen/1/nmod ушёл/VERB/Masc", "Орлов"),
        ("дочь/NOUN/Fem,Anim/3/nsubj *Орлова/PROPN/Gen/1/nmod ушла/VERB/Fem", "Орлов"),
        ("Иван/PROPN *Гладунов/PROPN/Nom,Sing", "Гладунов"),
        ("стихи *Тростникова/PROPN/Gen,Masc,Sur", "Тростников"),
        ("Анной/PROPN *Вишнёвой/PROPN/Ins,Sur", "Вишнёва"),
        ("у *Ивановой/ADJ/Gen,Fem", "Иванова"),
        ("Марией/PROPN *Ковалевской/PROPN/Ins", "Ковалевская"),
        ("*Александра/PROPN/Gen,Masc Ивановна/PROPN", "Александра"),
    ],
)
def test_names_keep_their_shape(sentence, expected):
    check(sentence, expected)
