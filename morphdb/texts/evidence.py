"""Measures the strings of a text that might be words. `segment --adapt` and `discover` both decide by this evidence.

A new word is guessed whole in some places and left in pieces in others. So a string is a candidate if the tagger cut
at both of its ends at least once, and all its uses then count, however they were cut.
"""

from collections.abc import Callable, Iterator, Mapping
from typing import NamedTuple

import numpy as np

from morphdb.tagging.kernels import constants as c
from morphdb.texts.survey import Numbers, Survey

LONGEST_RUN, LONGEST_TOKEN = 6, 16  # characters of a candidate that is never, or sometimes, cut whole

# Kinds of tokens, by their tags.
KINDS = {
    "particle": ("u", "y", "e", "p", "c", "k"),
    "adverb": ("d", "r", "f"),
    "number": ("m", "q", "t"),
    "verb": ("v", "vd"),
    "noun": ("n", "Ng", "vn"),
    "name": ("nr", "ns", "nz"),
    "morpheme": ("Ag", "Bg", "Dg", "Mg", "Ng", "Rg", "Tg", "Vg", "Yg", "g", "j", "h"),
}
_OPENING_A_PHRASE = ("particle", "adverb", "number", "verb")
NO_TAG = 0xFF
_LONGEST_NAME = 3  # characters
_MOST_COST = 6  # the cost of joining is clipped to this
_ENOUGH_VARIETY = 3  # bits

Unlisted = Callable[[Numbers, int], list[bool]]  # whether the strings of one length at some places lack an entry


class Candidates(NamedTuple):
    """The candidates of one length, with an item for each in every array."""

    length: int
    first: Numbers  # the place of a use; where it was cut whole, if it ever was
    frequency: Numbers  # uses, apart from those that reach into a listed word
    whole: Numbers  # uses that were cut whole
    cohesion: Numbers  # normalised mutual information across the weakest cut: 1 if the halves never occur apart
    variety: Numbers  # entropy of the neighbours in bits, on the side where that is lower
    phrase: Numbers  # the share of its uses that were cut into an ordinary phrase
    lists: Numbers  # the bits of the word lists that have it
    tag: Numbers  # its commonest; `NO_TAG` if it is mostly in pieces
    surname: Numbers  # characters, if it is mostly a surname and a given name
    features: Mapping[str, Numbers]  # what the decision weighs
    places: Numbers  # of all the uses, grouped by candidate
    owners: Numbers  # for each use, the number of its candidate

    def uses_of(self, number: int) -> Numbers:
        start = self.owners.searchsorted(number)
        return self.places[start : start + self.frequency[number]]


def neighbour_entropy(owners: Numbers, neighbours: Numbers, totals: Numbers) -> tuple[Numbers, Numbers]:
    """For each candidate, the entropy of its neighbours in bits, and how often the commonest one comes again.

    A mark or an edge, which is 0, is a different neighbour each time.
    """
    pairs, counts = np.unique((owners << 21 | neighbours)[neighbours > 0], return_counts=True)
    bits: Numbers = np.log2(totals) - np.bincount(pairs >> 21, counts * np.log2(counts), len(totals)) / totals
    repeats = np.zeros(len(totals), np.int64)
    np.maximum.at(repeats, pairs >> 21, counts - 1)
    return np.maximum(bits, 0), repeats


def commonest(owners: Numbers, values: Numbers, size: int) -> Numbers:
    """For each of `size` candidates, the commonest of its values, which are below 256; 0 if it has none."""
    pairs, counts = np.unique(owners << 8 | values, return_counts=True)
    best = np.zeros(size, np.int64)
    np.maximum.at(best, pairs >> 8, counts << 8 | pairs & 0xFF)
    return best & 0xFF


