"""The search of the character HMM: a beam over character tags, pruned by the paper's two constraints.

A character tag is `STATES * part of speech + place`. A hypothesis is known by its last two tags and its word's start.
"""

# mypy: disable-error-code="index"
from __future__ import annotations

from array import array
from typing import Any

import cython

from morphdb.results.tokens import Token

if not cython.compiled:  # else the .pxd file has brought these in
    from morphdb.tagging.kernels import constants as c
    from morphdb.tagging.kernels.inline import mix, new_token, prefetch
    from morphdb.tagging.kernels.line import Line
    from morphdb.tagging.kernels.table import Table

    BeamScores = cython.double[c.HMM_SLOTS]
    BeamNumbers = cython.int[c.HMM_SLOTS]
    BeamCodes = cython.ulonglong[c.HMM_SLOTS]
    PoolScores = cython.double[c.HMM_POOLS]
    PoolSizes = cython.int[c.HMM_POOLS]

# For callers in Python. Compiled, these are slow globals, so the code below says `c.`.
MAX_WORD, TAG_SET_SHIFT = c.HMM_MAX_WORD, c.TAG_SET_SHIFT
UNSEEN_ROW, ANY_TAG_ROW, EMISSION_ROWS = c.UNSEEN_ROW, c.ANY_TAG_ROW, c.EMISSION_ROWS


