"""What a teacher marks first: the numbers of clauses, schemes, named constructions, combinations and questions."""

import pytest

import sostav

GAP = "Оля:2:nsubj взяла:0:root чай:2:obj:Acc , а:6:cc Игорь:2:conj — воду:6:orphan ."
PROMISE = "Он:2:nsubj сказал:0:root , что:5:mark:SCONJ придёт:2:ccomp ."
GIRL = "Девочка:6:nsubj , читавшая:1:acl книгу:3:obj , встала:0:root , закрыв:6:advcl:Conv окно:8:obj:Acc ."


def test_a_clause_is_numbered_by_its_own_words(given):
    analysis = given(
        "А:7:cc если:3:mark пойдёт:7:advcl дождь:3:nsubj:Nom , мы:7:nsubj уйдём:0:root ."
    ).school()
    assert [(one.number, one.base, one.parent) for one in analysis.clauses] == [
        (1, "пойдёт дождь", 2),
        (2, "мы уйдём", None),
    ]
    assert analysis.scheme == "а (если = —), [— =]."
    assert given("А:3:cc мы:3:nsubj уйдём:0:root .").school().scheme == "[— =]."


@pytest.mark.parametrize(
    ("tree", "scheme", "omitted", "restored", "remark"),
    [
        (GAP, "[— =], а [— ‹=›].", "predicate", 2, "пропущено сказуемое, восстанавливается по слову «взяла»"),
        (
            PROMISE,
            "[— =], (что ‹—› =).",
            "subject",
            1,
            "пропущено подлежащее, восстанавливается по слову «Он»",
        ),
    ],
)
def test_an_incomplete_clause_names_what_it_leaves_out(given, tree, scheme, omitted, restored, remark):
    analysis = given(tree).school()
    full, incomplete = analysis.clauses
    assert analysis.scheme == scheme
    assert (incomplete.omitted, incomplete.restored, full.omitted) == ((omitted,), (restored,), ())
    assert "неполное" in incomplete.traits and "полное" in full.traits and "полное" not in incomplete.traits
    assert remark in sostav.dumps(given(tree), "school")


def test_a_clause_that_is_built_otherwise_lends_no_predicate(given):
    tree = "Он:2:nsubj спал:0:root , а:6:cc в:6:case лесу:2:conj:Loc туман:6:nsubj:Nom ."
    clause = given(tree).school().clauses[1]
    assert (clause.omitted, clause.restored) == (("predicate",), ())


def test_a_clause_without_a_base_has_a_scheme(given):
    assert given("В:2:case школу:0:root .").school().scheme == "[‹—› ‹=›]."


@pytest.mark.parametrize(
    ("tree", "scheme"),
    [
        ("Он:2:nsubj сказал:0:root : « Пойдём:2:parataxis » .", "А: «П»."),
        ("« Кто:3:nsubj пришёл:0:root ? » — спросил:3:parataxis Иван:7:nsubj .", "«П?» — а."),
        (
            "« Иди:0:root , — сказала:2:parataxis мать:5:nsubj:Nom , — стемнело:2:parataxis » .",
            "«П, — а, — п».",
        ),
    ],
)
def test_the_scheme_of_direct_speech(given, tree, scheme):
    analysis = given(tree).school()
    assert (analysis.scheme, analysis.traits[0]) == (scheme, "повествовательное")


def test_a_question_in_a_title_is_not_the_sentences(given):
    title = "Мы:2:nsubj читали:0:root роман:2:obj:Acc « Кто:6:nsubj виноват:3:appos ? » ."
    assert given(title).school().traits[0] == "повествовательное"
    assert given("« Кто:3:nsubj виноват:0:root ? »").school().traits[0] == "вопросительное"


@pytest.mark.parametrize(
    ("tree", "named"),
    [
        (GIRL, {"читавшая книгу": "причастный оборот", "закрыв окно": "деепричастный оборот"}),
        ("Он:2:nsubj ушёл:0:root , улыбаясь:2:advcl .", {}),
        (
            "Мы:2:nsubj купили:0:root фрукты:2:obj:Acc : яблоки:3:appos:Acc и:7:cc груши:5:conj:Acc .",
            {"фрукты": "обобщающее слово"},
        ),
        (
            "В:2:case поле:8:obl:Loc и:5:cc в:5:case лесу:2:conj:Loc — везде:8:advmod стемнело:0:root .",
            {"везде": "обобщающее слово"},
        ),
    ],
)
def test_constructions_are_named(given, tree, named):
    assert {one.text: one.construction for one in given(tree).school().members if one.construction} == named


@pytest.mark.parametrize(
    ("tree", "texts"),
    [
        (
            "В:2:case конце:5:obl августа:2:nmod:Inan мы:5:nsubj уехали:0:root .",
            ["уехали в конце", "в конце августа"],
        ),
        (
            "Он:2:nsubj жил:0:root в:5:case старом:5:amod доме:2:obl .",
            ["в старом доме", "жил в доме"],
        ),
        (GIRL, ["девочка, читавшая", "читавшая книгу", "встала закрыв", "закрыв окно"]),
        ("Он:3:nsubj сам:3:obl:Nom пришёл:0:root .", []),
        ("Вот:2:advmod дом:0:root:Nom , который:6:obj:Acc я:6:nsubj купил:2:acl .", []),
    ],
)
def test_combinations_are_written_as_at_school(given, tree, texts):
    assert sorted(one.text for one in given(tree).school().combinations) == sorted(texts)


@pytest.mark.parametrize(
    ("tree", "word", "question"),
    [
        ("Стало:0:root ясно:1:xcomp:ADJ .", 1, "каково?"),
        ("Он:2:nsubj стал:0:root врачом:2:xcomp .", 2, "кем?"),
        ("Надо:0:root уйти:1:csubj .", 1, "что надо сделать?"),
        ("Вот:2:advmod собака:0:root , которую:6:obj я:6:nsubj купил:2:acl .", 4, "кого?"),
        ("Вот:2:advmod книга:0:root , которую:6:obj я:6:nsubj купил:2:acl .", 4, "что?"),
        ("Большинство:3:nsubj:Nom учеников:1:nmod:Gen ушло:0:root .", 1, "кто?"),
    ],
)
def test_a_question_follows_the_word(given, tree, word, question):
    assert given(tree).school().words[word - 1].question == question


@pytest.mark.parametrize(
    ("words", "answers"),
    [
        ("совершил:0:root посадку:2:obj", ("predicate", "object")),
        ("задал:0:root вопрос:2:obj:Acc", ("object", "predicate")),
        ("бил:0:root баклуши:2:obj:Acc", ("predicate", None)),
        ("купил:0:root книгу:2:obj", ("object", None)),
    ],
)
def test_both_answers_are_given_where_textbooks_differ(given, words, answers):
    noun = given(f"Он:2:nsubj {words}").school().words[2]
    assert (noun.member, noun.also) == answers
