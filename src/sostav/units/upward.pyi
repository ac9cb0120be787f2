from sostav.render.pictures import section as section
from sostav.render.pictures import unit_svg as unit_svg
from sostav.views.brackets import to_nltk as to_nltk
from sostav.views.clauses import Clause as Clause
from sostav.views.clauses import clauses as clauses
from sostav.views.names import Labels as Labels

HOMES: dict[str, str]
