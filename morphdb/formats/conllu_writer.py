"""Writes tokens as CoNLL-U, with no syntax."""

from collections.abc import Iterable, Iterator, Sequence

from morphdb.results.tokens import Token

TEXT = "# text = "


def write(text: str, pieces: Iterable[tuple[int, Sequence[Token], Sequence[str]]]) -> Iterator[str]:
    """One sentence, to be followed by a line end that makes its blank line. A text without words is none.

    Each piece has its offset in the text, its tokens, and their universal tags.
    """
    number = 0
    for offset, tokens, upos in pieces:
        rows = [TEXT + _spaced(text)] if tokens and not number else []
        for token, tag in zip(tokens, upos, strict=True):
            number, form, end = number + 1, _spaced(token.text), offset + token.end
            misc = "_" if text[end : end + 1].isspace() else "SpaceAfter=No"
            lemma = "+".join(token.lemma) or form
            rows.append("\t".join([str(number), form, lemma, tag, token.pos or "_", "_", "_", "_", "_", misc]))
        if rows:
            yield "\n".join(rows) + "\n"


def _spaced(text: str) -> str:
    """The format knows only single plain spaces."""
    return " ".join(text.split())
