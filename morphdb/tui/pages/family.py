"""A morpheme's senses beside the words of one of them, or beside the guesses that wait for an answer."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import get_args

from textual import events, on
from textual.app import ComposeResult
from textual.containers import Horizontal, HorizontalGroup
from textual.widgets import Input, Label

import morphdb
from morphdb.results.choices import PartPosition
from morphdb.text.classes import has_han
from morphdb.tui import actions, forms
from morphdb.tui.editing import Editor
from morphdb.tui.entry_forms import definitions, ties
from morphdb.tui.family import Family, Group, GroupKey, Narrowing, Word
from morphdb.tui.pages import family_rows
from morphdb.tui.pages.base import Page, Place
from morphdb.tui.sheets import family as sheets
from morphdb.tui.sheets.sheet import Link, Sheet, plain
from morphdb.tui.tasks import explanation, read
from morphdb.tui.widgets.browsing.pane import Pane
from morphdb.tui.widgets.browsing.rows import Rows
from morphdb.tui.widgets.dialogs.fields import LineInput

_READ_AHEAD = 2  # guesses below the cursor, which a quick reviewer has judged already
_POSITIONS = (None, *get_args(PartPosition))
_OF_SENSES, _OF_WORDS = (
    {each.action.partition("(")[0] for each in actions.ACTIONS[scope]} for scope in ("Senses", "Their words")
)


class FamilyPage(Page):
    SCOPES = ("Lists", "Family", "Senses", "Their words")
    BINDINGS = actions.bindings(*reversed(SCOPES))

    def __init__(self, editor: Editor, id: str) -> None:
        super().__init__(editor, id)
        self.search = LineInput(hint="A morpheme: 机, 髮, -ness. Then narrow its words: 机 plane, 机 战*")
        self.senses, self.listing, self.detail = Rows((), "senses"), Rows((), "members"), Pane()
        self.detail.can_focus = False
        self.family = Family("", [], {})
        self.rows: list[Word] = []
        self._text = ""
        self._notice = ""
        self._position: str | None = None
        self._reviewing = False
        self._at_words = False  # rather than at the senses
        self._listed: GroupKey | None = None  # the group whose words are in `rows`
        self._wanted: tuple[GroupKey | None, str | None] | None = None  # what to select when the family arrives
        self._marks: set[str] = set()
        self._answered: set[str] = set()  # since the list of words was started
        self._teaching = False  # the next read shows what the guesses have learned from an answer
        self._ahead: list[Callable[[Family], object]] = []  # the answers that the read under way may lack
        self._reading = self._outdated = False

    def compose(self) -> ComposeResult:
        with HorizontalGroup(classes="search"):
            yield Label("/", classes="prompt")
            yield self.search
        with Horizontal():
            yield self.senses
            yield self.listing
        yield self.detail

    @property
    def home(self) -> Rows:
        return self.listing if self._at_words else self.senses

    @property
    def group(self) -> Group | None:
        return self.family.groups[self.senses.cursor] if self.family.groups else None

    @property
    def selected(self) -> Word | None:
        return self.rows[self.listing.cursor] if self.rows else None

    @property
    def place(self) -> Place:
        word = self.selected.text if self.selected and self._at_words else None
        return Place(self._text, (self.group and self.group.key, word))

    @property
    def links(self) -> list[Link]:
        return list(self.detail.sheet.links.values())

    @property
    def marked(self) -> list[str]:
        return sorted(self._marks)

    @property
    def _terms(self) -> list[str]:
        """The morpheme, and what narrows its words."""
        return [*self._text.split(None, 1), "", ""][:2]

    @property
    def _narrowing(self) -> Narrowing:
        return Narrowing(self._position, self.kb.fold(self._terms[1].strip()))

    def go_to(self, place: Place) -> None:
        """The selection is a group's key and a word, of which either may be None."""
        if place != self.place:
            self.search.value = place.text
            self.search.action_end()
            self._position, self._reviewing = None, False
            self._take(place.text)
            self._wanted = place.selection if isinstance(place.selection, tuple) else (None, None)
            self._at_words = bool(self._wanted[1])
            self.screen.set_focus(self.home)
        self.reload()

    @on(Input.Changed)
    def _search(self) -> None:
        if self.search.value != self._text and self._take(self.search.value):
            self.reload()

    def _take(self, text: str) -> bool:
        """Whether the text names another morpheme, which must then be read."""
        self._text, self.rows, self._answered = text, [], set()
        if other := self._terms[0] != self.family.morpheme:
            self.family, self._marks, self._wanted = Family(self._terms[0], [], {}), set(), (None, None)
            self._notice, self._ahead = "Reading…", []
        self._show(seek=True)
        return other

    def reload(self) -> None:
        """One read at a time: quick answers must neither pile reads up, nor keep each from finishing."""
        if self._reading:
            self._outdated = True
            return
        self._reading, self._outdated = True, False
        if not self.editor.writer.busy:
            self._ahead.clear()
        read(self, "rows", partial(Family.read, self.kb, self.family.morpheme), self._arrived, self._failed)

    def _failed(self, error: Exception) -> None:
        self.family, self._notice = Family(self.family.morpheme, [], {}), explanation(error)
        self._show()
        self._read_on()

    def _read_on(self) -> None:
        self._reading = False
        if self._outdated:
            self.reload()

    def _arrived(self, family: Family) -> None:
        if family.morpheme == self.family.morpheme:
            self._take_family(family)
        self._read_on()

    def _take_family(self, family: Family) -> None:
        for show in self._ahead:
            show(family)
        if self._teaching and (lesson := sheets.lesson(*family.learned(self.family, self._answered))):
            self.editor.say(f"Other guesses: {lesson}")
        key, word = self._wanted or (self.group and self.group.key, None)
        self.senses.show(
            [()] * len(family.groups), family.place_of(key, word, 0 if self._wanted else self.senses.cursor)
        )
        asked = self._teaching and self._reviewing and self.selected and self.selected.text not in self._answered
        self._notice = "Press / and type a morpheme, such as 机 or -ness."
        if family.morpheme:
            self._notice = f"{family.morpheme} has no senses and builds no words. a adds a sense."
        self.family, self._teaching = family, self._teaching and self._outdated
        self._show(word, self.selected if asked else None, seek=self._wanted is not None)
        self._wanted = None

    def _show(self, wanted: str | None = None, unchanged: Word | None = None, seek: bool = False) -> None:
        """`unchanged` stays as it is on the screen, since the next key may be on its way to confirm it.

        `seek` leaves a sense that has no word that matches the search, for the first that has one.
        """
        chinese, wide, narrowing = has_han(self.family.morpheme), self.screen.has_class("-wide"), self._narrowing
        found, cursor = self.family.by_group(narrowing), self.listing.cursor
        if seek and narrowing.text and self.group and not found[self.group.key]:
            matching = (place for place, group in enumerate(self.family.groups) if found[group.key])
            self.senses.show(self.senses.cells, next(matching, self.senses.cursor))
        if self._reviewing:
            self.rows = [unchanged if unchanged and it.text == unchanged.text else it for it in self._review()]
            title = family_rows.guesses_title(self.rows)
        else:
            key, previous = self.group and self.group.key, self.selected
            if key != self._listed:
                cursor, previous = 0, None
            self.rows, self._listed = found[key] if key else [], key
            wanted, title = (
                wanted or (previous and previous.text if cursor else None),
                family_rows.words_title(self.rows),
            )
        cursor = next((place for place, word in enumerate(self.rows) if word.text == wanted), cursor)
        self.senses.columns = family_rows.sense_columns(chinese, wide)
        cells = [family_rows.sense_cells(it, len(found[it.key]), chinese, wide) for it in self.family.groups]
        self.senses.show(cells, self.senses.cursor, self._notice)
        self.senses.border_title = plain(self._title)
        self.listing.columns = family_rows.word_columns(chinese, wide, self._reviewing)
        cells = [family_rows.word_cells(it, it.text in self._marks, chinese, wide, self._reviewing) for it in self.rows]
        empty = "No guess is left" if self._reviewing else "No word has this sense"
        empty += " among those that match." if any(narrowing) else "."
        self.listing.show(cells, cursor, empty * bool(self.family.groups))
        self.listing.border_title = title * bool(self.family.groups)
        notes = self._position and f"only {self._position}", f"{len(self._marks):,} marked" * bool(self._marks)
        self.listing.border_subtitle = "; ".join(filter(None, notes))
        self._word_moved()

    @property
    def _title(self) -> str:
        names = {group.headword.name for group in self.family.groups if group.headword}
        return names.pop() if len(names) == 1 else self.family.morpheme

    def _review(self) -> list[Word]:
        """The rows down to the cursor, the answered ones and the next few keep their places. The rest are sorted."""
        places = (place for place, word in enumerate(self.rows) if word.text in self._answered)
        end, known = max([self.listing.cursor, *places]) + 1, self.family.words
        rows = {word.text: known.get(word.text, _excluded(word)) for word in self.rows[:end] if self.family.groups}
        guesses = {word.text: word for word in self.family.guesses(self._narrowing)}
        rows |= {word.text: guesses[word.text] for word in self.rows[end : end + _READ_AHEAD] if word.text in guesses}
        return list((rows | guesses).values())

    @on(Rows.Moved)
    def _moved(self) -> None:
        if not self._reviewing and self._listed != (self.group and self.group.key):
            self._show()
        else:
            self._word_moved()

    def _word_moved(self) -> None:
        word, group, morpheme = self.selected, self.group, self.family.morpheme
        describe: Callable[[], Sheet] = Sheet
        if word and self._at_words:
            describe = partial(sheets.word_sheet, self.kb, morpheme, word.relative)
            if self._reviewing and word.group.key in (keys := [each.key for each in self.family.groups]):
                self.senses.show(self.senses.cells, keys.index(word.group.key))
        elif group:
            describe = partial(sheets.group_sheet, self.kb, morpheme, group)
        read(self, "detail", describe, self.detail.show, self.detail.show_error)

    def on_resize(self) -> None:
        self._show()

    def on_descendant_focus(self) -> None:
        if self.screen.focused in (self.senses, self.listing):
            self._at_words = self.screen.focused is self.listing
            self._word_moved()

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        if action in _OF_SENSES | _OF_WORDS:
            return self.screen.focused is (self.listing if action in _OF_WORDS else self.senses)
        return True

    def check_consume_key(self, key: str, character: str | None) -> bool:
        """Among the words, a digit is a sense and no page."""
        return key.isdigit() and self.screen.focused is self.listing

    def start_typing(self) -> None:
        self.action_search()

    def action_search(self) -> None:
        self.screen.set_focus(self.search)
        self.search.select_all()

    @on(Input.Submitted)
    def _searched(self) -> None:
        self.action_side(self._reviewing)

    def on_key(self, event: events.Key) -> None:
        if event.key == "down" and self.search.has_focus:
            self._searched()

    def action_leave(self) -> None:
        if self.screen.focused is self.senses:
            self.go_to(Place(self.family.morpheme, (self.group and self.group.key, None)))
        elif self.screen.focused is self.listing and self._reviewing:
            self.action_review()
        self.action_side(self._reviewing)

    def action_side(self, words: bool) -> None:
        self._at_words = words
        self.screen.set_focus(self.home)
        self._moved()

    async def on_rows_chosen(self) -> None:
        if not self._at_words:
            self.action_side(True)
        elif self.selected:
            await self.run_action(f"screen.follow('entry', {self.selected.text!r})")

    def action_review(self) -> None:
        self._reviewing, self._at_words = not self._reviewing, True
        self.screen.set_focus(self.listing)
        self._start_afresh()

    def action_position(self) -> None:
        self._position = _POSITIONS[(_POSITIONS.index(self._position) + 1) % len(_POSITIONS)]
        self._start_afresh()

    def _start_afresh(self) -> None:
        self.rows, self._answered, self.listing.cursor = [], set(), 0
        self._show()

    # The senses

    async def action_add(self) -> None:
        if morpheme := self.family.morpheme:
            headword = (self.group and self.group.headword) or self._usual
            await self.editor.ask(definitions.definition(self.kb, morpheme, headword))

    @property
    def _usual(self) -> morphdb.Headword | None:
        return next(iter(self.kb.headwords(self.family.morpheme)), None)

    async def action_edit(self) -> None:
        group, morpheme = self.group, self.family.morpheme
        if group and group.head:
            form = definitions.definition(self.kb, morpheme, self._usual)
            typed = (group.head.code if it.name == "semantic_class" else it.value for it in form.fields)
            await self.editor.ask(form._replace(typed=forms.Values(form.fields, typed)))
        elif group and group.sense:
            await self.editor.ask(definitions.definition(self.kb, morpheme, group.headword, group.sense))
        elif group and group.headword:
            await self.editor.ask(definitions.headword(self.kb, morpheme, group.headword))

    async def action_delete(self) -> None:
        group, morpheme = self.group, self.family.morpheme
        if group and (head := group.head):
            what = f"the class {head.code} of the head {morpheme}"
            await self.editor.ask(forms.removal(what, lambda: self.kb.remove_sense(morpheme, head.code)))
        elif group and group.headword and group.sense:
            await self.editor.ask(definitions.removing(self.kb, morpheme, group.headword, group.sense))

    async def action_merge(self) -> None:
        if (group := self.group) and group.headword and group.sense:
            await self.editor.ask(definitions.merging(self.kb, self.family.morpheme, group.headword, group.sense))

    def action_move(self, step: int) -> None:
        if (group := self.group) and group.headword:
            self.editor.apply(
                partial(definitions.move, self.kb, self.family.morpheme, group.headword, group.sense, step)
            )

    # The words

    def action_mark(self) -> None:
        if word := self.selected:
            self._marks ^= {word.text}
            self.listing.action_step(1)
            self._show()

    def action_mark_all(self) -> None:
        self._marks |= {word.text for word in self.rows}
        self._show()

    def action_unmark(self) -> None:
        self._marks.clear()
        self._show()

    @property
    def _chosen(self) -> list[Word]:
        """The marked words, or else the selected one."""
        known = self.family.words | {word.text: word for word in self.rows}
        marked = [word for text, word in known.items() if text in self._marks]
        return marked if self._marks else self.rows[self.listing.cursor :][:1]

    def _answer(self, words: Sequence[Word], show: Callable[[Family], object] = lambda _: None) -> None:
        """Shows an answer and goes on at once, so that a quick next key means the next word."""
        show(self.family)
        self._ahead.append(show)
        texts, marked = {word.text for word in words}, bool(self._marks)
        self._answered, self._teaching, self._marks = self._answered | texts, True, set()
        self._show()
        if not marked and self.selected and self.selected.text in texts:
            self.listing.action_step(1)

    async def action_tie(self, number: int) -> None:
        if not (words := self._chosen):
            return
        headword = (self.selected or words[0]).group.headword or self._usual
        if not (headword and number <= len(headword.definitions)):
            return self.editor.say(f"{headword.name if headword else self.family.morpheme} has no sense {number}.")
        sense, texts = headword.definitions[number - 1], [word.text for word in words]
        await self.act_at_once(
            f"Give {ties.named(texts)} sense {number}, {sense.text}?",
            "Move",
            partial(ties.tie, self.kb, self.family.morpheme, texts, (headword, sense)),
            partial(self._answer, words, lambda family: family.tie(words, Group(headword, sense))),
        )

    async def action_confirm(self) -> None:
        words = [word for word in self._chosen if word.group.sense]
        if shown := [(word.text, (it, word.group.sense)) for word in words if (it := word.group.headword)]:
            await self.act_at_once(
                f"Confirm the sense of {ties.named([word.text for word in words])}?",
                "Confirm",
                partial(ties.confirm, self.kb, self.family.morpheme, shown),
                partial(self._answer, words, lambda family: family.tie(words, None)),
            )

    async def action_exclude(self) -> None:
        words, morpheme = self._chosen, self.family.morpheme
        texts, head = [word.text for word in words], None if self._reviewing else self.group and self.group.head
        if words and head:
            what = f"{ties.named(texts)} from the examples of {head.code}"
            form = forms.removal(what, lambda: self.kb.remove_sense(morpheme, head.code, texts))
            await self.editor.ask(form, lambda _: self._marks.clear())
        elif words:
            await self.act_at_once(
                f"Take {ties.named(texts)} out of the family of {morpheme}?",
                "Take out",
                partial(self.kb.tie, texts, morpheme, exclude=True),
                partial(self._answer, words, lambda family: family.exclude(texts)),
            )

    async def action_untie(self) -> None:
        if texts := [word.text for word in self._chosen]:
            untie = partial(self.kb.tie, texts, self.family.morpheme, remove=True)
            await self.act_at_once(
                f"Take back your answer for {ties.named(texts)}?", "Reset", untie, self.action_unmark
            )

    async def action_choose_sense(self) -> None:
        if words := self._chosen:
            present = (self.selected or words[0]).group.headword
            form = ties.choosing(self.kb, self.family.morpheme, [word.text for word in words], present)
            await self.editor.ask(form, lambda _: self._answer(words))

    async def action_split(self) -> None:
        if not (words := self._chosen):
            return
        if not (headword := words[0].group.headword or self._usual):
            return self.editor.say(f"{self.family.morpheme} has no sense to split. Add the first with ← and a.")
        meaning = headword, words[0].group.sense
        form = ties.splitting(self.kb, self.family.morpheme, [word.text for word in words], meaning)
        await self.editor.ask(form, lambda _: self._answer(words))


def _excluded(word: Word) -> Word:
    """A reviewed word that has left the family keeps its row, where the answer can be taken back."""
    return Word(word.relative._replace(sense=None, guessed=False, confidence=None, own=True), Group(None))
