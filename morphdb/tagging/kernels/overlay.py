"""Applies the user's words to a line that the model has cut."""

from __future__ import annotations

import cython

if not cython.compiled:  # else the .pxd file has brought these in
    from morphdb.tagging.kernels.cutter import Cutter
    from morphdb.tagging.kernels.inline import mix
    from morphdb.tagging.kernels.line import Line
    from morphdb.tagging.kernels.table import Table

# A value in the overlay: the prefix bit, one of these, and above them the number of the word's tag plus 1.
PREFERRED, FORCED, REMOVED = 2, 4, 8
TAG_SHIFT = 4
HAS_SINGLES = "\0"  # a key that no word can be; without it, no entry is one character, and searches start at two

MARGIN = 256  # the model's weights are scaled so that the margin it was trained to is this
UNIT = cython.declare(cython.int, MARGIN)
UNLISTED_DISCOUNT = cython.declare(cython.int, 4)  # breaking a word that the model only guessed is cheaper


def apply(model: Cutter, overlay: Table, line: Line) -> None:
    """Cuts the line again where the overlay has a say, and notes each token's value in it."""
    k: cython.Py_ssize_t
    with cython.nogil:
        found: cython.int = _find(overlay, line)
        changed: cython.bint = False
        if found & 2:
            model.price_cuts(line)
        if found & 4:
            changed |= _place(model, overlay, line, 4, False)
        if found & 2:
            # Words that fit the model's cuts go first, and are not broken for ones that do not.
            changed |= _place(model, overlay, line, 2, False)
            changed |= _place(model, overlay, line, 2, True)
        if changed:
            model.decode(line)
            line.collect()
        while found & 8 and _split_removed(model, overlay, line):
            model.decode(line)
            line.collect()
        if found:
            for k in range(line.count):
                line.entries[k] = _value(overlay, line, line.starts[k], line.ends[k])


def mark_tokens(overlay: Table, line: Line) -> None:
    """Notes the overlay's values for tokens that were cut elsewhere."""
    k: cython.Py_ssize_t
    for k in range(line.count):
        line.entries[k] = overlay.lookup(line.hash_points(line.starts[k], line.ends[k]))


