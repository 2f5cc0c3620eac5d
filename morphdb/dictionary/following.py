"""Keeps the user's edits and ties with their senses when a source rewords, reorders, splits or joins them.

Where it can, the new headword or sense takes the id of the old one, and nothing of the user's has to move.
"""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from typing import Any

from morphdb.dictionary import choosing, matching, tables
from morphdb.dictionary.draft import Draft, Id, source_name
from morphdb.results.dictionary import OVERALL, Headword
from morphdb.store import USER, jsons
from morphdb.store.queries.headwords import Rows
from morphdb.store.rows import SENSE_FIELDS, DefinitionRow, TieRow

Place = tuple[Id, Id]  # of a sense: its headword's id and its own


class Succession:
    """What has become of one source's senses of one word."""

    def __init__(
        self, old: Sequence[Headword], new: list[Headword], others: Rows, ties: Sequence[TieRow], stored: bool
    ) -> None:
        """`others` are the rows of all other sources, the user among them. Once `stored`, the new ids cannot change."""
        referred_to = {row.id for row in others.headwords} | {tie.headword for tie in ties}
        self.headwords = new if stored else _with_inherited_ids(old, new, referred_to)
        self._old = {place: text for place, text in wordings(old).items() if text}  # the others only annotate a sense
        own = {(row.headword, row.id): row for row in others.senses if row.source == USER}
        self._edited: dict[Place, str | None] = {(tie.headword, tie.definition): tie.source_gloss for tie in ties}
        self._edited |= {place: row.source_gloss for place, row in own.items()}
        # Neither a gloss of the user's own nor a sense that another source still has needs a new place.
        staying = {(row.headword, row.id) for row in others.senses if row.source != USER and (row.gloss or row.links)}
        staying |= {place for place, row in own.items() if row.id == OVERALL and row.gloss is not None}
        quoted = {place: text for place, text in self._edited.items() if text and place[1] is not None}
        before = self._old | quoted | self._old  # in the source's order, and its wording
        self._before = {place: text for place, text in before.items() if place not in staying}
        self._heirs = self._find_heirs()
        if not stored:
            self._inherit_ids(removed={place for place, row in own.items() if row.removed})

    def _find_heirs(self) -> dict[Place, list[Place]]:
        now = wordings(self.headwords)
        changed = {place: text for place, text in now.items() if text not in self._old.values()}
        found = {}
        for place, text in self._before.items():
            if place in now and (place[1] != OVERALL or now[place] == text):
                found[place] = [place]
                continue
            candidates = {other: it for other, it in now.items() if it == text} | changed
            near = {other: it for other, it in candidates.items() if other[0] == place[0]}
            found[place] = (
                matching.successors(text, near, matching.LIKELY)
                or matching.successors(text, candidates, matching.SURE)
                or [place] * (place in now)
            )
        return found

    def _inherit_ids(self, removed: Collection[Place]) -> None:
        taken, renamed = set(wordings(self.headwords)), dict[Place, Place]()
        for place in sorted(self._heirs.keys() & self._edited.keys(), key=lambda each: (each in removed, each)):
            for heir in self._heirs[place][:1]:
                free = place not in taken and heir not in renamed and heir not in self._edited
                if free and heir[0] == place[0] and OVERALL not in (heir[1], place[1]):
                    renamed[heir] = place
        self._heirs = {place: [renamed.get(heir, heir) for heir in heirs] for place, heirs in self._heirs.items()}
        for at, each in enumerate(self.headwords):
            senses = (it._replace(id=renamed.get((each.id, it.id), (0, it.id))[1]) for it in each.definitions)
            self.headwords[at] = each._replace(definitions=tuple(senses))

    def follow(self, draft: Draft, ties: list[TieRow]) -> Iterator[str]:
        """Once the source is written: moves the user's rows and ties, and names the edits that have no place."""
        rows = {
            place: draft.sense_rows.pop(place)
            for place, heirs in self._heirs.items()
            if heirs and place in draft.sense_rows
        }
        merging: dict[Place, list[Place]] = defaultdict(list)
        for place, heirs in self._heirs.items():
            row = rows.get(place)
            for heir in heirs if row and row.removed else heirs[:1]:
                merging[heir].append(place)
        for heir, places in merging.items():
            if any(place in rows for place in places):
                yield from self._put_together(draft, heir, {self._before[place]: rows.get(place) for place in places})
        lost = {place for place in self._old if self._heirs.get(place) == []}
        for at, tie in enumerate(ties):
            if heirs := self._heirs.get(place := (tie.headword, tie.definition), []):
                wording = wordings(self.headwords)[heirs[0]]
                ties[at] = tie._replace(headword=heirs[0][0] or 0, definition=heirs[0][1], source_gloss=wording)
            elif place in lost and not (place in draft.sense_rows and draft.sense_rows[place].gloss):
                draft.set_sense(*place, gloss=self._old[place])
        for place in sorted(lost & draft.sense_rows.keys()):
            if any(getattr(draft.sense_rows[place], name) for name in SENSE_FIELDS):
                yield f"{draft.key} ({self._old[place]})"
        for number, row_of_headword in draft.headword_rows.items():
            if number in draft.sourced and row_of_headword.source_traditional:
                draft.set_headword(number, **source_name(draft.sourced[number]))

    def _put_together(self, draft: Draft, heir: Place, rows: dict[str, DefinitionRow | None]) -> Iterator[str]:
        """`rows` are the user's, if any, by the wording of each sense that the heir continues."""
        wording = wordings(self.headwords)[heir]
        kept = [row for row in (draft.sense_rows.get(heir), *rows.values()) if row and not row.removed]
        if not kept and all(rows.values()):
            merged_into = next(row.merged_into for row in rows.values() if row)
            draft.set_sense(*heir, removed=True, merged_into=merged_into, source_gloss=wording)
            return
        columns = combined(kept)
        if len(rows) > 1:  # the user's gloss or removal was about a part of it
            gloss = wording
            for old, row in rows.items():
                if row and (row.removed or row.gloss is not None):
                    gloss, whole = _replaced(gloss, old, row.gloss or "")
                    if not whole:
                        yield f"{draft.key} ({old})"
            columns["gloss"] = None if gloss == wording else gloss
        draft.set_sense(*heir, **columns, source_gloss=wording)


