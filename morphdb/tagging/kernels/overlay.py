"""Applies the user's words to a line that the model has cut."""

from __future__ import annotations

import cython

if not cython.compiled:  # else the .pxd file has brought these in
    from morphdb.tagging.kernels import constants as c
    from morphdb.tagging.kernels.cutter import Cutter
    from morphdb.tagging.kernels.inline import bytes_of, mix
    from morphdb.tagging.kernels.line import Line
    from morphdb.tagging.kernels.table import Table

# For callers in Python. Compiled, these are slow globals, so the code below says `c.`.
PREFERRED, FORCED, REMOVED = c.PREFERRED, c.FORCED, c.REMOVED
TAG_SHIFT, MARGIN = c.TAG_SHIFT, c.MARGIN
HAS_SINGLES = chr(c.SINGLES_KEY)


def apply(model: Cutter, overlay: Table, line: Line) -> None:
    """Cuts the line again where the overlay's words apply, and notes each token's value in it."""
    k: cython.Py_ssize_t
    found: cython.int = _find(overlay, line)
    changed: cython.bint = False
    if found & c.PREFERRED:
        model.price_cuts(line)
    if found & c.FORCED:
        changed |= _place(model, overlay, line, c.FORCED, False)
    if found & c.PREFERRED:
        # Words that fit the model's cuts go first, and are not broken for ones that do not.
        changed |= _place(model, overlay, line, c.PREFERRED, False)
        changed |= _place(model, overlay, line, c.PREFERRED, True)
    if changed:
        model.decode(line)
        line.collect()
    while found & c.REMOVED and _split_removed(model, overlay, line):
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
    margin: cython.double = c.MARGIN  # compiled, `/` by the enum itself would drop the fraction
    return [
        (_cost(model, line, start, end) / margin, _allowance(model, line, start, end) / margin) for start, end in spans
    ]


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def _shortest(overlay: Table) -> cython.Py_ssize_t:
    return 1 if overlay.lookup(mix(0, c.SINGLES_KEY)) else 2


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def _find(overlay: Table, line: Line) -> cython.int:
    """Notes the length and value of the longest word at each character. Returns the values' bits together."""
    found: cython.int = 0
    i: cython.Py_ssize_t
    k: cython.Py_ssize_t
    waiting: cython.Py_ssize_t
    value: cython.int
    is_word: cython.int
    goes_on: cython.int
    size: cython.Py_ssize_t = _shortest(overlay)
    count: cython.Py_ssize_t = 0  # of the searches that go on
    code: cython.ulonglong
    length: cython.Py_ssize_t = line.length
    reach: cython.p_uchar = bytes_of(line.reach)
    placed: cython.p_uchar = bytes_of(line.placed)
    for i in range(length):
        reach[i] = 0
    for i in range(length):
        placed[i] = 0
    for i in range(length + 1 - size):
        code = mix(0, line.points[i]) if size == 1 else mix(mix(0, line.points[i]), line.points[i + 1])
        line.search_starts[count], line.search_codes[count] = i, code
        count += overlay.may_have(code) & (line.glue[i] != c.JOIN)
    for k in range(count):
        overlay.expect(line.search_codes[k])
    # All words of one length at a time, so that the memory fetches for the next length overlap.
    while count:
        waiting, count = count, 0
        for k in range(waiting):
            i, value = line.search_starts[k], overlay.lookup(line.search_codes[k])
            found |= value
            is_word = value > c.PREFIX
            line.reach[i] = max(line.reach[i], size * is_word)
            line.reach_values[i] += (value - line.reach_values[i]) * is_word
            line.search_starts[count], line.search_codes[count] = i, mix(line.search_codes[k], line.points[i + size])
            goes_on = value & c.PREFIX & overlay.may_have(line.search_codes[count])
            goes_on &= (i + size < line.length) & (size < c.MAX_REACH)
            overlay.expect(line.search_codes[count] * goes_on)
            count += goes_on
        size += 1
    return found & ~c.PREFIX


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def _value(overlay: Table, line: Line, start: cython.Py_ssize_t, end: cython.Py_ssize_t) -> cython.int:
    if end - start >= line.reach[start]:
        return line.reach_values[start] * (end - start == line.reach[start])
    return overlay.lookup(line.hash_points(start, end))


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def _place(model: Cutter, overlay: Table, line: Line, kind: cython.int, moving_cuts: cython.bint) -> cython.bint:
    """Glues the words of one kind that may apply, the leftmost and longest first. Returns whether that moves a cut."""
    changed: cython.bint = False
    shortest: cython.Py_ssize_t = _shortest(overlay)
    start: cython.Py_ssize_t
    end: cython.Py_ssize_t
    i: cython.Py_ssize_t
    fits: cython.bint
    for start in range(line.length):
        if (
            line.reach[start] == 0
            or line.glue[start] == c.JOIN
            or (not moving_cuts and kind == c.PREFERRED and line.states[start] >= c.MIDDLE)
        ):
            continue
        for end in range(start + line.reach[start], start + shortest - 1, -1):
            fits = line.glue[end] != c.JOIN and _value(overlay, line, start, end) & kind != 0
            if fits and kind == c.PREFERRED:
                if moving_cuts:
                    fits = _cost(model, line, start, end) <= _allowance(model, line, start, end)
                else:
                    fits = line.states[start] < c.MIDDLE and (end == line.length or line.states[end] < c.MIDDLE)
                for i in range(start, end):
                    fits = fits and line.placed[i] != c.FORCED
            if fits:
                for i in range(start, end):
                    line.glue[i], line.placed[i] = c.JOIN, kind
                    changed |= (line.states[i] < c.MIDDLE) != (i == start)
                changed |= end < line.length and line.states[end] >= c.MIDDLE
                line.glue[start] = line.glue[end] = c.CUT
                break
    return changed


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def _allowance(model: Cutter, line: Line, start: cython.Py_ssize_t, end: cython.Py_ssize_t) -> cython.int:
    """What an added word may cost the reading around it. The longer it is, the less likely a chance match."""
    size: cython.Py_ssize_t = end - start
    allowance: cython.int = c.MARGIN * (size + 1 if size < c.LONG_WORD else c.LONG_WORD_MARGINS * size)
    # The model has weighed a listed word already.
    return allowance * c.LISTED_SHARE // c.WHOLE_SHARE if model.is_listed(line, start, end) else allowance


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def _cost(model: Cutter, line: Line, start: cython.Py_ssize_t, end: cython.Py_ssize_t) -> cython.int:
    """What cuts at both ends of a span lose. Cutting a piece out of one listed word is never allowed."""
    total: cython.int = 0
    side: cython.int
    edge: cython.Py_ssize_t
    left: cython.Py_ssize_t
    right: cython.Py_ssize_t
    for side in range(2):
        edge = end if side else start
        if edge == line.length or line.states[edge] < c.MIDDLE:
            continue
        left, right = edge - 1, edge + 1
        while left > 0 and line.states[left] >= c.MIDDLE and edge - left <= c.MAX_WORD:
            left -= 1
        while right < line.length and line.states[right] >= c.MIDDLE and right - edge <= c.MAX_WORD:
            right += 1
        if not model.is_listed(line, left, right):
            total += line.costs[edge] // c.UNLISTED_DISCOUNT
        elif left <= start and end <= right:
            return c.INFINITY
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
        if not _value(overlay, line, start, end) & c.REMOVED:
            continue
        if not changed:
            model.price_cuts(line)
        best, lowest = 0, c.INFINITY
        for i in range(start + 1, end):
            cost = line.costs[i] >> (model.is_listed(line, start, i) + model.is_listed(line, i, end))
            if line.glue[i] == c.FREE and cost < lowest:
                best, lowest = i, cost
        if best:
            line.glue[start] = line.glue[best] = line.glue[end] = c.CUT
            changed = True
    return changed
