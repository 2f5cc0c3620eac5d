"""Writes tokens as CoNLL-U, with no syntax."""

from collections.abc import Sequence

from morphdb.results.tokens import Token

TEXT = "# text = "


def write(text: str, tokens: Sequence[Token], upos: Sequence[str]) -> str:
    """One sentence, to be followed by a line end that makes its blank line. A text without words is none."""
    if not tokens:
        return ""
    rows = [TEXT + _spaced(text)]
    for number, (token, tag) in enumerate(zip(tokens, upos, strict=True), 1):
        form = _spaced(token.text)
        misc = "_" if text[token.end : token.end + 1].isspace() else "SpaceAfter=No"
        lemma = "+".join(token.lemma) or form
        rows.append("\t".join([str(number), form, lemma, tag, token.pos or "_", "_", "_", "_", "_", misc]))
    return "\n".join(rows) + "\n"


def _spaced(text: str) -> str:
    """The format knows only single plain spaces."""
    return " ".join(text.split())
