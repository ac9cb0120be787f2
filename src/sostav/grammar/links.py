"""What a word is to its head, in the grammar's own terms. Criteria give links; productions take them."""

from typing import Final


class Link:
    """Plain strings rather than an enumeration: they are compared for every word at every step."""

    NONE: Final = ""

    # to a clause as a whole
    END: Final = "final mark"
    OPENER: Final = "opening introduction"
    COORDINATE_CLAUSE: Final = "coordinate clause"
    SUBORDINATE_CLAUSE: Final = "subordinate clause"
    SUBJECT: Final = "subject"

    # to the head of a group
    INTRODUCTION: Final = "introduction"
    SPEECH: Final = "direct speech"
    OBJECT_CLAUSE: Final = "object clause"
    ATTRIBUTIVE_CLAUSE: Final = "attributive clause"
    ADVERBIAL_CLAUSE: Final = "adverbial clause"
    ASIDE: Final = "insertion"
    ASIDE_APPOSITION: Final = "inserted apposition"
    GERUND: Final = "gerund phrase"
    COMPARISON: Final = "comparison"
    INDIRECT_OBJECT: Final = "indirect object"
    ACTION_OBJECT: Final = "object of a verbal noun"
    FOCUS: Final = "particle before a preposition"
    PREPOSITION: Final = "preposition"
    ADVERBIAL: Final = "adverbial"
    DEFINITION: Final = "definition"
    DIRECT_OBJECT: Final = "direct object"
    PARTICLE: Final = "particle"

    # used up when the constructions are put together
    CONJUNCT: Final = "conjunct"
    LIST: Final = "list under a summary word"
    CONJUNCTION: Final = "conjunction"
    AUXILIARY: Final = "auxiliary"
    INFINITIVE: Final = "infinitive after a copula"
    NOMINAL: Final = "nominal after a copula"

    # to a construction
    MEMBER: Final = "homogeneous member"
    SUMMARY: Final = "summary word"
    COMMON_OBJECT: Final = "common object"
    JOINER: Final = "joiner"
    SENTENCE: Final = "part of a compound sentence"
    MAIN_CLAUSE: Final = "main clause"
    DEPENDENT_CLAUSE: Final = "dependent clause"
    CLAUSE_BODY: Final = "body of a clause"
    SPOKEN: Final = "spoken words"
    COMPARED: Final = "compared"
    COPULA: Final = "copula"
    MAIN_VERB: Final = "main verb"
    MAIN_NOMINATIVE: Final = "main nominative"
    QUOTED: Final = "quoted"
    BRACKETED: Final = "bracketed"
    MARKS: Final = "enclosing marks"
    PART: Final = "part"


CLAUSE_LEVEL: Final = frozenset(
    {Link.END, Link.OPENER, Link.COORDINATE_CLAUSE, Link.SUBORDINATE_CLAUSE, Link.SUBJECT}
)
DEPENDENT_CLAUSES: Final = frozenset({Link.OBJECT_CLAUSE, Link.ATTRIBUTIVE_CLAUSE, Link.ADVERBIAL_CLAUSE})
CLAUSES: Final = DEPENDENT_CLAUSES | {Link.COORDINATE_CLAUSE, Link.SUBORDINATE_CLAUSE, Link.SPEECH}
ENCLOSED: Final = frozenset({Link.QUOTED, Link.BRACKETED})
