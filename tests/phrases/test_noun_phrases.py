import pytest

from trees import converted


def sentence(words):
    """A word is `form|lemma|UPOS|feature values|head|relation`, and the text is the forms."""
    text = " ".join(word.partition("|")[0] for word in words.split())
    return converted(text.replace(" ,", ",").replace("« ", "«").replace(" »", "»"), words)


def texts(found, **options):
    return [phrase.text for phrase in found.noun_phrases(**options)]


def test_base_and_maximal_phrases():
    found = sentence(
        "Он|он|PRON|Nom|2|nsubj жил|жить|VERB|Fin|0|root в|в|ADP|_|5|case большом|большой|ADJ|Loc|5|amod"
        " доме|дом|NOUN|Loc|2|obl у|у|ADP|_|7|case реки|река|NOUN|Gen|5|nmod"
    )
    assert texts(found) == ["Он", "большом доме", "реки"]
    assert texts(found, maximal=True) == ["Он", "большом доме у реки"]
    house = found.noun_phrases()[1]
    assert str(house) == "большом доме"
    assert (house.head.text, house.start, house.end, repr(house)) == (
        "доме",
        9,
        21,
        "<NounPhrase 'большом доме'>",
    )


def test_quotes_around_a_phrase_are_no_part_of_it():
    found = sentence(
        "читал|читать|VERB|Fin|0|root журнал|журнал|NOUN|Acc|1|obj «|«|PUNCT|_|5|punct Новый|новый|ADJ|Nom|5|amod"
        " мир|мир|NOUN|Nom|2|appos »|»|PUNCT|_|5|punct"
    )
    assert texts(found) == ["журнал", "Новый мир"]
    assert texts(found, maximal=True) == ["журнал «Новый мир»"]


def test_a_split_phrase_gives_the_part_with_its_noun():
    found = sentence(
        "странную|странный|ADJ|Acc|4|amod он|он|PRON|Nom|3|nsubj знал|знать|VERB|Fin|0|root"
        " историю|история|NOUN|Acc|3|obj"
    )
    assert texts(found) == ["он", "историю"]


