"""Sheets that morphdb wrote, edited or not, on their way back."""

import csv
from contextlib import suppress

import pytest
from exchange_helpers import copy_of, take
from helpers import content, glosses
from hypothesis import given, settings
from hypothesis import strategies as st

import morphdb


class Sheet:
    def __init__(self, path):
        self.path = path
        with open(path, encoding="utf-8-sig", newline="") as file:
            self.rows = list(csv.DictReader(file))

    def row(self, **cells):
        return next(row for row in self.rows if cells.items() <= row.items())

    def saved(self):
        with open(self.path, "w", encoding="utf-8-sig", newline="") as file:
            writer = csv.DictWriter(file, list(self.rows[0]))
            writer.writeheader()
            writer.writerows(self.rows)
        return self.path


def exported(kb, tmp_path, **options):
    kb.export(tmp_path / "out.csv", force=True, **options)
    return Sheet(tmp_path / "out.csv")


@pytest.fixture
def worked(dictionary):
    dictionary.define(
        "冷萃", pinyin="leng3 cui3", gloss="to brew cold", labels=["old, rare", "a; b"], examples="甲\n乙"
    )
    dictionary.define("冷萃", gloss="cold brew", examples=["丙", "丁"])
    dictionary.define("冷萃", gloss="a fashion")
    dictionary.define("行", pinyin="hang2", sense=2, note="mine")
    dictionary.add("云栖阁", pinyin="yun2 qi1 ge2", gloss="a teahouse", frequency=5)
    return dictionary


@pytest.mark.parametrize("options", [{}, {"mine": True}, {"source": "readings"}])
def test_an_untouched_sheet_changes_nothing(worked, tmp_path, options):
    result = worked.import_file(exported(worked, tmp_path, **options).path)
    assert (result.change, result.added, result.updated, result.kept) == (None, 0, 0, ())


def test_the_results_of_a_search_change_only_the_sense_that_was_edited(worked, tmp_path):
    worked.export_search(tmp_path / "found.csv", "行")
    assert worked.import_file(tmp_path / "found.csv").change is None
    row = (sheet := Sheet(tmp_path / "found.csv")).row(word="行")
    row["gloss"] = row["gloss"].replace("okay; ", "").replace("a row of", "a line of") + "; to line up"
    row["pinyin"] = "xíng; hàng"
    worked.import_file(sheet.saved())
    assert glosses(worked, "行") == [["to walk"], ["a trade", "a line of things", "to line up"]]
    assert (worked.entry("行").pinyin, worked.headwords("行")[1].definitions[1].note) == ("xíng; hàng", "mine")


def test_only_the_edited_cells_come_in(worked, tmp_path):
    before, sheet = worked.headwords("冷萃")[0], exported(worked, tmp_path, mine=True)
    sheet.row(gloss="cold brew")["pinyin"] = "leng3 cui4"
    sheet.row(gloss="to brew cold")["note"] = "checked"
    sheet.row(word="云栖阁")["gloss"] = "a pavilion"
    sheet.rows.sort(key=lambda row: row["gloss"])
    result = worked.import_file(sheet.saved())
    first, *others = before.definitions
    first = first._replace(note="checked", own=(*first.own, "note"))
    assert worked.headwords("冷萃") == [before._replace(pinyin="lěng cuì", definitions=(first, *others))]
    assert (glosses(worked, "云栖阁"), result.updated, result.added) == ([["a pavilion"]], 2, 0)


def test_a_sheet_can_move_add_and_extend_senses(worked, tmp_path):
    sheet = exported(worked, tmp_path, mine=True)
    sheet.row(gloss="a fashion")["sense"] = "1"
    sheet.row(gloss="to brew cold")["example"] += "\n戊"
    sheet.rows.append(sheet.row(gloss="cold brew") | {"gloss": "its dregs", "sense_id": "", "sense": "4"})
    worked.import_file(sheet.saved())
    assert glosses(worked, "冷萃") == [["a fashion", "to brew cold", "cold brew", "its dregs"]]
    assert worked.headwords("冷萃")[0].definitions[1].examples == ("甲\n乙", "戊")