def weigh(model: Cutter, line: Line, spans: list[tuple[int, int]]) -> list[tuple[float, float]]:
    """For a line as the model cut it: what each span would cost as a word, and what it may, in margins."""
    if not all(0 <= start < end <= line.length for start, end in spans):
        raise IndexError("a span is outside the line")
    model.price_cuts(line)
    return [
        (_cost(model, line, start, end) / MARGIN, _allowance(model, line, start, end) / MARGIN) for start, end in spans
    ]


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def _shortest(overlay: Table) -> cython.Py_ssize_t:
    return 1 if overlay.lookup(mix(0, 0)) else 2  # HAS_SINGLES


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def _find(overlay: Table, line: Line) -> cython.int:
    """Sets the length of the longest word at each character, and its value in `line.bases`. Returns the kinds found."""
    found: cython.int = 0
    i: cython.Py_ssize_t
    k: cython.Py_ssize_t
    waiting: cython.Py_ssize_t
    value: cython.int
    is_word: cython.int
    goes_on: cython.int
    size: cython.Py_ssize_t = _shortest(overlay)
    count: cython.Py_ssize_t = 0  # of the places where a longer word may start, listed in `line.rows`
    for i in range(line.length):
        line.reach[i] = line.placed[i] = line.bases[i] = 0
        line.rows[count], line.codes[count] = i, mix(0, line.points[i])
        if size == 2:
            line.codes[count] = mix(line.codes[count], line.points[i + 1])
        goes_on = overlay.may_have(line.codes[count]) & (line.glue[i] != 1) & (i + size <= line.length)
        overlay.expect(line.codes[count] * goes_on)
        count += goes_on
    # All words of one length at a time, so that the memory fetches for the next length overlap.
    while count:
        waiting, count = count, 0
        for k in range(waiting):
            i, value = line.rows[k], overlay.lookup(line.codes[k])
            found |= value
            is_word = value & 14 != 0
            line.reach[i] = max(line.reach[i], size * is_word)
            line.bases[i] += (value - line.bases[i]) * is_word
            line.rows[count], line.codes[count] = i, mix(line.codes[k], line.points[i + size])
            goes_on = value & overlay.may_have(line.codes[count]) & (i + size < line.length) & (size < 255)
            overlay.expect(line.codes[count] * goes_on)
            count += goes_on
        size += 1
    return found & 14


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def _value(overlay: Table, line: Line, start: cython.Py_ssize_t, end: cython.Py_ssize_t) -> cython.int:
    if end - start >= line.reach[start]:
        return line.bases[start] * (end - start == line.reach[start])
    return overlay.lookup(line.hash_points(start, end))


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def _place(model: Cutter, overlay: Table, line: Line, kind: cython.int, paying: cython.bint) -> cython.bint:
    """Glues the words of one kind that may apply, the leftmost and longest first. Returns whether that moves a cut."""
    changed: cython.bint = False
    shortest: cython.Py_ssize_t = _shortest(overlay)
    start: cython.Py_ssize_t
    end: cython.Py_ssize_t
    i: cython.Py_ssize_t
    fits: cython.bint
    for start in range(line.length):
        if line.reach[start] == 0 or line.glue[start] == 1 or (not paying and kind == 2 and line.states[start] >= 2):
            continue
        for end in range(start + line.reach[start], start + shortest - 1, -1):
            fits = line.glue[end] != 1 and _value(overlay, line, start, end) & kind != 0
            if fits and kind == 2:
                if paying:
                    fits = _cost(model, line, start, end) <= _allowance(model, line, start, end)
                else:
                    fits = line.states[start] < 2 and (end == line.length or line.states[end] < 2)
                for i in range(start, end):
                    fits = fits and line.placed[i] != 4
            if fits:
                for i in range(start, end):
                    line.glue[i], line.placed[i] = 1, kind
                    changed |= (line.states[i] < 2) != (i == start)
                changed |= end < line.length and line.states[end] >= 2
                line.glue[start] = line.glue[end] = 2
                break
    return changed


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def _allowance(model: Cutter, line: Line, start: cython.Py_ssize_t, end: cython.Py_ssize_t) -> cython.int:
    """What an added word may cost the reading around it. The longer it is, the less likely a chance match."""
    allowance: cython.int = UNIT * (end - start + 1 if end - start < 4 else 2 * (end - start))
    # The model has weighed a listed word already.
    return allowance * 3 // 8 if model.is_listed(line, start, end) else allowance


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def _cost(model: Cutter, line: Line, start: cython.Py_ssize_t, end: cython.Py_ssize_t) -> cython.int:
    """What cuts at both ends of a span lose. Nothing pays for a piece out of one listed word."""
    total: cython.int = 0
    side: cython.int
    edge: cython.Py_ssize_t
    left: cython.Py_ssize_t
    right: cython.Py_ssize_t
    for side in range(2):
        edge = end if side else start
        if edge == line.length or line.states[edge] < 2:
            continue
        left, right = edge - 1, edge + 1
        while left > 0 and line.states[left] >= 2 and edge - left <= 16:
            left -= 1
        while right < line.length and line.states[right] >= 2 and right - edge <= 16:
            right += 1
        if not model.is_listed(line, left, right):
            total += line.costs[edge] // UNLISTED_DISCOUNT
        elif left <= start and end <= right:
            return 1 << 30
        else:
            total += line.costs[edge]
    return total


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def _split_removed(model: Cutter, overlay: Table, line: Line) -> cython.bint:
    """Cuts each token that is a removed word where that costs least. Returns whether there was one."""
    changed: cython.bint = False
    k: cython.Py_ssize_t
    i: cython.Py_ssize_t
    best: cython.Py_ssize_t
    start: cython.Py_ssize_t
    end: cython.Py_ssize_t
    cost: cython.int
    lowest: cython.int
    for k in range(line.count):
        start, end = line.starts[k], line.ends[k]
        if not _value(overlay, line, start, end) & 8:
            continue
        if not changed:
            model.price_cuts(line)
        best, lowest = 0, 1 << 30
        for i in range(start + 1, end):
            cost = line.costs[i] >> (model.is_listed(line, start, i) + model.is_listed(line, i, end))
            if line.glue[i] == 0 and cost < lowest:
                best, lowest = i, cost
        if best:
            line.glue[start] = line.glue[best] = line.glue[end] = 2
            changed = True
    return changed
