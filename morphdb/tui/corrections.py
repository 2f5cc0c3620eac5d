"""Forms that correct a wrong token with the mildest edits that work, and first show what else those would change."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial
from itertools import accumulate, pairwise
from typing import NamedTuple

import morphdb
from morphdb.tui import forms
from morphdb.tui.forms import Field, Form, Values
from morphdb.tui.sheets.analysis import add_impact
from morphdb.tui.sheets.sheet import MUTED, TAG, WRONG, Sheet, joined, plain

Span = tuple[int, int]

_SENTENCE = re.compile(r"[^。！？!?\n]*[。！？!?\n]*")
_TAGGERS_OWN = "pku"  # the profile that cuts as the tagger does
_PIN = Field("pin", "Pin", False, "Warn me when an edit breaks this sentence")
_CONTEXT = 4  # tokens shown on each side of the corrected ones


def sentence_around(text: str, token: morphdb.Token) -> Span:
    return _sentence_at(text, token.start)[0], _sentence_at(text, token.end - 1)[1]


def _sentence_at(text: str, place: int) -> Span:
    return next(found.span() for found in _SENTENCE.finditer(text) if found.end() > place)


class Correction(NamedTuple):
    description: str
    edit: Callable[..., morphdb.Edited] | None = None  # takes `dry_run`
    exception: Mapping[str, str] | None = None  # to the profile, in place of an edit of the lexicon


class Corrector:
    """Works on the sentence that holds `token`."""

    def __init__(self, kb: morphdb.KnowledgeBase, text: str, token: morphdb.Token, profile: str | None) -> None:
        start, end = sentence_around(text, token)
        self._kb, self._token, self._profile = kb, token, profile
        self._sentence, self._start = text[start:end].rstrip(), token.start - start

    def add_form(self, title: str, word: str) -> Form:
        fields = [Field("word", "Word", word), forms.tag_field(self._kb), Field("gloss", "Gloss"), _PIN]
        return self._form(title, "add", fields, self._adding, lambda values: [values["word"]])

    def retag_form(self) -> Form:
        def steps(values: Values) -> Iterator[Correction]:
            word, tag = self._token.text, values.required("tag")
            yield Correction(f"tag {word} as {tag}", partial(self._kb.add, word, tag=tag))

        field = forms.tag_field(self._kb)._replace(hint=f"Now {self._token.pos}")
        return self._form(f"Retag {self._token.text}", "retag", [field, _PIN], steps, lambda _: [self._token.text])

    def split_form(self) -> Form:
        word, middle = self._token.text, len(self._token.text) // 2
        parts = [child.text for child in self._token.children] or [word[:middle], word[middle:]]
        fields = [Field("parts", "Parts", " ".join(parts), "With spaces between them"), _PIN]
        return self._form(
            f"Split {word}", "split into", fields, self._splitting, lambda values: values["parts"].split()
        )

    def pin_form(self) -> Form:
        def save(values: Values) -> morphdb.Change | None:
            return self._kb.pin(self._sentence, values.required("words").split(), profile=self._profile).change

        words = " ".join(self._kb.cut(self._sentence, self._profile))
        return Form("Pin the sentence", [Field("words", "Words", words)], save, "Pin")

    def _spans(self, words: Sequence[str]) -> list[Span]:
        """Where the words are to stand: at the token, or the nearest place before it. Empty if they are not there."""
        whole = "".join(words)
        start = self._sentence.rfind(whole, 0, self._start + len(whole))
        start = self._sentence.find(whole) if start < 0 else start
        return [] if start < 0 else list(pairwise(accumulate(map(len, words), initial=start)))

    def _is_cut(self, words: Sequence[str], profile: str | None) -> bool:
        return set(self._spans(words)) <= {
            (token.start, token.end) for token in self._kb.segment(self._sentence, profile)
        }

    def _adding(self, values: Values) -> Iterator[Correction]:
        """Yields the edits to try in turn. The caller applies each before the next is chosen."""
        word, gloss = values["word"], values["gloss"] or None
        if gloss and (entry := self._kb.entry(word)) and entry.gloss:
            yield Correction(f"add a definition to those of {word}", partial(self._kb.define, word, gloss=gloss))
            gloss = None
        yield Correction(f"add {word}", partial(self._kb.add, word, tag=values["tag"] or None, gloss=gloss))
        if not self._is_cut([word], self._profile) and not self._is_cut([word], _TAGGERS_OWN):
            yield Correction(f"force {word}: adding it is not enough here", partial(self._kb.add, word, force=True))
        if not self._is_cut([word], self._profile) and (rule := self._kb.tree(word).rule):
            yield Correction(f"make {word} an exception to {rule}", exception={f"{rule}:{word}": "join"})

    def _parting(self, word: str) -> Correction:
        if self._kb.entry(word):
            return Correction(f"never cut {word} whole; its entry stays", partial(self._kb.add, word, apart=True))
        return Correction(f"mark {word} as no word", partial(self._kb.remove, word))

    def _splitting(self, values: Values) -> Iterator[Correction]:
        word, parts = self._token.text, values["parts"].split()
        if len(parts) < 2 or "".join(parts) != "".join(word.split()):
            raise morphdb.InputError(f"give two parts or more that spell {word}", "parts")
        if self._is_cut([word], _TAGGERS_OWN):
            yield self._parting(word)
            for part in parts:
                if len(part) > 1 and not self._is_cut(parts, _TAGGERS_OWN):
                    yield Correction(f"add {part}", partial(self._kb.add, part))
        if self._is_cut([word], self._profile) and (rule := self._token.rule):
            yield Correction(f"make {word} an exception to {rule}", exception={f"{rule}:{word}": "split"})

    def _form(
        self,
        title: str,
        verb: str,
        fields: Sequence[Field],
        steps: Callable[[Values], Iterator[Correction]],
        wanted: Callable[[Values], list[str]],
    ) -> Form:
        def save(values: Values) -> morphdb.Change | None:
            words = wanted(values)
            with self._kb.together(f"{verb} {' + '.join(words)}", word="".join(words)) as group:
                self._make(steps(values))
                if values["pin"]:
                    if not self._is_cut(words, self._profile):
                        raise morphdb.InputError("the sentence is still not cut that way, so it is not pinned", "pin")
                    self._kb.pin(self._sentence, self._kb.cut(self._sentence, self._profile), profile=self._profile)
            return group.change

        return Form(title, fields, save, "Correct", lambda values: self._preview(steps(values), wanted(values)))

    def _make(self, steps: Iterator[Correction]) -> list[Correction]:
        made = []
        for step in steps:
            if step.edit:
                step.edit()
            if step.exception:
                self._kb.set_profile(self._kb.profile(self._profile).name, step.exception)
            made.append(step)
        return made

    def _preview(self, steps: Iterator[Correction], words: list[str]) -> Sheet:
        with self._kb.together("", dry_run=True):
            made = self._make(steps)
            tokens, works = self._kb.segment(self._sentence, self._profile), self._is_cut(words, self._profile)
        place = next((place for place, token in enumerate(tokens) if token.end > self._start), 0)
        near = tokens[max(0, place - _CONTEXT) : place + len(words) + _CONTEXT]
        sheet = Sheet().field("Edits", "; ".join(step.description for step in made))
        sheet.field("Gives", joined(plain(token.text) + plain("/", MUTED) + plain(token.pos, TAG) for token in near))
        if not works:
            sheet.field("But", plain("no edit gives that cut here", WRONG))
        impacts = [step.edit(dry_run=True).impact for step in made if step.edit]
        if not impacts:
            return sheet
        broken = dict.fromkeys(pin for impact in impacts for pin in impact.broken)
        widest = max(impacts, key=lambda impact: len(impact.recut))
        return add_impact(sheet, widest._replace(broken=tuple(broken)))
