"""The phrase categories and the function tags, each with what it means in English and in Russian."""

CATEGORIES = {
    "S": ("a clause, with or without a subject", "предложение (клауза), с подлежащим или без него"),
    "SBAR": (
        "a clause with its subordinating conjunction, relative word or question word",
        "придаточное с союзом или союзным словом",
    ),
    "SBARQ": ("a direct question that opens with a question word", "прямой вопрос с вопросительным словом"),
    "FRAG": ("an utterance with no predicate", "высказывание без сказуемого"),
    "NP": ("a noun phrase", "именная группа"),
    "VP": ("a verb phrase", "глагольная группа"),
    "PP": ("a prepositional phrase", "предложная группа"),
    "ADJP": ("an adjective phrase", "группа прилагательного"),
    "ADVP": ("an adverb phrase", "группа наречия"),
    "QP": ("a number or a quantity of several words", "количественная группа"),
    "WHNP": (
        "a noun phrase with a relative or question word",
        "именная группа с союзным или вопросительным словом",
    ),
    "WHPP": (
        "a prepositional phrase with a relative or question word",
        "предложная группа с союзным или вопросительным словом",
    ),
    "WHADJP": (
        "an adjective phrase with a relative or question word",
        "группа прилагательного с союзным или вопросительным словом",
    ),
    "WHADVP": (
        "an adverb phrase with a relative or question word",
        "группа наречия с союзным или вопросительным словом",
    ),
    "PRN": ("a parenthetical", "вводная или вставная конструкция"),
    "INTJ": ("an interjection", "междометие"),
    "CONJP": ("a coordinating conjunction of several words", "составной сочинительный союз"),
    "UCP": ("a coordination of unlike phrases", "сочинение разнородных групп"),
}

FUNCTIONS = {
    "SBJ": ("the subject", "подлежащее"),
    "PRD": ("a predicate that is not a verb phrase", "именная часть сказуемого"),
    "LGS": ("the agent of a passive", "агенс пассивной конструкции"),
    "DTV": ("a dative object", "дополнение в дательном падеже"),
    "TPC": ("speech or a complement clause before its verb", "прямая речь или придаточное перед глаголом"),
    "VOC": ("an address", "обращение"),
    "TMP": ("an adverbial of time", "обстоятельство времени"),
    "LOC": ("an adverbial of place", "обстоятельство места"),
    "DIR": ("an adverbial of direction", "обстоятельство направления"),
    "MNR": ("an adverbial of manner", "обстоятельство образа действия"),
    "PRP": ("an adverbial of purpose or cause", "обстоятельство цели или причины"),
    "ADV": ("any other adverbial clause", "другое обстоятельственное придаточное или деепричастный оборот"),
}
