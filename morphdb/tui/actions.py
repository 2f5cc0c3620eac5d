"""Every action with its keys. The bindings, the footer, the help and the command palette all come from here."""

from typing import NamedTuple

from textual.binding import Binding, BindingType


class Action(NamedTuple):
    keys: str  # Textual's names, between commas; the first is the one shown
    action: str
    label: str
    help: str
    footer: bool = True


# The name of each page, its key and what it holds.
PAGES = {
    "lexicon": ("1", "Words with their pinyin, tags and glosses"),
    "workbench": ("2", "Cut and analyze a text, and correct it"),
    "review": ("3", "Discovered words that wait for a decision"),
    "history": ("4", "Every change, with undo and redo"),
    "affixes": ("5", "Chinese prefixes, infixes and suffixes"),
    "rules": ("6", "Categorical rules and their probabilities"),
    "thesaurus": ("7", "The Cilin classes and their members"),
    "senses": ("8", "The senses of heads, with their examples"),
    "structures": ("9", "The Type and Segs of listed words"),
    "english": ("0", "Learned English affixes"),
    "profiles": ("P", "Segmentation standards"),
    "lists": ("L", "The word lists that the word-formation rules read"),
    "pins": ("N", "Known-right answers"),
}

EVERYWHERE = "Everywhere"

ACTIONS: dict[str, list[Action]] = {
    "Lists": [
        Action("slash", "search", "Search", "Search as you type"),
        Action("escape", "leave", "List", "Return to the list; there, clear the search", footer=False),
    ],
    "Editing": [
        Action("a", "add", "Add", "Add a row"),
        Action("e", "edit", "Edit", "Change the selected row"),
        Action("d", "delete", "Delete", "Remove the selected row"),
    ],
    "Lexicon": [Action("w", "to_workbench", "Analyze", "Take the word to the workbench")],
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
        Action("u", "screen.undo", "Undo", "Take back the latest change"),
        Action("U", "screen.redo", "Redo", "Make the latest undone change again"),
    ],
    "Workbench": [
        Action("escape", "leave", "Tokens", "Go to the tokens"),
        Action("i,slash", "type", "Text", "Type or paste the text"),
        Action("j", "join", "Join", "Join the token with the next one"),
        Action("s", "split", "Split", "Split the token"),
        Action("t", "retag", "Tag", "Give the token another part of speech"),
        Action("a", "add", "Add", "Add the token, or a word around it, to the lexicon"),
        Action("p", "pin", "Pin", "Pin the sentence as it is cut now"),
        Action("w", "switches", "Switches", "Go to the profile's switches; there, Space flips one"),
        Action("o", "choose_profile", "Profile", "Cut by another profile"),
        Action("S", "save_switches", "Save", "Save the flipped switches in a profile"),
        Action("x", "clear", "Clear", "Start on a new text", footer=False),
    ],
    EVERYWHERE: [
        Action("f", "pick_link", "Follow", "Follow a morpheme, class or word to its own page"),
        Action("b", "back", "Back", "Go back to where you followed from"),
        Action("question_mark,f1", "help", "Help", "Show the keys"),
        Action("q", "app.quit", "Quit", "Leave; every saved edit is already in the file"),
        Action("u", "undo", "Undo", "Take back the latest change", footer=False),
        Action("U,ctrl+r", "redo", "Redo", "Make the latest undone change again", footer=False),
        Action("I", "job('import')", "Import", "Bring in a word list, dictionary or corpus", footer=False),
        Action("E", "job('export')", "Export", "Write entries to a file", footer=False),
        Action("D", "job('discover')", "Discover", "Find the new words of a text", footer=False),
        Action("T", "job('train')", "Train", "Re-estimate the models and tables", footer=False),
        Action("C", "cancel_job", "Cancel job", "Stop the running job; it then changes nothing", footer=False),
        Action("ctrl+t", "toggle_theme", "Light or dark", "Switch between the light and dark themes", footer=False),
        Action("tab", "app.focus_next", "Next pane", "Go to the next pane", footer=False),
        Action("right_square_bracket", "turn(1)", "Next page", "Go to the next page", footer=False),
        Action("left_square_bracket", "turn(-1)", "Previous page", "Go to the previous page", footer=False),
    ],
    "Pages": [Action(key, f"page({name!r})", name.title(), text, footer=False) for name, (key, text) in PAGES.items()],
    "Forms": [
        Action("ctrl+s", "submit", "Save", "Save; so does Enter"),
        Action("tab", "app.focus_next", "Next", "Go to the next field"),
        Action("escape", "cancel", "Cancel", "Close; asks first if you typed something"),
    ],
}


def bindings(*scopes: str) -> list[BindingType]:
    """They have priority, so each acts before the next key is routed: text typed right after `/` is not lost.

    A text field still gets the keys that it can type.
    """
    return [
        Binding(action.keys, action.action, action.label, action.footer, priority=True, tooltip=action.help)
        for scope in scopes
        for action in ACTIONS[scope]
    ]
