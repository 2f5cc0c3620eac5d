"""A text with characters that take no room is analysed without them. This maps the results back to the text."""

from bisect import bisect_left
from typing import TypeVar

from morphdb.results.tokens import Reason, Term, Token
from morphdb.text.folding import Folding

Spanned = TypeVar("Spanned", Token, Term, Reason)


class Visible:
    """Such a character goes with the word before it, or else with the one after. Between spaces it is a token."""

    def __init__(self, text: str, fold: Folding, spaces_count: bool = True) -> None:
        """Without `spaces_count`, offsets index both texts without their spaces."""
        self.text = fold.visible(text)
        hidden = {found.start() for found in fold.invisible.finditer(text)}
        kept = [place for place, char in enumerate(text) if spaces_count or not char.isspace()]
        self.whole = "".join([text[place] for place in kept])
        self._hidden = {number for number, place in enumerate(kept) if place in hidden}
        self._places = [place for place in range(len(kept)) if place not in self._hidden]

    def span(self, start: int, end: int) -> tuple[int, int]:
        """Where a span of the visible text is in the whole one."""
        first = start = self._places[start]
        end = self._places[end - 1] + 1
        while end in self._hidden:
            end += 1
        while first - 1 in self._hidden:
            first -= 1
        return first if first == 0 or self.whole[first - 1].isspace() else start, end

    def placed(self, item: Spanned) -> Spanned:
        """A result with its offsets moved from the visible text to the whole one."""
        start, end = self.span(item.start, item.end)
        return item._replace(start=start, end=end)

    def tokens(self, tokens: list[Token], lemma: bool = False) -> list[Token]:
        """Tokens of the visible text as tokens of the whole one. A lemma keeps its spelling."""
        restored = [self.placed(token) if lemma else self._spelled(token) for token in tokens]
        left = self._hidden.difference(*(range(token.start, token.end) for token in restored))
        restored += [Token(self.whole[place], place, place + 1, "w") for place in left]
        return sorted(restored, key=lambda token: token.start)

    def own_tokens(self, tokens: list[Token]) -> list[Token]:
        """Tokens of the whole text as tokens of the visible one, without their children."""
        spans = ((bisect_left(self._places, each.start), bisect_left(self._places, each.end), each) for each in tokens)
        return [Token(self.text[start:end], start, end, token.pos) for start, end, token in spans if start < end]

    def _spelled(self, token: Token) -> Token:
        token = self.placed(token)
        children = tuple(map(self._spelled, token.children))
        return token._replace(text=self.whole[token.start : token.end], children=children)
