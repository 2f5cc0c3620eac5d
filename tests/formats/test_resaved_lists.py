"""Lists that have been through a spreadsheet program or a terminal."""

import pytest

from morphdb import InputError
from morphdb.formats import cards, solr


@pytest.mark.parametrize("line", ['"土豆, 洋芋"', '"土豆"," 洋芋"'])
def test_quoted_synonyms(line):
    assert [list(row.words) for row in solr.read([line])] == [["土豆", "洋芋"]]


@pytest.mark.parametrize(
    ("line", "gloss"),
    [
        ('"茶"\t"cha2"\t"tea"', "tea"),
        ('茶\tcha2\t"tea, ""char"""', 'tea, "char"'),
        ('茶\tcha2\t"tea"', '"tea"'),
    ],
)
def test_quoted_cards(line, gloss):
    assert [(row.form, row.pinyin, row.gloss) for row in cards.read_pleco([line])] == [("茶", "cha2", gloss)]


def test_colour_codes_are_refused(kb, tmp_path):
    (tmp_path / "found.txt").write_text("云栖阁\n冷萃\n\x1b[01;31m蜜兰\x1b[m香\n", encoding="utf-8")
    with pytest.raises(InputError, match="colour code"):
        kb.import_file(tmp_path / "found.txt")
