"""What member a noun is. Each module lists its rules in order of priority, and the first that applies answers."""

from sostav.syntax.criteria import bare, nominal, prepositional
from sostav.syntax.criteria.group import first_verdict, group_of
from sostav.syntax.nodes import Node, Verdict


def under_a_verb(word: Node, head: str) -> Verdict:
    """`head` is the lemma of a verb, an adjective or an adverb."""
    return first_verdict(prepositional.RULES if word.preposition else bare.RULES, group_of(word, head))


def under_a_noun(word: Node) -> Verdict:
    return first_verdict(nominal.RULES, group_of(word, word.head.lemma))
