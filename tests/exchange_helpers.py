"""What the tests of import, export and merge share."""

import io
import shutil

import morphdb
from morphdb.formats import reading, table_rows
from morphdb.formats.records import Note
from morphdb.results.exchange import BadRow
from morphdb.results.fields import WordFields


def dump(kb, **options):
    stream = io.BytesIO()
    kb.export(stream, format="jsonl", **options)
    return stream.getvalue().decode()


def said(kb):
    """The user's rows, without the versions that led to them."""
    return [line for line in dump(kb, mine=True).splitlines() if not line.startswith('{"table": "versions"')]


def take(kb, text, **options):
    """Imports a text as a file."""
    return kb.import_file(io.BytesIO(text.encode()), **options)


def read(text, **options):
    """The format, each row's cells in one text, and the notes."""
    format, records, _ = reading.read(io.BytesIO(text.encode()), **options)
    records = list(records)
    assert not [each for each in records if isinstance(each, BadRow)]
    rows = [cells for each in records if isinstance(each, WordFields) for cells in table_rows.rows(each)]
    notes = " ".join(each.text for each in records if isinstance(each, Note))
    return format, ["|".join(map(str, cells.values())) for cells, _ in rows], notes


def copy_of(path, folder, name="copy.sqlite"):
    return morphdb.open(shutil.copyfile(path, folder / name))


def exported(kb, format, **options):
    kb.export(stream := io.BytesIO(), format=format, **options)
    return stream.getvalue()


def worked_on(kb):
    """Gives the fixture `dictionary` some of everything that an entry can have."""
    kb.add("云栖阁", tag="nz,ns", frequency=12, force=True, type="NounSfx", segs="云栖_阁")
    kb.define("云栖阁", pinyin="Yún qī gé", traditional="雲棲閣", gloss="a hall", tag="ns", labels=["old", "local"])
    said = {"examples": ["登云栖阁", "two\nlines"], "note": "<i>rare</i> & old", "fields": {"heard in": "Hangzhou"}}
    kb.define("云栖阁", gloss="a teahouse", links={"synonym": ["茗", "茶寮"], "see": "银行"}, **said)
    kb.define("阁", pinyin="gé", traditional="閣", gloss="a shelf", use="bound")
    kb.define("阁", gloss="a pavilion", use="bound,suffix", semantic_class=kb.word_classes("机器")[0].code)
    kb.tie("云栖阁", "阁", sense=2)
    kb.tie("银行", "行", pinyin="hang2", sense=1)
    kb.define("机车", sense=2, note="heard in Taipei", move_to=1)
    kb.define("发", pinyin="fa4", sense=1, examples="白发")
