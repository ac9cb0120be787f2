"""A noun phrase in the nominative. The noun keeps its number, and what the noun governs keeps its case."""

from collections.abc import Mapping, Sequence

from sostav.lemmas.names import sure_nominative
from sostav.lemmas.parsed import Parsed
from sostav.lexicon.inflection import NOUNS, inflected, is_abbreviated, is_nominative, respelt
from sostav.lexicon.lists import PARTICLE_KINDS, PARTICLES
from sostav.lexicon.numbers import (
    AFTER_FIVE,
    Count,
    count_of,
    few,
    has_no_singular,
    is_adjectival,
    is_counted_already,
    is_ordinal,
    is_rough_amount,
    without_ending,
)
from sostav.text.normalize import fold, normalize
from sostav.units.sentence import Sentence, Token, spelled

_NOMINATIVE = {"Case": "Nom"}
_AGREEMENT = ("Case", "Number", "Gender")
_AGREEING_QUANTIFIERS = frozenset({"многий", "многие", "немногий", "немногие"})
_COMPARATIVES = frozenset({"более", "менее", "больше", "меньше"})


def _relation(token: Token) -> str:
    return token.deprel.partition(":")[0]


def _agreement(feats: Mapping[str, str]) -> dict[str, str]:
    return {name: feats[name] for name in _AGREEMENT if name in feats}