def wordings(found: Sequence[Headword]) -> dict[Place, str]:
    return {(each.id, sense.id): sense.wording for each in found for sense in each.definitions}


def combined(rows: Sequence[DefinitionRow]) -> dict[str, Any]:
    """The columns of a row that says all that these say. Where only one value fits, the first counts."""
    found: dict[str, Any] = {}
    for name in (*SENSE_FIELDS, "rank"):
        values = list(dict.fromkeys(value for row in rows if (value := getattr(row, name)) is not None))
        if len(values) < 2 or name in ("tag", "category", "semantic_class", "rank"):
            found[name] = values[0] if values else None
        elif name == "use":
            found[name] = " ".join(dict.fromkeys(" ".join(values).split()))
        elif name in ("gloss", "note"):
            found[name] = ("; " if name == "gloss" else "\n").join(filter(None, values))
        elif name == "fields":
            named: dict[str, dict[str, None]] = defaultdict(dict)
            for field, text in (pair for value in values for pair in jsons.decoded(value, dict).items()):
                named[field][str(text)] = None
            found[name] = tables.encoded({field: "; ".join(filter(None, texts)) for field, texts in named.items()})
        else:
            items = {jsons.encoded(item): item for value in values for item in jsons.decoded(value, list)}
            found[name] = tables.encoded(list(items.values()))
    return found


def _replaced(gloss: str, old: str, new: str) -> tuple[str, bool]:
    """A gloss with another text for some of its pieces, and whether it had them. If not, the text is added."""
    pieces, gone = gloss.split("; "), set(matching.pieces(old))
    places = [at for at, piece in enumerate(pieces) if gone.issuperset(matching.pieces(piece))]
    kept = [piece for at, piece in enumerate(pieces) if at not in places]
    kept.insert(places[0] if places else len(kept), new)
    return "; ".join(filter(None, kept)), bool(places)


def _with_inherited_ids(old: Sequence[Headword], new: list[Headword], referred_to: Collection[Id]) -> list[Headword]:
    """A headword that others refer to keeps its id, also when its reading or spelling is corrected."""
    found = list(new)
    for exact in (True, False):
        for gone in (each for each in old if each.id in referred_to and all(each.id != it.id for it in found)):
            free = [at for at, each in enumerate(found) if each.id not in referred_to]
            if not exact:
                free = [at for at in free if not any(_is_same(found[at], each) for each in old)]
            fitting = [at for at in free if (_is_same if exact else _shares_a_sense)(gone, found[at])]
            if not (fitting or exact) and len(old) == len(found):
                fitting = free if len(free) == 1 else []
            for at in fitting[:1]:
                found[at] = found[at]._replace(id=gone.id)
    return found


def _is_same(one: Headword, other: Headword) -> bool:
    return one.traditional == other.traditional and choosing.same_reading(one.pinyin, other.pinyin)


def _shares_a_sense(one: Headword, other: Headword) -> bool:
    return any(matching.successors(sense.wording, wordings([other]), matching.SURE) for sense in one.definitions)
