from sostav.events.build import events as events
from sostav.events.clauses import Clause as Clause
from sostav.events.clauses import clauses as clauses
from sostav.events.values import Event as Event
from sostav.formats.branches import to_nltk as to_nltk
from sostav.formats.json_lines import to_dict as to_dict
from sostav.phrases.build import phrase_tree as phrase_tree
from sostav.phrases.nouns import NounPhrase as NounPhrase
from sostav.phrases.nouns import noun_phrases as noun_phrases
from sostav.phrases.tree import Phrase as Phrase
from sostav.punctuation.view import Punctuation as Punctuation
from sostav.render.label_sets import Labels as Labels
from sostav.render.pictures import section as section
from sostav.render.pictures import sections as sections
from sostav.render.pictures import unit_svg as unit_svg
from sostav.render.terminal import draw_unit as draw_unit
from sostav.school import Analysis as Analysis
from sostav.school import analyse as analyse
from sostav.search.misnamed import misnamed as misnamed
from sostav.search.misnamed import misnamed_phrase as misnamed_phrase
from sostav.search.patterns import select as select

HOMES: dict[str, str]