class _Declension:
    """Collects in `forms` the new form of each word that changes."""

    def __init__(self, tokens: Sequence[Token], sentence: Sentence) -> None:
        self.forms: dict[int, str] = {}
        self._settled: dict[int, str] = {}  # numbers whose form their noun has chosen
        self._sentence = sentence
        self._tokens = {token.id: token for token in tokens}
        self._deps: dict[int, list[Token]] = {token.id: [] for token in tokens}
        for token in tokens:
            self._deps.get(token.head, []).append(token)

    def _below(self, token: Token, *relations: str) -> list[Token]:
        return [dep for dep in self._deps[token.id] if _relation(dep) in relations]

    def _inflect(self, token: Token, known: Mapping[str, str], wanted: Mapping[str, str]) -> dict[str, str]:
        """Returns the case, number and gender that the word had."""
        found = inflected(token, known, wanted)
        if found:
            self.forms[token.id] = found.form
        return _agreement(found.feats if found else token.feats)

    def decline(self, head: Token) -> None:
        """The noun, and each word that shares its case: its number, conjuncts, appositions and parts of a name."""
        waiting: list[tuple[Token, dict[str, str]]] = [(head, {})]
        for noun, known in waiting:
            is_free = self._is_free(noun)
            had = self._noun(noun, known) if is_free else _agreement(noun.feats)
            if is_free:
                waiting += ((dep, had if dep.upos == "NUM" else {}) for dep in self._below(noun, "nummod"))
            for dep in self._below(noun, "conj", "appos", "flat"):
                if _relation(dep) == "flat" and dep.upos == "PROPN" and noun.text[0].isupper():
                    waiting.append((dep, had))
                elif _shares_case(dep, noun) and not self._below(dep, "case"):
                    is_known = _relation(dep) != "conj" and "Case" in had
                    waiting.append((dep, {"Case": had["Case"]} if is_known else {}))
        self.forms |= self._settled

    def _is_free(self, noun: Token) -> bool:
        """Whether no word fixes the case of its number, as in «около ста» and «более двух» but not «более чем два»."""
        counted = self._counted(noun)
        numbers = self._below(counted, "nummod")
        around = [dep for one in (counted, *numbers) for dep in self._deps[one.id]] if numbers else []
        return not any(_relation(dep) == "case" or self._is_governing_comparative(dep) for dep in around)

    def _is_governing_comparative(self, word: Token) -> bool:
        following = self._tokens.get(word.id + 1, word)
        return fold(word.text) in _COMPARATIVES and fold(following.text) != "чем"

    def _counted(self, noun: Token) -> Token:
        """The noun that carries its number: itself, or the first conjunct in «много грибов и ягод»."""
        first = self._tokens.get(noun.head)
        if first is None or _relation(noun) != "conj" or self._below(noun, "nummod"):
            return noun
        is_alike = noun.feats.get("Case") == first.feats.get("Case") == "Gen"
        is_governed = any(
            number.feats.get("Case") in ("Nom", "Acc") for number in self._below(first, "nummod")
        )
        return first if is_alike and is_governed else noun

    def _noun(self, noun: Token, known: Mapping[str, str]) -> dict[str, str]:
        """The noun with its attributes. Returns the case, number and gender that it had."""
        number = self._number(self._counted(noun))
        count = count_of(number) if number else None
        if number and count in (Count.FEW, Count.MANY):
            return self._counted_noun(noun, known, number)
        if is_rough_amount(noun, self._below(noun, "nummod")):
            return _agreement(noun.feats)
        if name := self._name(noun, known):
            self.forms[noun.id], had = respelt(name, noun), _agreement(noun.feats)
        elif is_nominative(noun) and known.get("Case", "Nom") == "Nom":
            return _agreement(noun.feats)
        else:
            had = self._inflect(noun, known, dict(count.value) if count else _NOMINATIVE)
        for attribute in self._attributes(noun):
            if attribute.id > 1 and (name := self._name(attribute, had)):  # as its lemma has it: «Тому Крузу»
                self.forms[attribute.id] = respelt(name, attribute)
            else:
                self._inflect(attribute, had, _NOMINATIVE)
        return had

    def _name(self, noun: Token, known: Mapping[str, str]) -> str | None:
        """It is found anew, since the lemmas of other parsers and of treebanks lose the gender of a surname."""
        word = normalize(noun.text)
        if not word[0].isupper() or word.isupper() or word[-1] == "." or noun.feats.get("Number") == "Plur":
            return None
        if (is_nominative(noun) and known.get("Case", "Nom") == "Nom") or noun.upos == "ADJ":
            return None
        rows = (
            (normalize(one.text), one.upos, one.feats, one.head, one.deprel) for one in self._sentence.tokens
        )
        return sure_nominative(Parsed(*zip(*rows, strict=True)), noun.id - 1)

    def _counted_noun(self, noun: Token, known: Mapping[str, str], number: Token) -> dict[str, str]:
        """A number above one puts it in the genitive: «последние два трудных года», but «две новые книги»."""
        count, had = count_of(number), _agreement(noun.feats)
        if number.text[0].isdigit():
            self._settled[number.id] = without_ending(number)
        if is_counted_already(noun, number):
            inside = [one for one in self._attributes(noun) if number.id < one.id < noun.id]
        else:
            inside, had = [], self._after_number(noun, known, number)
        keeps_nominative = count == Count.FEW and had.get("Gender") == "Fem"
        for attribute in self._attributes(noun):
            is_genitive = number.id < attribute.id < noun.id and not keeps_nominative
            if attribute not in inside:
                self._inflect(attribute, {}, {"Case": "Gen" if is_genitive else "Nom", "Number": "Plur"})
        return had

    def _after_number(self, noun: Token, known: Mapping[str, str], number: Token) -> dict[str, str]:
        count, gender = count_of(number), noun.feats.get("Gender")
        if count == Count.MANY and fold(noun.lemma) in AFTER_FIVE and not is_abbreviated(noun):
            self.forms[noun.id] = respelt(AFTER_FIVE[fold(noun.lemma)], noun)
            return _agreement(noun.feats)
        wanted = dict(count.value)
        if count == Count.FEW and (is_adjectival(noun) or has_no_singular(noun)):
            # «два рабочих» and «двое суток», but «две столовые»
            wanted = {"Case": "Nom" if gender == "Fem" and is_adjectival(noun) else "Gen", "Number": "Plur"}
        had = self._inflect(noun, known, wanted)
        if noun is self._counted(noun) and (form := few(number, noun, had.get("Gender", gender))):
            self._settled[number.id] = respelt(form, number)
        return had

    def _number(self, noun: Token) -> Token | None:
        """The last word of the number that counts the noun."""
        words = [one for one in self._below(noun, "nummod") if fold(one.lemma) not in _AGREEING_QUANTIFIERS]
        words += (one for one in self._below(noun, "compound") if one.upos == "NUM")  # «1,5 миллиона»
        for word in words:
            words += self._below(word, "flat", "compound", "conj", "nummod", "nmod")
        last = max((word for word in words if word.id < noun.id), default=None)
        return None if last is None or is_ordinal(last, noun, self._sentence) else last

    def _attributes(self, noun: Token) -> list[Token]:
        found = [dep for dep in self._below(noun, "amod", "det", "acl") if self._agrees(dep)]
        for attribute in found:
            found += filter(self._agrees, self._below(attribute, "conj", "amod", "det"))
        return found

    def _agrees(self, word: Token) -> bool:
        is_attribute = word.upos in ("ADJ", "DET", "NUM") or word.feats.get("VerbForm") == "Part"
        is_fixed = word.feats.get("Variant") == "Short" or fold(word.text) in ("его", "ее", "их")
        return is_attribute and not is_fixed and not self._below(word, "nsubj", "cop", "mark", "case")


