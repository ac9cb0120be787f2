"""The verdict on a noun, by the rules that fit its place."""

from sostav.lexicon import lists
from sostav.syntax.criteria import bare, nominal, prepositional
from sostav.syntax.criteria.group import adverbial, first_verdict, group_of
from sostav.syntax.nodes import Node, Verdict


def under_a_verb(word: Node, head: str) -> Verdict:
    """`head` is the lemma of a verb, an adjective or an adverb."""
    return first_verdict(prepositional.RULES if word.preposition else bare.RULES, group_of(word, head))


def circumstance(word: Node) -> Verdict | None:
    """What kind of adverbial a word plainly is, or would be if it stood by a verb: «встреча после обеда»."""
    verdict = word.verdict
    if verdict is None or verdict.role == "definition":
        question = lists.ADVERBS.get(word.phrase or word.form)
        if question and (word.upos == "ADV" or word.phrase):
            return adverbial("наречие с этим значением", question)
        verdict = (
            under_a_verb(word, word.head.lemma) if word.preposition or word.rel in {"obl", "iobj"} else None
        )
    if verdict is None or verdict.role != "adverbial":
        return None
    if word.rel == "nmod":  # by a noun, only a time or a telling preposition is more than its attribute
        is_told = word.preposition in lists.PREPOSITIONS or word.preposition in {"при", "из-за"}
        return verdict if is_told or verdict.kind == "времени" else None
    # «для», «от», «по» and «на» say too little for a verdict that leaves room for an object.
    is_vague = word.preposition in {"для", "от", "по", "на"} and verdict.kind != "места"
    return None if is_vague and verdict.also == "object" else verdict


def under_a_noun(word: Node) -> Verdict:
    return first_verdict(nominal.RULES, group_of(word, word.head.lemma))
