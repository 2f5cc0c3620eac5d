"""A dictionary in the format of CC-CEDICT, whose comments hold the title and the credits."""

from typing import BinaryIO

from morphdb.formats import cedict
from morphdb.formats.publishing import plain
from morphdb.formats.publishing.publication import Publication
from morphdb.results.dictionary import Definition


def write(stream: BinaryIO, book: Publication) -> list[str]:
    header = [" ".join(book.title.split())] if book.title else []
    stream.writelines(f"# {line}\n".encode() for line in (*header, *(f"From {credit}" for credit in book.credits)))
    left_out = []
    for entry in book.asked_for:
        headword = entry.headword._replace(definitions=tuple(map(_with_gloss, entry.headword.definitions)))
        if (line := cedict.write(headword)) is None:
            left_out.append(entry.word.form)
        else:
            remark = f"{cedict.ABOUT_NEXT}{proposals}.\n" if (proposals := plain.proposals(entry)) else ""
            stream.write(f"{remark}{line}\n".encode())
    return left_out


def _with_gloss(sense: Definition) -> Definition:
    """A sense's number is its place in the line, so one that has only a note or an example must still say something."""
    return sense if sense.text else sense._replace(gloss=", ".join(f"{a}: {b}" for a, b in plain.details(sense)))
