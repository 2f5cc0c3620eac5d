import datetime
import gzip

import openpyxl
import pytest
from exchange_helpers import copy_of, dump, take

import morphdb
from morphdb.results.exchange import BadRowsError

LIST = "云栖阁 120 nz\n茶博士 n\n青云志\n"
TABLE = "word,frequency,tag\n云栖阁,120,nz\n茶博士,,n\n青云志,,\n"
AFFIXES = """<dataroot>
<suffix><SUFFIX>閣</SUFFIX><CILIN>{code}1</CILIN><POS>Ncb</POS><example>觀雲閣(3),聽雨閣(1),</example></suffix>
<suffix2><SUFFIX>出來</SUFFIX><MR1>VR</MR1><example1>泡出來(1),</example1></suffix2>
</dataroot>"""


def test_an_import_is_one_change_that_the_next_cut_sees(kb):
    before = dump(kb)
    result = take(kb, LIST)
    assert (result.format, result.added, len(kb.log())) == ("jieba", 3, 1)
    entry = kb.entry("雲棲閣")
    assert (entry.frequency, entry.tags, entry.sources) == (120, ("nz",), ("user",))
    assert "云栖阁" in kb.cut("我们在云栖阁喝茶")
    kb.undo()
    assert dump(kb) == before


@pytest.mark.parametrize("source", [None, "extra"])
@pytest.mark.parametrize(
    "text",
    [
        LIST,
        "研究 vn 3 v 5\n",
        "word,class,category,pinyin\n云栖阁,Bo99A,Nc,yun2 qi1 ge2\n",
        "行 行 [xing2] /to walk/\n行 行 [hang2] /row/\n",
        "Bo99A01= 云栖阁 机器\n",
        "teas 12\n",
        "我们/r 在/p 云栖阁/nz\n" * 2,
        "我們(Nh) 在(P) 雲棲閣(Nc)\n",
        AFFIXES.format(code="Bo01"),
    ],
)
def test_a_dry_run_and_a_second_import_change_nothing(kb, text, source):
    before = dump(kb)
    preview = take(kb, text, source=source, dry_run=True)
    assert dump(kb) == before
    assert take(kb, text, source=source)[1:] == preview._replace(preview=())[1:]
    again = take(kb, text, source=source)
    assert (again.change, again.added, again.updated, again.dropped) == (None, 0, 0, 0)
    if source:
        kb.drop_source(source)
        assert dump(kb) == before


@pytest.mark.parametrize(
    ("name", "data"),
    [
        ("a.txt", LIST.replace("\n", "\r\n\r\n").encode("utf-16")),
        ("a.txt", LIST.replace(" ", "\u3000").encode("gb18030")),
        ("a.txt", LIST.replace(" ", "\t").encode("utf-8-sig")),
        ("a.txt.gz", gzip.compress(LIST.encode(), mtime=0)),
        ("a.csv", TABLE.encode()),
        ("a.csv", TABLE.partition("\n")[2].replace(",", ";").encode()),
        ("a.csv", ("My words;;\n;;\n" + TABLE.replace(",", " ; ").upper()).encode()),
        ("a.txt", TABLE.replace("word,frequency,tag", "词语,词频,词性").replace(",", "\t").encode("utf-16-le")),
    ],
)
def test_files_as_people_save_them(kb, tmp_path, name, data):
    take(kb, LIST)
    clean = dump(kb, mine=True)
    kb.undo()
    (tmp_path / name).write_bytes(data)
    kb.import_file(tmp_path / name)
    assert dump(kb, mine=True) == clean