class Evidence:
    def __init__(self, survey: Survey) -> None:
        self._survey = survey
        begins, size = survey.begins, len(survey.begins)
        edges = np.flatnonzero(np.append(begins, True))
        token = np.cumsum(begins) - 1
        self._token = token
        self._token_length = np.diff(edges)[token]
        self._trusted = survey.lists & c.TRUSTED_LISTS != 0
        self._barred = self._trusted & ~begins  # the gaps that no new word can have as an end
        names = survey.tagger.pos.names
        self._kinds = {kind: np.isin(names, tags)[survey.tags] for kind, tags in KINDS.items()}
        self._is_person = np.isin(names, "nr")[survey.tags]
        self._is_abbreviation = np.isin(names, "j")[survey.tags]
        # What the cutter's score loses if a character takes another place in a word.
        chosen = survey.scores[np.arange(size), survey.states]
        self._loss = {state: (chosen - survey.scores[:, state]) / c.MARGIN for state in (c.FIRST, c.MIDDLE, c.LAST)}
        self._middle_loss = np.cumsum(self._loss[c.MIDDLE])
        self._sums = {name: np.cumsum(marks) for name, marks in self._marks().items()}
        # For each length, how often the string of that length at each place occurs.
        self._counts = {1: np.bincount(survey.points)[survey.points]}

    def _marks(self) -> dict[str, Numbers]:
        single = self._token_length == 1
        return {
            **self._kinds,
            "single": single,
            "known": self._trusted,
            "in a known word": self._trusted & ~single,
            "guessed": ~single & (self._survey.lists == 0),
        }

    def candidates(self, once: bool, unlisted: Unlisted | None = None) -> Iterator[Candidates]:
        """The strings that occur twice or more; with `once`, also the tokens that occur once.

        The tagger's corpus has none of them, except those that `unlisted` picks.
        """
        survey, points, begins = self._survey, self._survey.points, self._survey.begins
        places = np.flatnonzero((points > 0) & (points != c.MIDDLE_DOT))
        ids = points[places].astype(np.int64)
        for length in range(2, LONGEST_TOKEN + 1):
            last = points[places + length - 1]
            places, keys = places[last > 0], (ids << 21 | last)[last > 0]
            _, ids, counts = np.unique(keys, return_inverse=True, return_counts=True)
            self._counts[length] = np.ones(len(points), np.int32)
            self._counts[length][places] = counts[ids]
            in_token = begins[places] & (self._token_length[places] >= length) & ~self._trusted[places]
            whole = in_token & (self._token_length[places] == length)
            possible = whole if length > LONGEST_RUN else begins[places] & begins[places + length]
            wanted = np.zeros(len(counts), np.bool_)
            wanted[ids[possible & ((counts[ids] > 1) | (whole & once))]] = True
            used = wanted[ids] & ~self._barred[places] & ~self._barred[places + length]
            used &= points[places + length - 1] != c.MIDDLE_DOT
            _, firsts, owners = np.unique(ids[used], return_index=True, return_inverse=True)
            new = survey.lists_of(places[used][firsts], length) & c.CORPUS == 0
            if unlisted:
                new[~new] = unlisted(places[used][firsts][~new], length)
            new &= (np.bincount(owners) > 1) | (whole[used][firsts] & once)
            if new.any():
                yield self._measured(length, places[used][new[owners]], (np.cumsum(new) - 1)[owners[new[owners]]])
            growing = np.zeros(len(counts), np.bool_)
            growing[ids[in_token]] = True
            goes_on = growing[ids] if length >= LONGEST_RUN else (counts[ids] > 1) | (in_token & once)
            places, ids = places[goes_on], ids[goes_on]

    def _measured(self, length: int, places: Numbers, owners: Numbers) -> Candidates:
        order = np.argsort(owners, kind="stable")
        places, owners = places[order], owners[order]
        survey, frequency = self._survey, np.bincount(owners)
        ends, last = places + length, places + length - 1

        def mean(values: Numbers) -> Numbers:
            return np.bincount(owners, values, len(frequency)) / frequency

        def share(mark: str) -> Numbers:
            return mean(self._sums[mark][last] - self._sums[mark][places - 1]) / length

        aligned = survey.begins[places] & survey.begins[ends]
        pieces = self._token[last] - self._token[places] + 1
        is_whole = aligned & (pieces == 1)
        first = np.zeros(len(frequency), np.int64)
        first[owners[::-1]] = places[::-1]
        first[owners[is_whole][::-1]] = places[is_whole][::-1]
        left, right = (neighbour_entropy(owners, survey.points[beside], frequency) for beside in (places - 1, ends))
        variety, lists = np.minimum(left[0], right[0]), survey.lists_of(first, length)
        cohesion, binding = self._cohesion(first, length)
        loss = self._loss[c.FIRST][places] + self._loss[c.LAST][last]
        loss += self._middle_loss[last - 1] - self._middle_loss[places]
        whole, uses = mean(is_whole), np.log(frequency)
        features = {
            "any string": np.ones(len(first)),
            "uses": uses,
            "once": frequency == 1,
            "cohesion": cohesion,
            "cohesion and uses": cohesion * uses,
            "variety": np.minimum(variety, _ENOUGH_VARIETY),
            "variety for its uses": variety / np.log2(frequency + 1),
            "same left neighbour": left[1] / frequency,
            "same right neighbour": right[1] / frequency,
            "binding": binding,
            "binding and uses": binding * uses,
            "whole and uses": whole * uses,
            "whole uses": np.log1p(whole * frequency),
            "outside listed words": frequency / np.maximum(self._counts[length][first], frequency),
            "whole": whole,
            "ever whole": whole > 0,
            "always whole": whole == 1,
            "cut at both ends": mean(aligned),
            "inside a token": mean(~aligned & (pieces == 1)),
            "cost of joining": mean(np.clip(loss, 0, _MOST_COST)),
            "pieces": mean(pieces),
            "two characters": np.full(len(first), length == 2),
            "three characters": np.full(len(first), length == 3),
            "in the wide list": lists & c.WIDE != 0,
            "in a curated list": lists & c.CURATED != 0,
            **{f"{mark} characters": share(mark) for mark in ("single", "known", "guessed", "name", "morpheme")},
        }
        split = pieces > 1
        for kind in ("particle", "adverb", "number", "verb", "name", "noun"):
            features[f"{kind} first"] = mean(self._kinds[kind][places] & split)
            features[f"{kind} last"] = mean(self._kinds[kind][last] & split)
        features["noun suffix"] = mean((pieces == 2) & self._kinds["noun"][last] & survey.begins[last]) * (length > 2)
        features["particle inside"] = mean((self._sums["particle"][last - 1] > self._sums["particle"][places]) & split)
        known = self._sums["in a known word"]
        features["known words only"] = mean((known[last] - known[places - 1] == length) & split)
        features["alone between marks"] = mean((survey.points[places - 1] == 0) & (survey.points[ends] == 0))
        features["number"] = mean(self._kinds["number"][places] & ~split)
        whole_uses = np.bincount(owners[is_whole], minlength=len(frequency))
        # A short string that starts with a surname is a name, however it was cut: 唐 三.
        named = self._is_person[places] & aligned & (length <= _LONGEST_NAME)
        tag = commonest(owners, np.where(is_whole | named, survey.tags[places], NO_TAG), len(first))
        # In a joined name, the cutter's own states still show where the given name starts.
        given = np.where(survey.states[places + 1] < c.MIDDLE, 1, 2 * (survey.states[places + 2] < c.MIDDLE)) % length
        surname = commonest(owners, given * (is_whole | named), len(first))
        ordinary = known[last] > known[places - 1]
        for kind in _OPENING_A_PHRASE:
            ordinary |= self._kinds[kind][places]
        ordinary |= self._is_abbreviation[places] & self._is_abbreviation[last]  # 中 美
        phrase = mean(ordinary & split & ~named)
        measures = (first, frequency, whole_uses, cohesion, variety, phrase, lists, tag, surname)
        return Candidates(length, *measures, features, places, owners)

    def _cohesion(self, places: Numbers, length: int) -> tuple[Numbers, Numbers]:
        """The cohesion, and the binding: the share of its rarer half's uses that it has, at the weakest cut."""
        counts, size = self._counts, self._survey.length + 1
        halves = [
            counts[cut][places].astype(np.float64) * counts[length - cut][places + cut] for cut in range(1, length)
        ]
        together = counts[length][places].astype(np.float64)
        cohesion: Numbers = np.log(together * size / np.maximum.reduce(halves)) / np.log(size / together)
        rarer = [np.minimum(counts[cut][places], counts[length - cut][places + cut]) for cut in range(1, length)]
        return np.clip(cohesion, 0, 1), np.minimum(together / np.maximum.reduce(rarer), 1)
