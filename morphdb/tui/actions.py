"""Every action with its keys. The bindings, the footer, the help and the command palette all come from here."""

from dataclasses import replace
from typing import NamedTuple

from textual.binding import Binding, BindingType


class Action(NamedTuple):
    keys: str  # Textual's names, between commas; the first is the one shown
    action: str
    label: str
    help: str
    footer: bool = True  # a page's must all fit 80 columns; those of everywhere show as far as there is room


class PageInfo(NamedTuple):
    key: str
    title: str
    tab: str
    about: str


# By the name of the page's module, in the order of the tabs.
PAGES = {
    "words": PageInfo("1", "Words", "Dictionary", "Search the words, and read their entries"),
    "entry": PageInfo("W", "Entry", "Dictionary", "Write one entry: its readings, definitions and parts"),
    "family": PageInfo("8", "Family", "Dictionary", "A morpheme's senses, and the words that have each"),
    "doubts": PageInfo("V", "Doubts", "Dictionary", "What looks wrong in your own entries"),
    "thesaurus": PageInfo("7", "Thesaurus", "Dictionary", "The Cilin classes and their members"),
    "workbench": PageInfo("2", "Workbench", "Texts", "Cut and analyze a text, and correct it"),
    "texts": PageInfo("X", "My texts", "Texts", "Your own texts: concordance, frequencies and keywords"),
    "review": PageInfo("3", "New words", "Texts", "Discovered words that wait for a decision"),
    "affixes": PageInfo("5", "Affixes", "Morphology", "Chinese prefixes, infixes and suffixes"),
    "structures": PageInfo("9", "Structures", "Morphology", "The stored parts of words"),
    "rules": PageInfo("6", "Categories", "Morphology", "Which categories of morphemes make which of words"),
    "english": PageInfo("0", "English", "Morphology", "Learned English affixes"),
    "profiles": PageInfo("P", "Profiles", "Standards", "Segmentation standards"),
    "lists": PageInfo("L", "Word lists", "Standards", "The word lists that the word-formation rules read"),
    "pins": PageInfo("N", "Pins", "Standards", "Known-right answers"),
    "history": PageInfo("4", "History", "File", "Every change, with undo and redo"),
    "merge": PageInfo("M", "Merge", "File", "Take or decline the edits of another file, and settle the conflicts"),
    "publish": PageInfo("O", "Publish", "File", "Write a dictionary for readers, a packed copy or a backup"),
}
TABS = {tab: f"f{number}" for number, tab in enumerate(dict.fromkeys(page.tab for page in PAGES.values()), 2)}

EVERYWHERE = "Everywhere"
DIGITS = "1-9"  # as the keys of an action, which is then given the digit