def test_a_workbook_with_a_title_and_cells_that_are_not_text(kb, tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Read me"])
    sheet = book.create_sheet("terms")
    day = datetime.date(2024, 3, 1)
    for row in (
        ["Tea words"],
        [],
        [None, "詞語", "詞頻", "when"],
        [None, "雲棲閣", 120.0, day],
        [None, day],
        [None, "=A1"],
    ):
        sheet.append(row)
    book.save(tmp_path / "a.xlsx")
    result = kb.import_file(tmp_path / "a.xlsx", skip_bad=True)
    assert kb.entry("云栖阁").frequency == 120
    assert [(row.line, "date" in row.cause) for row in result.skipped] == [(5, True), (6, False)]


def test_bad_rows_are_all_listed_and_nothing_is_taken(kb):
    text = f"word,frequency,tag\n云栖阁,1,nz\n甲,many,n\n,2,n\n乙,3,z*z\n{'长' * 201},,\n"
    with pytest.raises(BadRowsError, match="`skip_bad`") as caught:
        take(kb, text)
    assert [row.line for row in caught.value.rows] == [3, 4, 5, 6]
    assert not kb.log()
    result = take(kb, text, skip_bad=True)
    assert (result.added, result.skipped) == (1, caught.value.rows)


def test_a_tool_s_unknown_tag_becomes_the_user_s_own(kb):
    result = take(kb, "云栖阁 5 brand\n")
    assert (kb.entry("云栖阁").tags, kb.entry("云栖阁").frequency) == (("brand",), 5)
    assert "brand (1)" in result.notes[0]


def test_edits_survive_a_second_import(kb):
    take(kb, LIST)
    kb.remove("茶博士")
    kb.add("云栖阁", tag="ns")
    result = take(kb, LIST)
    assert (result.change, set(result.kept)) == (None, {"云栖阁", "茶博士"})
    assert (kb.entry("茶博士"), kb.entry("云栖阁").tags) == (None, ("ns",))
    take(kb, LIST, overwrite=True)
    assert (kb.entry("茶博士").tags, kb.entry("云栖阁").tags) == (("n",), ("nz",))


def test_a_new_file_updates_what_it_names_and_says_so(kb):
    kb.add("云栖阁", tag="ns", gloss="a hall")
    result = take(kb, LIST)
    assert (result.updated, kb.entry("云栖阁").tags, kb.entry("云栖阁").gloss) == (1, ("nz",), "a hall")
    assert result.notes == ("The file's values replaced yours for: 云栖阁.",)


def test_a_source_is_refreshed_and_dropped_under_the_user_s_edits(kb):
    take(kb, LIST, source="tea", terms="Ours alone")
    kb.remove("茶博士")
    kb.add("云栖阁", tag="ns")
    result = take(kb, "云栖阁 5 nz\n茶博士 n\n观云台\n", source="tea")
    assert (result.added, result.updated, result.dropped, result.kept) == (1, 1, 1, ("茶博士",))
    assert (kb.entry("青云志"), kb.entry("茶博士"), kb.entry("云栖阁").tags) == (None, None, ("ns",))
    assert kb.sources()[1][:2] + kb.sources()[1][4:6] == ("tea", "imported", "Ours alone", 3)
    kb.drop_source("tea")
    assert (kb.entry("观云台"), kb.entry("云栖阁").sources) == (None, ("user",))
    kb.undo()
    assert kb.entry("观云台").sources == ("tea",)


def test_the_starter_s_sources_and_empty_files_are_refused(kb):
    with pytest.raises(morphdb.InputError, match="choose another name"):
        take(kb, LIST, source="jieba")
    with pytest.raises(morphdb.InputError, match="cannot be dropped"):
        kb.drop_source("user")
    with pytest.raises(morphdb.NotFoundError):
        kb.drop_source("nothing")
    with pytest.raises(morphdb.InputError, match="nothing to import"):
        take(kb, "\n# only a remark\n", source="tea")


def test_a_dropped_thesaurus_leaves_the_classes_that_the_user_needs(kb):
    take(kb, "Bo99A01= 云栖阁 观云台\n", source="halls")
    kb.add_class("Bo99A01=", words=["听雨轩"])
    kb.drop_source("halls")
    assert [member.word for member in kb.class_members("Bo99")] == ["听雨轩"]


def test_a_corpus_gives_sentences_and_categories_but_entries_only_for_new_words(kb):
    result = take(kb, "我們(Nhaa) 在(P21) 雲棲閣(Nca) 喝(VC2) 茶(Nv1) 三十三個(DM)\n", source="trees")
    assert (result.sentences, result.added) == (1, 1)
    assert kb.examples("云栖阁") == [["我們", "在", "雲棲閣", "喝", "茶", "三十三個"]]
    assert (kb.entry("云栖阁").categories, kb.entry("茶").categories) == (("Nc",), ("Nv",))
    assert "trees" not in kb.entry("茶").sources


def test_ckip_affixes_shape_the_analysis(kb):
    code = kb.word_classes("机器")[0].code[:4]
    take(kb, AFFIXES.format(code=code), source="ckip")
    assert [(affix.form, affix.categories) for affix in kb.affixes("阁", position="suffix")] == [("閣", ("Nc",))]
    assert [morpheme.text for morpheme in kb.analyze("观云阁").morphemes] == ["观云", "阁"]
    assert '"parts": "泡+出来", "relation": "directional"' in dump(kb, source="ckip")
    assert kb.head_senses("阁")[0].code == code
    assert kb.entry("泡出来") is None


def test_cancelling_at_any_point_changes_nothing(kb, tmp_path):
    stages = []
    with copy_of(kb.path, tmp_path) as other:
        take(other, LIST, progress=lambda *report: stages.append(report))
    for stop in range(len(stages)):
        reports = iter(range(len(stages)))

        def progress(*_, reports=reports, stop=stop):
            if next(reports) == stop:
                raise morphdb.Cancelled

        with pytest.raises(morphdb.Cancelled):
            take(kb, LIST, progress=progress)
        assert (kb.entry("云栖阁"), kb.log()) == (None, [])


def test_the_commands(cli, tmp_path):
    (path := tmp_path / "a.txt").write_text(LIST + "坏词 many n\n", encoding="utf-8")
    refused = cli("import", path)
    assert (refused.status, "line 4" in refused.err) == (1, True)
    taken = cli("import", path, "--skip-bad", "--source", "tea")
    assert (taken.status, taken.out) == (0, "Read as jieba: 3 added, 1 skipped.\n")
    assert "tea" in cli("source", "list").out
    assert cli("source", "drop", "tea").status == 0
    assert cli("show", "云栖阁").status == 1
    assert cli("import", tmp_path / "missing.txt").status == 1


def test_a_merged_cell_counts_for_each_row_that_it_spans(kb, tmp_path):
    book = openpyxl.Workbook()
    for row in (["word", "tag"], [], ["云栖阁", "nz"], ["听雨轩"], ["蜜兰香"]):
        book.active.append(row)
    for cells in ("A1:A2", "B1:B2", "B3:B4"):
        book.active.merge_cells(cells)
    book.save(tmp_path / "a.xlsx")
    assert kb.import_file(tmp_path / "a.xlsx").added == 3
    assert [kb.entry(word).tags for word in ("云栖阁", "听雨轩", "蜜兰香")] == [("nz",), ("nz",), ()]


def test_a_cell_with_an_error_is_a_bad_row(kb, tmp_path):
    book = openpyxl.Workbook()
    for row in (["word", "gloss"], ["云栖阁", "#NAME?"], ["听雨轩", "a pavilion"]):
        book.active.append(row)
    book.save(tmp_path / "a.xlsx")
    with pytest.raises(BadRowsError, match="line 2: the gloss cell holds a formula"):
        kb.import_file(tmp_path / "a.xlsx")
