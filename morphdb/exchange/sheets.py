"""A sheet that comes back to the file that wrote it: only the cells that someone has edited are imported."""

from collections.abc import Collection, Iterator, Sequence
from difflib import SequenceMatcher
from typing import NamedTuple

from morphdb.dictionary import reading
from morphdb.errors import InputError
from morphdb.formats import row_marks, table_rows
from morphdb.formats.records import SheetRow
from morphdb.formats.row_marks import Mark
from morphdb.formats.table_rows import Cells
from morphdb.progress import silent
from morphdb.results.dictionary import OVERALL, Definition, Headword
from morphdb.results.exchange import BadRow
from morphdb.results.fields import WordFields
from morphdb.store import Store
from morphdb.store.edited import touched_after
from morphdb.store.queries import headwords

_NAMING = {"word", "sense_id"}


class Read(NamedTuple):
    words: list[WordFields | BadRow]
    untouched: Collection[str] = ()  # the keys of the words that nobody has edited in the sheet
    outdated: Collection[str] = ()  # the words that have been edited in the file since, and stay so


def whole(row: SheetRow) -> WordFields | BadRow:
    """All that a row says, as for another file."""
    try:
        return table_rows.word(row.line, row.cells, row_marks.read(row.mark, row.cells))
    except InputError as error:
        return BadRow(row.line, str(error))


def edits(store: Store, rows: Sequence[SheetRow], overwrite: bool) -> Read:
    """With `overwrite`, a cell also counts as edited if the file has changed under it."""
    keys = [store.fold(row.cells.get("word", "").strip()) for row in rows]
    marks = [row_marks.read(row.mark, row.cells) for row in rows]
    wanted = {key for key, mark in zip(keys, marks, strict=True) if mark and mark.edited}
    touched = touched_after(store, rows[0].revision)
    wanted |= set(keys if touched is None else touched).intersection(keys)
    words = {store.fold(word.form): word for word in reading.in_force(store, sorted(wanted), silent)}
    held = headwords.many(store, wanted)
    found, untouched, outdated = list[WordFields | BadRow](), set(keys), dict[str, None]()
    for row, key, mark in zip(rows, keys, marks, strict=True):
        if mark and key not in wanted:
            continue
        now = mark and _as_it_is(row, mark, words.get(key), held.get(key, []))
        differing = {column for column, cell in row.cells.items() if _differs(column, cell, (now or {}).get(column))}
        edited = differing if overwrite or not mark else differing & mark.edited
        if differing - edited - {"sense"}:
            outdated[row.cells["word"].strip()] = None
        if edited or not mark:
            untouched.discard(key)
            found.append(_edit(row, mark, edited, held.get(key, [])) if mark and now else whole(row))
    return Read(found, untouched - set(map(store.fold, outdated)), outdated)


def _as_it_is(row: SheetRow, mark: Mark, word: WordFields | None, held: Sequence[Headword]) -> Cells | None:
    """The row as it would be written now; None if its word, headword or sense is gone."""
    headword = next((each for each in held if each.id == mark.headword), None)
    if word is None or (mark.headword is not None and headword is None):
        return None
    number = row_marks.plain("sense_id", row.cells.get("sense_id"))
    if headword is None or not (number or row.cells.get("sense")):
        return table_rows.of_word(word, headword)
    senses = [each for each in headword.definitions if str(each.id) == number] if number else [Definition(1)]
    return table_rows.of_sense(headword, senses[0]) if senses else None


def _differs(column: str, cell: str, now: object) -> bool:
    """An empty cell says nothing. One source's classes of a word are among those of all."""
    ours, theirs = row_marks.plain(column, cell), row_marks.plain(column, now)
    return not set(ours.split(",")) <= {"", *theirs.split(",")} if column == "class" else ours not in ("", theirs)


def _edit(row: SheetRow, mark: Mark, edited: set[str], held: Sequence[Headword]) -> WordFields | BadRow:
    """The record that changes just these cells."""
    columns = edited | _NAMING | ({"type", "segs"} if edited & {"type", "segs"} else set())
    cells = {column: cell for column, cell in row.cells.items() if column in columns}
    if row.cells.get("sense") and "sense" not in edited:
        cells["sense"] = "0"  # a sense's row all the same, but no move
    try:
        word = table_rows.word(row.line, cells, mark)
    except InputError as error:
        return BadRow(row.line, str(error))
    if word.headwords or not (held and edited & {"pinyin", "gloss", "variant"}):
        return word
    if mark.headword is not None:
        senses = (Definition(gloss=word.gloss, id=OVERALL),) if word.gloss else ()
        said = [Headword(word.form, word.variant or "", word.pinyin, senses, id=mark.headword)]
    else:
        said = list(_in_summary(word, held))
    return word._replace(pinyin=None, gloss=None, variant=None, headwords=tuple(said))


def _in_summary(word: WordFields, held: Sequence[Headword]) -> Iterator[Headword]:
    """What an edit of the cells that sum up all headwords means for each."""
    old: list[str | None] = list(dict.fromkeys(each.pinyin for each in held if each.pinyin)) or [held[0].pinyin]
    new = [each.strip() for each in (word.pinyin or "").split(";") if each.strip()]
    gone, added = [each for each in old if each not in new], [each for each in new if each not in old]
    corrected = dict(zip(gone, added, strict=False))
    senses = _edited_senses(word.gloss, held) if word.gloss else {}
    for each in held:
        variant = word.variant if each is held[0] else None
        form = word.form if variant else each.simplified
        yield Headword(form, variant or "", corrected.get(each.pinyin), tuple(senses.get(each.id, ())), id=each.id)
    yield from (Headword(word.form, "", reading) for reading in added[len(gone) :])


def _edited_senses(gloss: str, held: Sequence[Headword]) -> dict[int | None, list[Definition]]:
    """By headword, the senses that differ. The cell has their texts, and the headwords' remarks, between semicolons."""
    owned: list[tuple[str, Headword, Definition | None]] = []
    for each in held:
        owned += [(piece.strip(), each, sense) for sense in each.definitions for piece in sense.text.split(";")]
        owned += [(remark, each, None) for remark in each.remarks]
    pieces = [piece.strip() for piece in gloss.split(";") if piece.strip()]
    texts: dict[tuple[int | None, int | None], list[str]] = {}
    found: dict[int | None, list[Definition]] = {}
    for _, start, end, first, last in SequenceMatcher(None, [each[0] for each in owned], pieces, False).get_opcodes():
        for step, piece in enumerate(pieces[first:last]):
            at = min(start + step, end - 1) if end > start else max(start - 1, 0)
            _, headword, sense = owned[at] if owned else ("", held[0], None)
            inside = start + step < end or (0 < end < len(owned) and owned[end][2] is sense)
            if sense and inside:
                texts.setdefault((headword.id, sense.id), []).append(piece)
            elif piece not in headword.remarks:
                found.setdefault(headword.id, []).append(Definition(gloss=piece))
    for each in held:
        for sense in each.definitions:
            if (text := texts.get((each.id, sense.id), [])) != [piece.strip() for piece in sense.text.split(";")]:
                before, _, after = sense.text.partition(sense.gloss or sense.text)  # its labels and links
                own = "; ".join(text).removeprefix(before).removesuffix(after)
                found.setdefault(each.id, []).append(Definition(gloss=own, id=sense.id))
    return found
