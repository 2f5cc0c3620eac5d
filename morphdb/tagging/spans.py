"""Finds what must stay whole in a text, and where a long text may be divided."""

import re
from itertools import pairwise

PIECE = 4096  # characters; a longer line is cut in pieces, which keeps the working arrays small
_LONGEST_PIECE = 16 * PIECE
# Where a piece may end, the best kind of place first: after a sentence, after any pause, inside Chinese text,
# after any word, after any sign.
_PIECE_ENDS = (r"[。！？\n][”’」』）]*(?=[一-鿿])", r"[，、；\s]", r"[一-鿿](?=[一-鿿])", r"\W(?=\w)", r"\W")
ADDRESS = re.compile(
    r"(?<![A-Za-z0-9])(?:[A-Za-z][A-Za-z0-9+]{1,15}://|www\.)[!#-;=?-~]*[A-Za-z0-9/#=_~%+-]"
    r"|(?<![A-Za-z0-9._%+-])[A-Za-z0-9._%+-]{1,64}@(?:[A-Za-z0-9-]{1,63}\.){1,8}[A-Za-z]{2,24}"
    r"|(?<![\dA-Za-z])[12１２]\d{3}([-/－／])\d\d?\1\d\d?(?!\d|[-/]\d{1,3}(?!\d))"  # a date
)


def pieces(text: str) -> list[tuple[int, int]]:
    """Spans that make up a text and can be cut one by one."""
    if len(text) <= PIECE:
        return [(0, len(text))]
    edges = [0]
    while (left := len(text) - edges[-1]) > PIECE:
        window = edges[-1] + PIECE, edges[-1] + _LONGEST_PIECE
        patterns = _PIECE_ENDS if left > _LONGEST_PIECE else _PIECE_ENDS[:1]
        found = next(filter(None, (re.compile(pattern).search(text, *window) for pattern in patterns)), None)
        if found is None and left > _LONGEST_PIECE:  # one enormous word
            found = re.compile(r"[\W一-鿿]").search(text, window[1])
        if found is None or found.end() == len(text):
            break
        edges.append(found.end())
    return list(pairwise([*edges, len(text)]))