ACTIONS: dict[str, list[Action]] = {
    "Lists": [
        Action("slash", "search", "Search", "Search as you type"),
        Action("escape", "leave", "List", "Go to the list, where letters are commands; there, clear the search"),
    ],
    "Editing": [
        Action("a", "add", "Add", "Add a row"),
        Action("e", "edit", "Edit", "Change the selected row"),
        Action("d", "delete", "Delete", "Remove the selected row"),
    ],
    "Lexicon": [
        Action("m", "mark", "Mark", "Mark the word; e, d and E then edit, remove or export all that are marked"),
        Action("c", "unmark", "Unmark", "Clear all marks", footer=False),
        Action("s", "sort", "Sort", "Sort by the next column; a click on a heading sorts by that one"),
        Action("S", "reverse", "Reverse", "Turn the order round", footer=False),
        Action("F", "family", "Family", "Open the words that it builds, by sense", footer=False),
        Action("w", "to_workbench", "Analyze", "Take the word to the workbench", footer=False),
    ],
    "Entry": [
        Action("a", "add", "Define", "Add a definition to the selected reading"),
        Action("e", "edit", "Edit", "Change the selected row; take a line of your texts as an example"),
        Action("d", "delete", "Delete", "Remove the selected definition, reading, parts or word"),
        Action("y", "confirm", "Confirm", "Confirm the proposed reading, or the guessed sense of the part"),
        Action("l", "links", "Links", "Change the synonyms, antonyms, variants, cross-references and classifiers"),
        Action("F", "family", "Family", "Open the family of the selected part, or of the word"),
        Action("J", "merge", "Merge", "Make the definition one with another", footer=False),
        Action("A", "add_headword", "Reading", "Add another reading or Traditional form", footer=False),
        Action("shift+up", "move(-1)", "Move up", "Move the definition up, or make the reading the usual one", False),
        Action("shift+down", "move(1)", "Move down", "Move the definition down", footer=False),
        Action("r", "rename", "Rename", "Move the entry to another spelling", footer=False),
        Action("x", "reset", "Reset", "Let a field follow its sources again", footer=False),
    ],
    "Family": [
        Action("v", "review", "Guesses", "Review the guesses, the least sure first; or return to the senses' words"),
        Action("p", "position", "Position", "Show only the words in which it stands first, in the middle or last"),
        Action("right,l", "side(True)", "To the words", "Go to the words; there, Enter opens an entry", footer=False),
        Action("left,h", "side(False)", "To the senses", "Go to the senses", footer=False),
    ],
    "Senses": [
        Action("a", "add", "Add", "Add a sense"),
        Action("e", "edit", "Edit", "Change the sense: its gloss, use, class and more"),
        Action("J", "merge", "Merge", "Make the sense one with another, which takes its words"),
        Action("d", "delete", "Delete", "Remove the sense; its words are guessed anew", footer=False),
        Action("shift+up", "move(-1)", "Move up", "Move the sense up, or make the reading the usual one", False),
        Action("shift+down", "move(1)", "Move down", "Move the sense down", footer=False),
    ],
    "Their words": [
        Action(DIGITS, "tie", "Sense", "Give the marked words, or else this one, the sense of that number"),
        Action("y", "confirm", "Confirm", "Confirm the sense that is shown"),
        Action("m,space", "mark", "Mark", "Mark the word; marks outlast a change of sense or of narrowing"),
        Action("t", "choose_sense", "To", "Choose among all the senses, those of other readings too"),
        Action("s", "split", "Split", "Give the words a new sense of their own"),
        Action("d", "exclude", "Out", "It is no morpheme in these words; take them out of the family"),
        Action("x", "untie", "Reset", "Take back your answer for these words", footer=False),
        Action("A", "mark_all", "Mark all", "Mark all the words that are listed", footer=False),
        Action("c", "unmark", "Unmark", "Clear all marks", footer=False),
    ],
    "Texts": [
        Action("a", "add", "Add", "Add text files to a corpus"),
        Action("v", "view_next", "View", "Show the frequencies, the keywords or the files"),
        Action("o", "choose_corpus", "Corpus", "Read one corpus, or all"),
        Action("s", "sort", "Sort", "Sort a concordance by the text's order, the left or the right context"),
        Action("e", "take", "Example", "Take the concordance line as an example of its word", footer=False),
        Action("d", "delete", "Delete", "Remove the selected file from its corpus", footer=False),
    ],
    "Merge": [
        Action("o", "open", "Open", "Choose the other file, and compare"),
        Action(
            "left,h", "settle('mine')", "Mine", "Keep what this file says: decline the edit, or settle the conflict"
        ),
        Action("right,l", "settle('theirs')", "Theirs", "Take what the other file says"),
        Action("s", "skip", "Skip word", "Decline all their edits to the word"),
        Action("m", "merge", "Merge", "Show what the merge takes and leaves, and make it as one change"),
    ],
    "Doubts": [Action("e", "open", "Entry", "Open the entry, as Enter does; b comes back")],
    "Publish": [
        Action("w", "write", "Write", "Write this kind of file, as Enter does; it first says what it will hold")
    ],
    "Thesaurus": [
        Action("right,l", "unfold(True)", "Open", "Open the class; Enter opens and closes"),
        Action("left,h", "unfold(False)", "Close", "Close the class, or go to the one above", footer=False),
    ],
    "Pins": [Action("c", "screen.job('check')", "Check", "Re-run the pins and validate the data")],
    "Profiles": [
        Action("m", "make_default", "Default", "Make the profile the default one"),
        Action("F", "screen.job('fit')", "Fit", "Learn a profile from segmented text"),
    ],
    "Review": [
        Action("a,y", "accept", "Accept", "Add the word as proposed"),
        Action("e", "correct", "Correct", "Correct the proposal, then add the word"),
        Action("r,n", "reject", "Reject", "Never propose the word again"),
        Action("s", "skip", "Skip", "Decide later"),
        Action("v", "view_next", "View", "Show the pending, the accepted or the rejected words"),
    ],
    "History": [
        Action("r", "revert", "Revert", "Take back the selected change alone, and keep the later ones"),
        Action("u", "screen.ask_undo", "Undo", "Show the latest change, and offer to take it back"),
        Action("U", "screen.ask_redo", "Redo", "Show the latest undone change, and offer to make it again"),
    ],
    "Workbench": [
        Action("escape", "leave", "Tokens", "Go to the tokens"),
        Action("i,slash", "type", "Text", "Type or paste the text"),
        Action("j", "join", "Join", "Join the tokens chosen with shift+→, or this one and the next"),
        Action("s", "split", "Split", "Split the token"),
        Action("t", "retag", "Tag", "Give the token another part of speech"),
        Action("a", "add", "Add", "Add the token, or a word around it, to the lexicon"),
        Action("p", "pin", "Pin", "Pin the sentence as it is cut now", footer=False),
        Action("w", "switches", "Switches", "Unfold the profile's switches; there, Space flips one"),
        Action("o", "choose_profile", "Profile", "Cut by another profile"),
        Action("S", "save_switches", "Save", "Save the flipped switches in a profile"),
        Action("y", "workings", "Why", "Show or hide the probabilities and reasons behind the analysis"),
        Action("x", "clear", "Clear", "Start on a new text", footer=False),
    ],
    EVERYWHERE: [
        Action("question_mark,f1", "help", "Help", "Show the keys"),
        Action("b", "back", "Back", "Go back to where you followed from"),
        Action("f", "pick_link", "Follow", "Follow a morpheme, class or word to its own page"),
        Action("q,ctrl+q", "app.quit", "Quit", "Leave; every saved edit is already in the file"),
        Action("u", "ask_undo", "Undo", "Show the latest change, and offer to take it back", footer=False),
        Action("U", "ask_redo", "Redo", "Show the latest undone change, and offer to make it again", footer=False),
        Action("ctrl+z", "undo", "Undo at once", "Take back the latest change without asking", footer=False),
        Action("ctrl+r", "redo", "Redo at once", "Make the latest undone change again without asking", footer=False),
        Action("I", "job('import')", "Import", "Bring in a word list, dictionary or corpus", footer=False),
        Action("E", "export", "Export", "Write the entries, or the marked ones, to a file", footer=False),
        Action("D", "job('discover')", "Discover", "Find the new words of a text", footer=False),
        Action("T", "job('train')", "Train", "Re-estimate the models and tables", footer=False),
        Action("K", "job('pack')", "Pack", "Write a copy for others, without what is private", footer=False),
        Action("Y", "job('backup')", "Back up", "Write a whole copy for yourself", footer=False),
        Action(
            "B", "job('upgrade')", "Upgrade", "Bring in the installed starter, and keep what is yours", footer=False
        ),
        Action("C", "cancel_job", "Cancel job", "Stop the running job; it then changes nothing", footer=False),
        Action("ctrl+t", "toggle_theme", "Light or dark", "Switch between the light and dark themes", footer=False),
        Action("tab", "app.focus_next", "Next pane", "Go to the next pane", footer=False),
        Action("right_square_bracket", "turn(1)", "Next page", "Go to the next page", footer=False),
        Action("left_square_bracket", "turn(-1)", "Previous page", "Go to the previous page", footer=False),
    ],
    "Pages": [
        *(
            Action(key, f"tab({tab!r})", tab, "The page of this tab that you used last", False)
            for tab, key in TABS.items()
        ),
        *(Action(page.key, f"page({name!r})", page.title, page.about, False) for name, page in PAGES.items()),
    ],
    "Forms": [
        Action("ctrl+s", "submit", "Save", "Save. So does Enter, once you have typed Chinese or left the first field"),
        Action("tab", "app.focus_next", "Next", "Go to the next field"),
        Action("escape", "cancel", "Cancel", "Close; asks first if you typed something"),
    ],
}


def bindings(*scopes: str) -> list[BindingType]:
    """They have priority, so each acts before the next key is routed: text typed right after `/` is not lost.

    A text field still gets the keys that it can type.
    """
    return [binding for scope in scopes for action in ACTIONS[scope] for binding in _bindings(action)]


def _bindings(action: Action) -> list[Binding]:
    binding = Binding(action.keys, action.action, action.label, action.footer, priority=True, tooltip=action.help)
    if action.keys != DIGITS:
        return [binding]
    return [
        replace(binding, key=str(digit), action=f"{action.action}({digit})", show=digit == 1, key_display=DIGITS)
        for digit in range(1, 10)
    ]
