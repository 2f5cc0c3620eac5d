"""The pages, by the names that the action registry and links use."""

from morphdb.tui.pages.base import Page
from morphdb.tui.pages.english import EnglishPage
from morphdb.tui.pages.history import HistoryPage
from morphdb.tui.pages.lexicon import LexiconPage
from morphdb.tui.pages.morphology import AffixesPage, RulesPage
from morphdb.tui.pages.pins import PinsPage
from morphdb.tui.pages.profiles import ProfilesPage
from morphdb.tui.pages.review import ReviewPage
from morphdb.tui.pages.senses import SensesPage
from morphdb.tui.pages.structures import ListsPage, StructuresPage
from morphdb.tui.pages.thesaurus import ThesaurusPage
from morphdb.tui.pages.workbench import WorkbenchPage

CLASSES: dict[str, type[Page]] = {
    "lexicon": LexiconPage,
    "workbench": WorkbenchPage,
    "review": ReviewPage,
    "history": HistoryPage,
    "affixes": AffixesPage,
    "rules": RulesPage,
    "thesaurus": ThesaurusPage,
    "senses": SensesPage,
    "structures": StructuresPage,
    "english": EnglishPage,
    "profiles": ProfilesPage,
    "lists": ListsPage,
    "pins": PinsPage,
}