@pytest.mark.parametrize("name", ["old.csv", "old.xlsx", "old.jsonl"])
def test_an_old_export_takes_no_edit_back_unless_asked(worked, tmp_path, name):
    before = worked.headwords("冷萃")
    worked.export(path := tmp_path / name, mine=True)
    worked.define("冷萃", sense=1, gloss="to steep")
    worked.define("冷萃", sense=2, remove=True)
    result = worked.import_file(path)
    assert (glosses(worked, "冷萃"), result.kept) == ([["to steep", "a fashion"]], ("冷萃",))
    worked.import_file(path, overwrite=True)
    assert worked.headwords("冷萃") == before


def test_a_cell_that_was_edited_in_both_stays_and_is_named(worked, tmp_path):
    sheet = exported(worked, tmp_path, mine=True)
    worked.add("云栖阁", gloss="in the file")
    sheet.row(word="云栖阁").update(gloss="in the sheet", frequency="9")
    assert worked.import_file(sheet.saved()).kept == ("云栖阁",)
    assert (worked.entry("云栖阁").gloss, worked.entry("云栖阁").frequency) == ("in the file", 9)


def test_a_sorted_sheet_comes_whole_into_another_file(worked, empty, tmp_path):
    sheet = exported(worked, tmp_path, mine=True)
    sheet.rows.reverse()
    empty.import_file(sheet.saved())
    assert [empty.headwords(word) for word in ("冷萃", "云栖阁")] == [
        worked.headwords(word) for word in ("冷萃", "云栖阁")
    ]
    assert [(sense.gloss, sense.note) for sense in empty.headwords("行")[0].definitions] == [
        ("a row of things", "mine")
    ]


@pytest.mark.parametrize("source", [None, "list"])
def test_a_gloss_that_the_word_has_makes_no_second_sense(dictionary, source):
    dictionary.define("冷萃", gloss="cold brew")
    text = "word,gloss\n雲棲閣,B\n云栖阁,A\n摄影,photography\n冷萃,cold brew\n行,to walk; okay\n"
    take(dictionary, text, source=source)
    assert take(dictionary, text, source=source).change is None
    assert [glosses(dictionary, word)[0] for word in ("云栖阁", "摄影", "冷萃", "行")] == [
        ["B", "A"],
        ["photography", "to take pictures"],
        ["cold brew"],
        ["to walk", "okay"],
    ]
    assert len(dictionary.headwords("云栖阁")) == 1


texts = st.sampled_from(["a", "b; c", "old, rare", "two\nlines", "=1+2", "007", " x\r\ny", "茶"])
words = st.sampled_from(["茶", "摄影", "機器", "冷萃", "雲棲閣"])
readings = st.sampled_from(["cha2", "leng3 cui4", "she4ying3"])
said = {"gloss": texts, "note": texts, "labels": st.lists(texts, max_size=2), "examples": st.lists(texts, max_size=2)}
place = st.integers(1, 2)
edits = st.one_of(
    st.tuples(st.just(name), words, st.fixed_dictionaries({}, optional=options))
    for name, options in [
        ("add", {"gloss": texts | st.just(""), "pinyin": readings, "tag": st.just("v,n"), "frequency": place}),
        ("define", said | {"pinyin": readings, "sense": place, "move_to": place, "fields": st.just({"n": "1"})}),
        ("define", said),
        ("define", {"remove": st.just(True), "sense": place}),
        ("reset", {"field": st.sampled_from(["gloss", "pinyin", "order"])}),
        ("remove", {}),
    ]
) | st.tuples(st.just("rename"), words, st.fixed_dictionaries({"new": words}))


@settings(max_examples=25)
@given(
    made=st.lists(edits, min_size=2, max_size=10), format=st.sampled_from(["csv", "tsv", "xlsx"]), mine=st.booleans()
)
def test_after_any_edits_an_export_comes_back_without_a_change(mini_path, tmp_path_factory, made, format, mine):
    folder = tmp_path_factory.mktemp("back")
    with copy_of(mini_path, folder) as kb:
        for name, word, options in made:
            with suppress(morphdb.InputError, morphdb.NotFoundError):
                getattr(kb, name)(word, **options)
        before = content(kb.path)
        for path, options in ((folder / f"out.{format}", {"mine": mine}), (folder / "out.jsonl", {"mine": True})):
            if kb.export(path, **options).rows:
                result = kb.import_file(path)
                assert (result.change, result.kept, content(kb.path)) == (None, (), before)