NORMAL_FORMS = {
    "железная дверь": "Железную|железный|ADJ|Acc,Fem,Sing|2|amod дверь|дверь|NOUN|Acc,Fem,Sing|0|root",
    "большое окно": "большом|большой|ADJ|Loc,Masc,Sing|2|amod окне|окно|NOUN|Loc,Neut,Sing|0|root",
    "её лучшие друзья": "её|её|DET|_|3|det лучшими|лучший|ADJ|Ins,Plur|3|amod друзьями|друг|NOUN|Ins,Plur|0|root",
    "самая длинная река": "самой|самый|ADJ|Gen|2|amod длинной|длинный|ADJ|Gen|3|amod"
    " реки|река|NOUN|Gen,Fem,Sing|0|root",
    "Нижний Новгород": "Нижнем|нижний|ADJ|Loc|2|amod Новгороде|Новгород|PROPN|Loc,Masc,Sing|0|root",
    "Иван Петров": "Ивана|Иван|PROPN|Gen,Masc,Sing|0|root Петрова|Петров|PROPN|Gen,Masc,Sing|1|flat:name",
    "Анна Петрова": "Анной|Анна|PROPN|Ins,Fem,Sing|0|root Петровой|Петрова|PROPN|Ins,Fem,Sing|1|flat:name",
    "Анна Шевчук": "Анне|Анна|PROPN|Dat,Fem,Sing|0|root Шевчук|Шевчук|PROPN|Dat,Fem,Sing|1|flat:name",
    "Санкт-Петербург": "Санкт-Петербурге|Санкт-Петербург|PROPN|Loc,Masc,Sing|0|root",
    "МИД": "МИДа|МИД|PROPN|Gen,Masc,Sing|0|root",
    "новый iPhone": "новым|новый|ADJ|Ins,Masc,Sing|2|amod iPhone|iPhone|X|_|0|root",
    "НОВАЯ ШКОЛА": "НОВОЙ|новый|ADJ|Loc|2|amod ШКОЛЕ|школа|NOUN|Loc,Fem,Sing|0|root",
    "он": "нему|он|PRON|Dat,Masc,Sing|0|root",
    "себе": "себе|себя|PRON|Dat|0|root",
    "два новых дома": "двум|два|NUM|Dat|3|nummod новым|новый|ADJ|Dat,Plur|3|amod домам|дом|NOUN|Dat,Masc,Plur|0|root",
    "две новые книги": "двух|два|NUM|Loc|3|nummod новых|новый|ADJ|Loc,Plur|3|amod"
    " книгах|книга|NOUN|Loc,Fem,Plur|0|root",
    "последние пять лет": "последних|последний|ADJ|Loc|3|amod пяти|пять|NUM|Loc|3|nummod"
    " годах|год|NOUN|Loc,Plur|0|root",
    "три дежурных": "трём|три|NUM|Dat|2|nummod дежурным|дежурный|NOUN|Dat,Masc,Plur|0|root",
    "две столовые": "двух|два|NUM|Loc|2|nummod столовых|столовая|NOUN|Loc,Fem,Plur|0|root",
    "две портнихи": "двух|два|NUM|Gen|2|nummod портних|портниха|NOUN|Gen,Fem,Plur|0|root",
    "двое суток": "двух|два|NUM|Gen|2|nummod суток|сутки|NOUN|Gen,Plur|0|root",
    "полторы тонны": "полутора|полтора|NUM|Ins|2|nummod тоннами|тонна|NOUN|Ins,Fem,Plur|0|root",
    "4 зала": "4-х|4|NUM|_|2|nummod залах|зал|NOUN|Loc,Masc,Plur|0|root",
    "7 класс": "7|7|NUM|_|2|nummod класса|класс|NOUN|Gen,Masc,Sing|0|root",
    "3 класса": "3|3|NUM|_|2|nummod класса|класс|NOUN|Gen,Masc,Sing|0|root",
    "ученик 3 класса": "ученику|ученик|NOUN|Dat,Masc,Sing|0|root 3|3|NUM|_|3|nummod класса|класс|NOUN|Gen,Sing|1|nmod",
    "7 утра": "7|7|NUM|_|2|nummod утра|утро|NOUN|Gen,Sing|0|root",
    "150 г": "150|150|NUM|_|2|nummod г|год|NOUN|_|0|root",
    "много времени": "много|много|NUM|Acc|2|nummod:gov времени|время|NOUN|Gen,Sing|0|root",
    "минут 40": "минут|минута|NOUN|Gen,Fem,Plur|0|root 40|40|NUM|_|1|nummod",
    "черный самолет": "черный|чёрный|ADJ|Acc|2|amod самолет|самолёт|NOUN|Acc,Masc,Sing|0|root",
    "душ": "душ|душа|NOUN|Nom,Fem,Plur|0|root",
    "один канал": "лишь|лишь|PART|_|2|advmod одного|один|NUM|Gen|3|nummod канала|канал|NOUN|Gen,Masc,Sing|0|root",
    "Анна Касьян": "Анну|Анна|PROPN|Acc,Fem,Sing|0|root Касьян|Касьян|PROPN|Acc|1|flat:name",
    "Белов и Н. Орлова": "Беловым|Белов|PROPN|Ins,Masc,Sing|0|root и|и|CCONJ|_|3|cc Н.|Н|PROPN|_|1|conj"
    " Орловой|Орлова|PROPN|Ins,Fem,Sing|3|flat:name",
    "12 стульев": "12|12|NUM|_|2|nummod стульями|стул|NOUN|Ins,Masc,Plur|0|root",
    "21 книга": "21|21|NUM|_|2|nummod книгой|книга|NOUN|Ins,Fem,Sing|0|root",
    "1990 год": "1990|1990|NUM|_|2|nummod году|год|NOUN|Loc,Masc,Sing|0|root",
    "более двух часов": "более|более|ADV|_|2|advmod двух|два|NUM|Gen|3|nummod часов|час|NOUN|Gen,Masc,Plur|0|root",
    "пятое мая": "пятому|пятый|ADJ|Dat,Neut,Sing|3|obj мая|май|NOUN|Gen|1|flat рады|рад|ADJ|Short|0|root",
    "правда": "только|только|PART|_|2|advmod правду|правда|NOUN|Acc,Fem,Sing|0|root",
    "не врач": "не|не|PART|_|2|advmod врачом|врач|NOUN|Ins,Masc,Sing|0|root",
    "учителя": "учителям|учитель|NOUN|Dat,Masc,Plur|0|root",
    "два рода": "двум|два|NUM|Dat|2|nummod родам|род|NOUN|Dat,Masc,Plur|0|root",
    "голы": "голов|гол|NOUN|Gen,Masc,Plur|0|root",
    "женщина-врач": "женщину-врача|женщина-врач|NOUN|Acc,Fem,Sing|0|root",
    "страны-участницы": "странах-участницах|страна-участница|NOUN|Loc,Fem,Plur|0|root",
    "фитнес-браслет": "фитнес-браслетом|фитнес-браслет|NOUN|Ins,Masc,Sing|0|root",
    "многие страны": "многих|многий|NUM|Loc|2|nummod странах|страна|NOUN|Loc,Fem,Plur|0|root",
    "больше": "больше|много|NUM|_|0|root",
    "более чем 160 стран": "более|более|ADV|_|3|advmod чем|чем|SCONJ|_|1|fixed 160|160|NUM|_|4|nummod"
    " странах|страна|NOUN|Loc,Fem,Plur|0|root",
    "много грибов и ягод": "много|много|NUM|Nom|2|nummod:gov грибов|гриб|NOUN|Gen,Plur|0|root и|и|CCONJ|_|4|cc"
    " ягод|ягода|NOUN|Gen,Plur|2|conj",
    "ни хлеб, ни соль": "ни|ни|CCONJ|_|2|cc хлеба|хлеб|NOUN|Gen,Sing|0|root ,|,|PUNCT|_|5|punct ни|ни|CCONJ|_|5|cc"
    " соли|соль|NOUN|Gen,Sing|2|conj",
    "весна": "то|то|PRON|_|3|cc есть|быть|VERB|_|1|fixed весну|весна|NOUN|Acc,Fem,Sing|0|root",
    "власти Германии": "Властям|власть|NOUN|Dat,Plur|0|root Германии|Германия|PROPN|Gen|1|nmod",
    "вся Канада": "Всю|весь|DET|Acc|2|det Канаду|Канада|PROPN|Acc,Fem,Sing|0|root",
    "Верховный Суд": "Верховном|верховный|ADJ|Loc|2|amod Суде|суд|NOUN|Loc,Masc,Sing|0|root",
    "дом отца": "доме|дом|NOUN|Loc,Masc,Sing|0|root отца|отец|NOUN|Gen,Masc,Sing|1|nmod",
    "город Тверь": "городе|город|NOUN|Loc,Masc,Sing|0|root Твери|Тверь|PROPN|Loc,Fem,Sing|1|appos",
    "кошки и собаки": "кошкам|кошка|NOUN|Dat,Plur|0|root и|и|CCONJ|_|3|cc собакам|собака|NOUN|Dat,Plur|1|conj",
    "книга, изданная в Риге": "книгу|книга|NOUN|Acc,Fem,Sing|0|root ,|,|PUNCT|_|3|punct"
    " изданную|издать|VERB|Part,Acc|1|acl в|в|ADP|_|5|case Риге|Рига|PROPN|Loc|3|obl",
    "дом, в котором жили": "дому|дом|NOUN|Dat,Masc,Sing|0|root ,|,|PUNCT|_|5|punct в|в|ADP|_|4|case"
    " котором|который|PRON|Loc|5|obl жили|жить|VERB|Fin|1|acl:relcl",
}


@pytest.mark.parametrize("expected", NORMAL_FORMS)
def test_normal_forms(expected):
    (phrase,) = sentence(NORMAL_FORMS[expected]).noun_phrases(maximal=True)
    assert phrase.normal_form == expected