def _shares_case(word: Token, noun: Token) -> bool:
    if _relation(word) == "flat" and noun.upos not in NOUNS and word.upos == "NOUN":  # «пятое мая»
        return False
    case = word.feats.get("Case")
    if case is None and word.upos == "PROPN" and word.text.endswith("."):  # an initial leads its surname
        return _relation(word) == "conj" or noun.feats.get("Animacy") == "Anim"
    return case is not None and (_relation(word) == "conj" or case == noun.feats.get("Case"))


def _is_capital_by_position(tokens: Sequence[Token], head: Token, sentence: Sentence) -> bool:
    """Whether the first word has its capital only because it opens the sentence or a speech in it."""
    first, before, after = tokens[0], sentence.tokens[: tokens[0].id - 1], sentence.tokens[tokens[-1].id :]
    opens = all(token.upos in ("PUNCT", "SYM") for token in before) or any(
        token.text == ":" for token in before[-2:]
    )
    is_title = bool(before and after) and before[-1].text + after[0].text in ("«»", '""', "„“", "“”")
    has_capitals = head.upos == "PROPN" or any(token.text.istitle() for token in tokens[1:2])
    # «Верховный Суд» and «Нижний Новгород» are names, but «Власти Германии» and «Вся Канада» only hold one.
    precedes_name = first.upos == "NOUN" or (first.upos == "DET" and head.upos == "PROPN")
    is_name = first.upos in ("PROPN", "X") or (has_capitals and not precedes_name)
    return opens and first.text[1:] == first.text[1:].lower() and not (is_name or is_title)


def _is_focusing(token: Token, tokens: Sequence[Token]) -> bool:
    """A particle of an attribute: «даже эту правду», but not «только что купленную книгу»."""
    if any(other.id == token.id + 1 and fold(other.text) == "что" for other in tokens):
        return False
    is_particle = token.upos in ("PART", "ADV") and _relation(token) == "advmod"
    return (
        is_particle
        and PARTICLE_KINDS.get(fold(token.text)) in ("restrictive", "amplifying")
        and (token.upos == "PART" or fold(token.text) in PARTICLES)
    )


def _without_small_words(tokens: Sequence[Token], head: Token) -> list[Token]:
    """Less the noun's particles and conjunctions at the edges, except «не» and those of a series: «ни он, ни она»."""
    deps = [token for token in tokens if token.head == head.id]
    small = {dep.id for dep in deps if dep.upos in ("PART", "CCONJ") and fold(dep.text) != "не"}
    joiners = {dep.id for dep in deps if _relation(dep) == "cc"}
    small = small - joiners if any(_relation(dep) == "conj" for dep in deps) else small | joiners
    small |= {token.id for token in tokens if token.head in small}
    heads = {token.head for token in tokens}
    small |= {token.id for token in tokens if token.id not in heads and _is_focusing(token, tokens)}
    content = [token.id for token in tokens if token.id not in small or token is head]
    return [token for token in tokens if content[0] <= token.id <= content[-1]]


def _lacks_last_dot(tokens: Sequence[Token], sentence: Sentence) -> bool:
    """The dot of the last initial may be the sentence's own: «уволил Орлову Н. С.»."""
    last = tokens[-1]
    is_letter = len(last.text) == 1 and last.text.isupper() and sentence.text[last.end : last.end + 1] == "."
    return is_letter and len(tokens) > 1 and len(tokens[-2].text) == 2 and tokens[-2].text.endswith(".")


def normal_form(tokens: Sequence[Token], head: Token, sentence: Sentence) -> str:
    kept = _without_small_words(tokens, head)
    declension = _Declension(kept, sentence)
    declension.decline(head)
    text = spelled([token._replace(text=declension.forms.get(token.id, token.text)) for token in kept])
    if _lacks_last_dot(kept, sentence):
        text += "."
    return text[0].lower() + text[1:] if _is_capital_by_position(kept, head, sentence) else text
