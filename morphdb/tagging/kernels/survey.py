"""Copies what the tagger made of a line into flat arrays, so that a whole text can be studied with NumPy."""

from __future__ import annotations

from typing import Any

import cython

if not cython.compiled:  # else the .pxd file has brought these in
    from morphdb.tagging.kernels import constants as c
    from morphdb.tagging.kernels.cutter import Cutter
    from morphdb.tagging.kernels.inline import mix
    from morphdb.tagging.kernels.line import Line
    from morphdb.tagging.kernels.table import Table


def copy_line(model: Cutter, overlay: Table, line: Line, arrays: dict[str, Any]) -> None:
    """Fills an item of each array for each character of a tagged line; of `scores`, one for each state.

    `points` has the folded Chinese characters and middle dots, and 0 for anything else. `begins` marks the starts
    of tokens. `tags` and `lists` describe the token that the character is in.
    """
    points: cython.int[::1] = arrays["points"]
    scores: cython.int[::1] = arrays["scores"]
    states: cython.uchar[::1] = arrays["states"]
    begins: cython.uchar[::1] = arrays["begins"]
    tags: cython.uchar[::1] = arrays["tags"]
    lists: cython.uchar[::1] = arrays["lists"]
    i: cython.Py_ssize_t
    k: cython.Py_ssize_t
    listed: cython.int
    if any(len(array) != line.length * (c.STATES if name == "scores" else 1) for name, array in arrays.items()):
        raise ValueError("the arrays do not fit the line")
    for i in range(line.length):
        points[i] = line.units[i] if c.HAN <= line.kinds[i] < c.DIGIT or line.units[i] == c.MIDDLE_DOT else 0
        states[i], begins[i], tags[i], lists[i] = line.states[i], 1, 0, 0
    for i in range(line.length * c.STATES):
        scores[i] = line.scores[i]
    for k in range(line.count):
        listed = _lists(model, overlay, line.hash_points(line.starts[k], line.ends[k]))
        for i in range(line.starts[k], line.ends[k]):
            begins[i], tags[i], lists[i] = i == line.starts[k], line.tags[k], listed


def find_lists(
    model: Cutter, overlay: Table, words: cython.const[cython.int][:, ::1], found: cython.uchar[::1]
) -> None:
    """Notes the lists of words of one length, which are rows of folded code points."""
    row: cython.Py_ssize_t
    i: cython.Py_ssize_t
    code: cython.ulonglong
    if len(found) != words.shape[0]:
        raise ValueError("the arrays do not fit each other")
    for row in range(words.shape[0]):
        code = 0
        for i in range(words.shape[1]):
            code = mix(code, words[row, i])
        found[row] = _lists(model, overlay, code)


@cython.cfunc
@cython.exceptval(check=False)
def _lists(model: Cutter, overlay: Table, code: cython.ulonglong) -> cython.int:
    """A bit for each word list that has a word. A word that the user added or removed counts as in the corpus."""
    return model.lexicon.lookup(code) & c.ANY_LIST | (c.CORPUS if overlay.lookup(code) & c.ANY_ENTRY else 0)
