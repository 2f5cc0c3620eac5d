"""Headers that no table of ours names, and what else stands around the words of a list."""

import io
import zipfile

import pytest
from exchange_helpers import read, take

from morphdb.errors import InputError
from morphdb.formats import reading, workbooks
from morphdb.results.exchange import BadRow
from morphdb.results.fields import WordFields

WORDS = ["砚台", "镇纸", "笔洗"]
LIST = "\n".join(WORDS)


def forms(data, **options):
    return [each.form for each in reading.read(io.BytesIO(data), **options)[1] if isinstance(each, WordFields)]


def zipped(**files):
    with zipfile.ZipFile(stream := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in files.items():
            archive.writestr(name, text)
    return stream.getvalue()


@pytest.mark.parametrize("first", ["本课生词", "文具名称", "Chinese words", "Item", "HSK 4", "Week 3", "（一）名词"])
def test_a_header_over_one_column_is_named_and_not_taken(first):
    _, rows, notes = read(f"{first}\n{LIST}")
    assert rows == WORDS and first in notes
    assert read(f"{first}\n{LIST}", format="words")[1] == [first, *WORDS]


def test_the_same_in_a_workbook():
    workbooks.write(stream := io.BytesIO(), [[cell] for cell in ("本课生词", *WORDS)])
    assert forms(stream.getvalue()) == WORDS


@pytest.mark.parametrize("words", [["形容词", *WORDS], ["iPhone", *WORDS], ["医学术语", "法律术语"], ["item", "tea"]])
def test_a_plain_list_keeps_its_first_word(words):
    assert read("\n".join(words))[1] == words


@pytest.mark.parametrize(
    ("text", "first"),
    [
        ("品名\t用途\n砚台\t磨墨用的器具\n镇纸\t压纸用的重物\n笔洗\t洗毛笔用的盆\n", "砚台|磨墨用的器具"),
        ("专业术语：某一行的用词\n砚台：磨墨用的器具\n", "专业术语|某一行的用词"),
        ("常用词汇\tchángyòng cíhuì\n砚台\tyàntái\n", "常用词汇|chángyòng cíhuì"),
        ("砚台：磨墨用的器具，\n  多为石制\n镇纸：压纸用的重物\n", "砚台|磨墨用的器具，多为石制"),
        ("砚台 → ink slab\n", "砚台|ink slab"),
        ("1. 砚台\n2. 镇纸\n", "砚台"),
        ("• 砚台\n• 镇纸\n", "砚台"),
    ],
)
def test_the_first_entry(text, first):
    assert read(text)[1][0] == first


@pytest.mark.parametrize("text", ["砚台（磨墨的器具）\n", "砚台-磨墨的器具\n"])
def test_named_columns_take_an_attached_meaning_off_its_word(text):
    assert read(text, named="word,gloss")[1] == ["砚台|磨墨的器具"]


def test_a_zip_of_one_file_is_unpacked():
    assert forms(zipped(dictionary="# Gboard Dictionary version:1\nyt\t砚台\tzh-CN\n")) == ["砚台"]
    with pytest.raises(InputError, match="a zip of 2 files"):
        forms(zipped(one=LIST, two=LIST))


def test_remarks_and_titles_do_not_change_what_a_file_is():
    assert read("# made today\n# by us\n砚\tB\n台\tE\n好\tS\n")[0] == "bmes"
    rows = reading.read(io.BytesIO("My words\tMay\t\nyan tai\t砚台\tc=3 d=0.5 t=99\n".encode()))[1]
    assert [type(each) for each in rows] == [BadRow, WordFields]


@pytest.mark.parametrize("format", ["segmented", "solr", "stopwords"])
def test_colour_codes_are_refused(empty, format):
    with pytest.raises(InputError, match="colour code"):
        take(empty, "\x1b[32m砚台\x1b[0m , 镇纸\n", format=format)


def test_a_gold_table_may_have_remarks_and_a_gold_text_no_colours(kb, tmp_path):
    (gold := tmp_path / "gold.tsv").write_text("word\tmorphemes\tRemarks\n绿茶\t绿\xa0茶\tchecked\n", "utf-8")
    assert kb.evaluate(gold) == {"words": 1, "morphemes": 100}
    gold.write_text("\x1b[32m我们 喝 茶\x1b[0m\n", "utf-8")
    with pytest.raises(InputError, match="colour code"):
        kb.evaluate(gold)
