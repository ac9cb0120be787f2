"""Which words before a dot are abbreviations: those of the lists, and stumps that the dictionary lacks."""

import re

from razdel.segmenters.sokr import HEAD_SOKRS, INITIALS, SOKRS

from sostav.text.vocabulary import is_known, word_set

# These stand before a name or a number, so a capital after them proves nothing.
LEADING = frozenset(HEAD_SOKRS | INITIALS) | word_set(
    """доц реж табл илл наб пгт дер франц свт прп ген st jr м мкр мкрн хр бул туп хут респ гг вв
    вмч сщмч ап прот свящ еп митр имп кап полк подп лейт адм асс дир худ авт сост изд исп"""
)
# These follow what they belong to, so that a sentence may end with them.
TRAILING = word_set(
    """тыс млн млрд трлн руб коп долл дол проц га барр куб кв км мм кг мг мл мин сек мес шт экз ед чел
    др проч обл губ etc co corp inc ltd al"""
)
# Abbreviations that are spelt like a word, or like a form of one.
WORDS_TOO = word_set(
    """им муж жен рис ум род тел нем пол час дол гор ком кап полк чел зам букв лат лит куб ок сек мин пер ген
    мед мат тер тех глав муз худ сер кон стат спорт культ мест дат вин сем рос сов нар мор дек кол ил прим
    вед макс сред об ед араб слав кит рус фиг комп серж"""
)
ABBREVIATIONS = LEADING | TRAILING | WORDS_TOO | SOKRS | word_set("мн примеч вып англ сущ")
# With a capital these open a sentence: they are never names.
OPENERS = word_set(
    """я ты он она оно они мы вы его ее их ему ей мне меня нам нас вам это этот эта эти этого этом тот те
    там тут здесь тогда потом затем теперь сейчас позже однако поэтому также тоже так все еще уже
    кто что как где когда почему зачем если хотя но а и да нет не ни вот даже только
    в во на с со к по о об у за из от до для при после перед через без под над"""
)

# A word is cut after a consonant, and before its ending.
_STUMP = re.compile("(?!.{3,}(?:[ое]в|[аяыи]х|[аяоеы]м)$)[а-яё]{0,8}[бвгджзклмнпрстфхцчшщ]")
_LONGEST_SECOND = 4  # letters; «ген.-майор» ends in a whole word


def is_abbreviation(word: str) -> bool:
    """Whether a word in lower case may be one."""
    return word in ABBREVIATIONS or is_stump(word)


def ends_in_abbreviation(word: str) -> bool:
    """Whether its last part may be one. After another, as in «соц.-дем», it need only look cut short."""
    first, _, last = word.rpartition("-")
    return is_abbreviation(last) or (first.endswith(".") and len(last) <= _LONGEST_SECOND and looks_cut(last))


def is_stump(word: str) -> bool:
    """Whether a word in lower case looks cut short and is no word of the dictionary: «разд», «инж»."""
    return looks_cut(word) and not is_known(word)


def looks_cut(word: str) -> bool:
    return bool(_STUMP.fullmatch(word))