@cython.final
@cython.cclass
class Search:
    """Reused from line to line, by one thread at a time. `CharacterModel` has checked the arrays and made them fit."""

    names: list
    parts_of_speech: cython.int
    edge: cython.int  # the tag before and after the text
    transitions: cython.const[cython.float][::1]
    rows: cython.const[cython.int][::1]  # where a row's tags start: those that open a word, then those that go on
    choices: cython.const[cython.int][::1]
    emissions: cython.const[cython.float][::1]
    novelty: cython.const[cython.float][::1]
    dictionary: Table
    tag_sets: cython.const[cython.uchar][::1]  # for each set, whether it has each part of speech

    capacity = cython.declare(cython.Py_ssize_t, visibility="readonly")
    width: cython.double
    constrained: cython.bint
    unattached: cython.int[::1]  # for each character, the place of the last unattached one up to it
    step_tags: cython.short[::1]  # for each character, the tag of each hypothesis
    step_backs: cython.uchar[::1]  # and the hypothesis that it extends
    hopeful: cython.int[::1]  # the choices that may extend one hypothesis
    chosen: cython.short[::1]  # for each character, its tag in the best labelling

    # The hypotheses, a pool after the other:
    scores: BeamScores
    earlier: BeamNumbers  # the tag before the last
    lasts: BeamNumbers
    starts: BeamNumbers  # of the word that the last character is in
    states: BeamCodes  # those three in one number
    backs: BeamNumbers
    codes: BeamCodes  # the hash of that word so far
    sizes: PoolSizes
    floors: PoolScores  # what a hypothesis must score to enter the pool

    def __init__(
        self, names: list[str], arrays: dict[str, Any], dictionary: Table, width: float, capacity: int
    ) -> None:
        self.width = width
        self.names, self.parts_of_speech, self.edge = names, len(names), c.STATES * len(names)
        self.transitions, self.novelty = arrays["transitions"], arrays["novelty"]
        self.rows, self.choices, self.emissions = arrays["rows"], arrays["choices"], arrays["emissions"]
        self.dictionary, self.tag_sets, self.capacity = dictionary, arrays["tag_sets"], capacity
        self.unattached, self.chosen = array("i", [0]) * (capacity + 1), array("h", [0]) * (capacity + 1)
        self.hopeful = array("i", [0]) * (len(self.choices) + 1)
        self.step_tags = array("h", [0]) * (capacity * c.HMM_STEPS)
        self.step_backs = array("B", [0]) * (capacity * c.HMM_STEPS)
        if not cython.compiled:
            self.scores, self.floors, self.sizes = [0.0] * c.HMM_SLOTS, [0.0] * c.HMM_POOLS, [0] * c.HMM_POOLS
            self.earlier, self.lasts, self.starts, self.backs, self.codes = ([0] * c.HMM_SLOTS for _ in range(5))
            self.states = [0] * c.HMM_SLOTS

    def cut(self, line: Line, overlay: Table, constrained: cython.bint) -> None:
        """Cuts a loaded line into tokens, under its glue. Unless `constrained`, this is the elementary model."""
        i: cython.Py_ssize_t
        start: cython.Py_ssize_t = 0
        if line.length > self.capacity:
            raise OverflowError("the line is longer than its arrays")
        with cython.nogil:
            self.constrained = constrained
            if constrained:
                self.find_unattached(line)
            for i in range(line.length + 1):
                # Each stretch between spaces is a text of its own. A space inside an entry of the user's is none.
                if i == line.length or (line.kinds[i] == c.SPACE and line.glue[i] != c.JOIN):
                    if start < i:
                        self.label(line, overlay, start, i)
                    line.states[i], start = c.SINGLE, i + 1
            line.collect()

    def tokens(self, line: Line, overlay: Table, overlay_tags: list[str], offset: cython.Py_ssize_t) -> list[Any]:
        """The tokens of the line that was cut last. Two that have been joined since are a personal name."""
        k: cython.Py_ssize_t
        i: cython.Py_ssize_t
        given: cython.int
        token_type = Token
        none: tuple[()] = ()
        found = []
        if line.length > self.capacity:
            raise OverflowError("the line is longer than its arrays")
        for k in range(line.count):
            start: cython.Py_ssize_t = line.starts[k]
            end: cython.Py_ssize_t = line.ends[k]
            given = overlay.lookup(line.hash_points(start, end)) >> c.TAG_SHIFT if overlay.used else 0
            tag = self.names[self.chosen[start] >> c.STATE_BITS]
            for i in range(start + 1, end):
                if line.states[i] < c.MIDDLE:
                    tag = "nr"
            if 0 < given <= len(overlay_tags):
                tag = overlay_tags[given - 1]
            found.append(new_token(token_type, line.string(k), start + offset, end + offset, tag, none))
        return found

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def find_unattached(self, line: Line) -> cython.void:
        """A character is unattached if it forms no word of the dictionary with its neighbours."""
        i: cython.Py_ssize_t
        end: cython.Py_ssize_t
        value: cython.int
        code: cython.ulonglong
        covered: cython.Py_ssize_t = 0  # the end of the furthest word so far
        latest: cython.int = -1
        for i in range(line.length):
            self.dictionary.expect(mix(mix(0, line.units[i]), line.units[i + 1]))
        for i in range(line.length):
            code = mix(0, line.units[i])
            for end in range(i + 2, min(i + c.HMM_MAX_WORD, line.length) + 1):
                code = mix(code, line.units[end - 1])
                value = self.dictionary.lookup(code)
                if value >> c.TAG_SET_SHIFT:
                    covered = max(covered, end)
                if not value & c.PREFIX:
                    break
            if i >= covered:
                latest = i
            elif line.glue[i] == c.JOIN:  # what is glued has to be a word, whatever the dictionary says
                latest = max(latest, i - 1)
            self.unattached[i] = latest

    @cython.cfunc
    @cython.inline
    @cython.nogil
    @cython.exceptval(check=False)
    def fits_dictionary(self, tag_set: cython.int, pos: cython.int) -> cython.bint:
        """Constraint 1: a word of the dictionary can only have a part of speech that the dictionary gives it."""
        return self.tag_sets[tag_set * self.parts_of_speech + pos]

    @cython.cfunc
    @cython.inline
    @cython.nogil
    @cython.exceptval(check=False)
    def may_be_new_word(self, start: cython.Py_ssize_t, last: cython.Py_ssize_t) -> cython.bint:
        """Constraint 2: a word outside the dictionary must hold an unattached character."""
        return self.unattached[last] >= start

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def label(self, line: Line, overlay: Table, start: cython.Py_ssize_t, end: cython.Py_ssize_t) -> cython.void:
        """Finds the best labelling of a stretch: the paper's equation 2."""
        i: cython.Py_ssize_t
        k: cython.int
        row: cython.int
        kind: cython.int
        needed: cython.int
        before: cython.int = 0  # the first pool of the beam that is being extended
        now: cython.int
        self.sizes[c.ENDING], self.sizes[c.INSIDE] = 1, 0
        self.scores[0], self.earlier[0], self.lasts[0], self.floors[c.ENDING] = 0, self.edge, self.edge, -c.INFINITY
        for i in range(start, end):
            now = c.HMM_BEAMS - before
            for k in range(now, now + 2):
                self.sizes[k], self.floors[k] = 0, -1e300
            row = line.units[i] if line.units[i] < c.TABLE_SIZE else c.UNSEEN_ROW
            if self.rows[2 * row] == self.rows[2 * row + 2]:
                row = c.UNSEEN_ROW
            glue: cython.int = line.glue[i + 1] if i + 1 < end else c.CUT
            self.extend(line, overlay, i, before, row, glue)
            # There must always be a way to end the word here, or to go on if it is glued: try any tag.
            needed = c.INSIDE if glue == c.JOIN else c.ENDING
            if self.sizes[now + needed] == 0:
                self.extend(line, overlay, i, before, c.ANY_TAG_ROW, c.JOIN if glue == c.JOIN else c.CUT)
            for kind in range(2):
                for k in range(kind * c.HMM_BEAM, kind * c.HMM_BEAM + self.sizes[now + kind]):
                    self.step_tags[i * c.HMM_STEPS + k] = self.lasts[now * c.HMM_BEAM + k]
                    self.step_backs[i * c.HMM_STEPS + k] = self.backs[now * c.HMM_BEAM + k]
            before = now
        k = self.best_at_edge(before)
        for i in range(end - 1, start - 1, -1):
            self.chosen[i] = self.step_tags[i * c.HMM_STEPS + k]
            line.states[i] = self.chosen[i] & c.STATE_MASK
            k = self.step_backs[i * c.HMM_STEPS + k]

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def best_at_edge(self, pool: cython.int) -> cython.int:
        k: cython.int
        slot: cython.int
        best: cython.int = 0
        total: cython.double
        highest: cython.double = 0
        for k in range(self.sizes[pool]):
            slot = pool * c.HMM_BEAM + k
            total = self.scores[slot] + self.transitions[self.context(slot) + self.edge]
            if k == 0 or total > highest:
                best, highest = k, total
        return best

    @cython.cfunc
    @cython.inline
    @cython.nogil
    @cython.exceptval(check=False)
    def context(self, slot: cython.int) -> cython.Py_ssize_t:
        """Where the transitions from a hypothesis's two tags start."""
        return (self.earlier[slot] * (self.edge + 1) + self.lasts[slot]) * (self.edge + 1)

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def extend(
        self, line: Line, overlay: Table, i: cython.Py_ssize_t, before: cython.int, row: cython.int, glue: cython.int
    ) -> cython.void:
        """Offers each hypothesis with each tag of a row. `glue` is that of the gap after character i."""
        kind: cython.int
        slot: cython.int
        choice: cython.Py_ssize_t
        k: cython.Py_ssize_t
        count: cython.Py_ssize_t
        tag: cython.int
        pool: cython.int
        total: cython.double
        rescuing: cython.bint = row == c.ANY_TAG_ROW
        now: cython.int = c.HMM_BEAMS - before
        for slot in range(
            (before + c.INSIDE) * c.HMM_BEAM, (before + c.INSIDE) * c.HMM_BEAM + self.sizes[before + c.INSIDE]
        ):
            self.dictionary.expect(mix(self.codes[slot], line.units[i]))
            prefetch(cython.address(self.transitions[self.context(slot) + (self.lasts[slot] & ~c.STATE_MASK)]))
        for kind in range(c.INSIDE, c.ENDING - 1, -1):  # going on has few choices, whose scores prune the rest
            for slot in range((before + kind) * c.HMM_BEAM, (before + kind) * c.HMM_BEAM + self.sizes[before + kind]):
                if self.scores[slot] < self.floors[before + kind]:
                    continue
                start: cython.int = self.starts[slot] if kind == c.INSIDE else i
                code: cython.ulonglong = mix(self.codes[slot] if kind == c.INSIDE else 0, line.units[i])
                context: cython.Py_ssize_t = self.context(slot)
                tag_set: cython.int = c.PENDING
                score: cython.double = self.scores[slot]
                first: cython.int = self.rows[2 * row + kind]
                end: cython.int = self.rows[2 * row + kind + 1]
                if kind == c.INSIDE:  # a word keeps its part of speech, whose two tags stand together
                    tag = self.lasts[slot] & ~c.STATE_MASK
                    while first < end and self.choices[first] < tag:
                        first += 1
                    end = min(end, first + 2)
                    while end > first and self.choices[end - 1] > tag + c.LAST:
                        end -= 1
                # Most fall below the lower floor, so a tight loop sifts them first.
                count = 0
                lowest: cython.double = min(self.floors[now + c.ENDING], self.floors[now + c.INSIDE])
                for choice in range(first, end):
                    self.hopeful[count] = choice
                    count += score + self.emissions[choice] + self.transitions[context + self.choices[choice]] >= lowest
                for k in range(count):
                    choice = self.hopeful[k]
                    tag = self.choices[choice]
                    pos: cython.int = tag >> c.STATE_BITS
                    ends: cython.bint = tag & c.STATE_MASK == (c.LAST if kind == c.INSIDE else c.SINGLE)
                    pool = now + c.INSIDE - ends
                    total = score + self.emissions[choice] + self.transitions[context + tag]
                    if total < self.floors[pool] or glue == (c.JOIN if ends else c.CUT):
                        continue
                    if ends and self.constrained and not rescuing:
                        if tag_set == c.PENDING:
                            tag_set = self.dictionary.lookup(code) >> c.TAG_SET_SHIFT
                        if not (self.fits_dictionary(tag_set, pos) if tag_set else self.may_be_new_word(start, i)):
                            continue
                        if not tag_set:
                            total += self.novelty[pos]
                    if ends and overlay.used and start < i and _is_removed(line, overlay, start, i + 1):
                        if not rescuing:
                            continue
                        total -= c.HMM_REMOVED_COST
                    self.offer(pool, total, slot, tag, start, code)

    @cython.cfunc
    @cython.inline
    @cython.nogil
    @cython.exceptval(check=False)
    def offer(
        self,
        pool: cython.int,
        total: cython.double,
        back: cython.int,
        tag: cython.int,
        start: cython.int,
        code: cython.ulonglong,
    ) -> cython.void:
        """Puts a hypothesis in the place of a worse one of its own state, else in a free place, else of the worst."""
        k: cython.Py_ssize_t
        worst: cython.double
        first: cython.Py_ssize_t = pool * c.HMM_BEAM
        end: cython.Py_ssize_t = first + self.sizes[pool]
        slot: cython.Py_ssize_t = end
        # Once a word has ended, its start no longer matters.
        start = start if pool % 2 == c.INSIDE else 0
        state: cython.ulonglong = start
        state = (state << c.LANE_BITS | self.lasts[back]) << c.LANE_BITS | tag
        for k in range(first, end):  # it never stops early, which the processor would mispredict
            slot = k if self.states[k] == state else slot
        if slot == first + c.HMM_BEAM:
            slot, worst = first, self.scores[first]
            for k in range(first + 1, end):
                slot = k if self.scores[k] < worst else slot
                worst = min(self.scores[k], worst)
        if slot == end:
            self.sizes[pool] += 1
        elif total <= self.scores[slot]:
            return
        self.scores[slot], self.earlier[slot], self.lasts[slot] = total, self.lasts[back], tag
        self.starts[slot], self.codes[slot], self.backs[slot] = start, code, back % c.HMM_STEPS
        self.states[slot] = state
        for k in range(pool, (pool | c.INSIDE) + 1):  # a finished word also prunes unfinished ones
            self.floors[k] = max(self.floors[k], total - self.width)


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def _is_removed(line: Line, overlay: Table, start: cython.Py_ssize_t, end: cython.Py_ssize_t) -> cython.bint:
    """Whether a span is a word that the user has removed, and that can be cut somewhere."""
    i: cython.Py_ssize_t
    if end - start <= c.MAX_REACH and overlay.lookup(line.hash_points(start, end)) & c.REMOVED:
        for i in range(start + 1, end):
            if line.glue[i] != c.JOIN:
                return True
    return False
