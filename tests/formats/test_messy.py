"""Files without headers, in odd widths, or of another kind than the command expects."""

import io

import openpyxl
import pytest
from exchange_helpers import dump, take

from morphdb.errors import InputError
from morphdb.formats import decoding, gold, segmented


def workbook(**sheets):
    book, stream = openpyxl.Workbook(), io.BytesIO()
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(stream)
    return io.BytesIO(stream.getvalue())


@pytest.mark.parametrize(
    ("clean", "messy"),
    [
        ("云栖阁 10 nz", "云栖阁\u3000１０\u3000ｎｚ"),
        ("云栖阁 10 nz", "云栖阁；10；nz"),
        ("云栖阁 10 nz", "云栖阁，10，nz"),
        ("云栖阁 10 nz", "云栖阁|10|nz"),
        ("云栖阁 10 nz", '"云栖阁","10","nz"'),
        ("云栖阁 n", "云栖阁 名词"),
        ("word,category\n云栖阁,Nc", "云栖阁 Nc"),
        ("word,category\n云栖阁,Nc", "云栖阁,Nc"),
        ("云栖阁\n茶博士", "云栖阁,,\n茶博士,,"),
        ("云栖阁\n茶博士", "云栖阁;\n茶博士;"),
        ("云栖阁\n茶博士", '"云栖阁"\n"茶博士"'),
        ("云栖阁\n茶博士", "\u200b云栖阁\u200b\n茶博士\u200e"),
        ("caf\u00e9馆", "cafe\u0301馆"),
        ("云栖阁 10", "新词,出现次数\n云栖阁,10"),
        ("云栖阁\t10\n茶博士\t5", '"云栖阁"\t"10"\n"茶博士"\t"5"'),
        ("云栖阁\t10\n茶博士\t5", "云栖阁\t10\n茶博士\t5\n合计\t15"),
        ("tea 10\ncaf\u00e9 5", "tea 10\ncafe\u0301 5\nTotal 15"),
        ("Bo01A01= 机器 caf\u00e9机", "Bo01A01= 机器 cafe\u0301机"),
        ("喝/v caf\u00e9/nx 了/y", "喝/v cafe\u0301/nx 了/y"),
        ("word,sense,gloss,sense_id\n冷萃,1,brew,77", "word,sense,gloss,sense_id\n冷萃,1.0,brew,77.0"),
    ],
)
def test_a_messy_list_gives_what_the_clean_one_does(kb, clean, messy):
    take(kb, clean)
    expected = dump(kb, mine=True)
    kb.undo()
    take(kb, messy)
    assert dump(kb, mine=True) == expected


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("云栖阁、茶博士、凤凰单丛", "several cells"),
        ("云栖阁;茶博士;凤凰单丛", "several cells"),
        ("云栖阁,teahouse\n茶博士,waiter", "several cells"),
        ("10 云栖阁\n5 茶博士", "number before"),
        ("云栖阁 yun2 qi1 ge2\n茶博士 chá bó shì", "pinyin"),
        ("thing,times\n云栖阁,3", "header"),
    ],
)
def test_rows_of_unknown_columns_are_not_taken_for_words(kb, text, cause):
    with pytest.raises(InputError, match=f"{cause}.*`format"):
        take(kb, text)


def test_words_that_look_like_rows_stay_words(kb):
    words = ["一言既出，驷马难追", "维生素 C", "360 浏览器", "风投 VC", "云栖阁"]
    assert take(kb, "\n".join(words)).format == "words"
    assert all(map(kb.entry, words))


@pytest.mark.parametrize("text", ["词语\n云栖阁\n", "茶叶词表\n\n云栖阁 3 nz\n茶博士 2\n"])
def test_a_first_line_that_may_be_a_heading_is_named(kb, text):
    assert text.split()[0] in take(kb, text).notes[0]


def test_a_sheet_without_a_header(kb):
    assert kb.import_file(workbook(one=[["云栖阁"], [], ["茶博士"]])).added == 2
    kb.import_file(workbook(one=[[None, "云栖阁", "nz", 12], [None, "茶博士"]]))
    assert (kb.entry("云栖阁").tags, kb.entry("云栖阁").frequency) == (("nz",), 12)
    with pytest.raises(InputError, match="no header"):
        kb.import_file(workbook(one=[["云栖阁", "teahouse"]]))


def test_a_csv_without_a_header(kb):
    assert take(kb, "云栖阁\n茶博士\n", format="csv").added == 2
    assert take(kb, "云栖阁;12\n", format="csv").updated == 1
    with pytest.raises(InputError, match="no header"):
        take(kb, "云栖阁,teahouse\n", format="csv")


def test_words_above_a_lone_header_are_not_lost_silently(kb):
    assert "云栖阁" in take(kb, "云栖阁\n短语\n茶博士\n", format="csv").notes[0]
    assert "云栖阁" in kb.import_file(workbook(one=[["云栖阁"], ["短语"], ["茶博士"]])).notes[0]


def test_other_sheets_are_named_and_can_be_chosen(kb):
    sheets = {"new": [["茶博士"]], "old": [["word"], ["云栖阁"]]}
    assert "not new; `sheet`" in kb.import_file(workbook(**sheets)).notes[0]
    assert kb.entry("云栖阁") and not kb.entry("茶博士")
    assert kb.import_file(workbook(**sheets), sheet="new").notes == () and kb.entry("茶博士")
    with pytest.raises(InputError, match="no sheet other; choose from"):
        kb.import_file(workbook(**sheets), sheet="other")
    with pytest.raises(InputError, match="no workbook"):
        take(kb, "云栖阁", sheet="new")


@pytest.mark.parametrize(
    "text",
    [
        "我 喝茶",
        "19980101-01-001-001/m [我/r 喝茶/v]nt",
        "我(Nh)\u3000喝茶(VA)",
        "#1:1.[1] S(agent:NP(Head:Nhaa:我)|Head:VA4:喝茶)#",
        "# text = 我喝茶\n1\t我\t我\tPRON\t_\t_\t2\tnsubj\t_\t_\n2\t喝茶\t喝茶\tVERB\t_\t_\t0\troot\t_\t_",
    ],
)
def test_gold_text_in_any_corpus_format(text):
    assert gold.kind_of(text.split("\n")) == "segmentation"
    assert [words for words, _ in segmented.read(text.split("\n"))] == [["我", "喝茶"]]


def test_a_missing_tag_does_not_turn_tags_into_text():
    with pytest.raises(InputError, match="line 2"):
        segmented.read(["我/r 喝/v 茶/n", "他/r 喝"])


def test_a_table_with_commas_is_not_scored_as_sentences():
    assert gold.kind_of(["攝影展,攝影+展", "茶杯,Na"]) == "compounds"


@pytest.mark.parametrize(
    "cards", ["绿茶[綠茶]\tlǜchá\tgreen tea\n冷萃\tlěngcuì\tbrew", "绿茶\tlǜchá\ttea<br>\n冷萃\tlěngcuì\tbrew"]
)
def test_a_title_above_flashcards_is_named(kb, cards):
    assert any("Lesson three" in note for note in take(kb, f"Lesson three\n{cards}\n茶\tchá\ttea").notes)


def test_two_alphabets_in_utf8_are_not_taken_for_gb18030():
    assert list(decoding.lines(io.BytesIO("cafés\tРебе Носизу\n".encode()))) == ["cafés\tРебе Носизу"]
