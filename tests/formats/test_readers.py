import io

import pytest

from morphdb.errors import InputError
from morphdb.formats import reading, records, tags
from morphdb.formats.records import AffixExample, CedictLine, EnglishWord, Note, Synonyms
from morphdb.results.exchange import BadRow
from morphdb.results.fields import WordFields

CONLLU = """# text = 我喝茶
1\t我\t我\tPRON\tPRP\t_\t2\tnsubj\t_\t_
2-3\t喝茶\t_\t_\t_\t_\t_\t_\t_\t_
2\t喝\t喝\tVERB\tVV\t_\t0\troot\t_\t_
3\t茶\t茶\tNOUN\tNN\t_\t2\tobj\t_\t_

1\t好\t好\tADJ\tJJ\t_\t0\troot\t_\t_
"""
TREES = """#1:1.[100] S(agent:NP(Head:Nhaa:我)|Head:VC2[+ASP]:喝|theme:NP‧的(Head:Naa:茶))# 。(PERIODCATEGORY)
#2:00002..[101] VP(Head:VH11:好)#
"""


def read(text, format=None):
    found, rows, _ = reading.read(io.BytesIO(text.encode()), format)
    return found, list(rows)


@pytest.mark.parametrize(
    ("format", "text"),
    [
        ("words", "云栖阁\niPhone 15\njet lag\nBlue Note唱片\nTCP/IP\n词语\n"),
        ("words", "word\ntea\n"),
        ("words", "a word with its tag\ntea\n"),
        ("jieba", "云栖阁 10 nz\n"),
        ("jieba", "云栖阁 nz\n"),
        ("jieba", "云栖阁\n茶博士\n凱特琳 nz\n"),
        ("jieba", "云栖阁\t120\n词\t3\n"),
        ("jieba", "Blue Note 5 nz\n"),
        ("hanlp", "云栖阁 nz 10\n研究 v 5 vn 3\n茶博士\n"),
        ("hanlp", "云栖阁,nz,10\n研究,v,5,vn,3\n"),
        ("words", "云栖阁\n1,000\n茶博士\n"),
        ("cedict", "# remark\n綠茶 绿茶 [lu:4 cha2] /green tea/\n"),
        ("cilin", "Aa01A01= 人 士\n"),
        ("english", "the 900\nword 20\n"),
        ("english", "900 the\n20 word\n"),
        ("csv", "My words\n\nWORD;POS\n云栖阁;nz\n"),
        ("csv", "词语 词频 词性\n云栖阁 3 nz\n"),
        ("tsv", "詞\t詞性\n雲棲閣\tnz\n"),
        ("csv", "```csv\nword,tag\n云栖阁,nz\n```\n"),
        ("jsonl", '{"value": "b", "name": "a", "table": "settings"}\n'),
        ("tagged", "我/r 喝/v 茶/n\n"),
        ("ckip", "我(Nh)\u3000喝(VC)\u3000茶(Na)\n"),
        ("conllu", CONLLU),
        ("sinica", TREES),
        ("ckip-affixes", "<?xml version='1.0'?>\n<dataroot></dataroot>"),
    ],
)
def test_formats_are_recognised(format, text):
    found, rows = read(text)
    assert found == format
    assert not [row for row in rows if isinstance(row, BadRow)]


@pytest.mark.parametrize(
    ("text", "advice"),
    [
        ("我们 在 喝 茶\n他们 研究 机器\n", "`format='segmented'"),
        ("我们今天下午在学校旁边的茶馆喝茶。\n", "morphdb discover"),
    ],
)
def test_doubt_is_said(text, advice):
    with pytest.raises(InputError, match=advice):
        read(text)


@pytest.mark.parametrize(
    ("line", "form", "frequency", "tag"),
    [
        ("云栖阁", "云栖阁", None, None),
        ("云栖阁\u3000１２\u3000nz", "云栖阁", 12, "nz"),
        ("云栖阁\t1,200\tnrfg", "云栖阁", 1200, "nr"),
        ("Edu Trust认证 2000", "Edu Trust认证", 2000, None),
        ("iPhone 15 3 nz", "iPhone 15", 3, "nz"),
        ("Blue Note nz", "Blue Note", None, "nz"),
        ("machine learning", "machine learning", None, None),
        ("#春节# 5", "#春节#", 5, None),
    ],
)
def test_jieba_rows(line, form, frequency, tag):
    assert read(line, "jieba")[1] == [WordFields(form, frequency, (("pku", tag, None),) if tag else (), line=1)]


@pytest.mark.parametrize(
    "line", ["茶 many n", "茶 -5 n", "茶 1.5", "茶 5 n more", "茶 n 5", "茶 5 no-tag", "茶\t多\tn"]
)
def test_bad_jieba_rows(line):
    (row,) = read(f"\n{line}", "jieba")[1]
    assert isinstance(row, BadRow)
    assert row.line == 2


def test_hanlp_counts_add_up():
    assert read("研究 vn 3 v 5 mine 1", "hanlp")[1] == [
        WordFields("研究", 9, (("pku", "vn", 3), ("pku", "v", 5), ("pku", "mine", 1)), ("mine",), line=1)
    ]


@pytest.mark.parametrize("text", ["1200", "1,200", "1 200", "1200.0", "1200,00", "1.2E+3", "１２００", "1,200.00"])
def test_frequencies_as_people_write_them(text):
    assert records.frequency(text) == 1200


@pytest.mark.parametrize("text", ["1.200", "12.5", "-1", "1e999", "nan", "9" * 5000])
def test_what_is_no_frequency(text):
    with pytest.raises(InputError, match="frequency"):
        records.frequency(text)


def test_other_lists():
    assert read("綠茶 绿茶 [lu:4 cha2] /green tea/")[1] == [CedictLine(1, "綠茶", "绿茶", "lu:4 cha2", "green tea")]
    assert read("Aa01A01＝人\u3000士")[1] == [Synonyms(1, "Aa01A01=", ["人", "士"])]
    assert read("900 the\ntea 7")[1] == [EnglishWord(1, "the", 900), EnglishWord(2, "tea", 7)]


def test_corpora():
    pku = "19980101-01-001-001/m  [中央/n  电视台/n]nt  1/2/m  [/w"
    assert read(pku)[1] == [(1, ("中央", "电视台", "1/2", "["), ("n", "n", "m", "w"))]
    assert read("1.\u3000((PARENTHESISCATEGORY)\u3000喝(VC)[+nom]\n-----")[1] == [
        (1, ("(", "喝"), ("PARENTHESISCATEGORY", "VC"))
    ]
    assert read(CONLLU)[1] == [(2, ("我", "喝", "茶"), ("PRON", "VERB", "NOUN")), (7, ("好",), ("ADJ",))]
    assert [row.words for row in read(TREES)[1]] == [("我", "喝", "茶", "。"), ("好",)]
    assert read("我/r 喝/v\n他/r 喝")[1][1] == BadRow(2, '"喝" is not word/tag')
    assert isinstance(read("#1:1.[1] S(Head:NP(Head:Na:茶)#", "sinica")[1][0], BadRow)


def test_one_tagged_word_a_line_is_a_dictionary():
    assert read("云栖阁/nz\n茶博士/n")[1][0] == WordFields("云栖阁", None, (("pku", "nz", None),), line=1)


@pytest.mark.parametrize(
    ("cell", "found", "own"),
    [
        ("Adj / Adv, Pron; Det", "a d r", ""),
        ("conj. prep.", "c p", ""),
        ("(名、动)", "n v", ""),
        ("measure word", "q", ""),
        ("Vs/V-sep/Ptc", "a v u", ""),
        ("Nab VH11", "Na VH", ""),
        ("Drug/Place/Name/n", "Drug Place Name n", "Drug Place Name"),
    ],
)
def test_names_of_parts_of_speech(cell, found, own):
    tagged, made_up = tags.sorted_out(tags.in_cell(cell))
    assert ([tag for _, tag, _ in tagged], list(made_up)) == (found.split(), own.split())


@pytest.mark.parametrize(
    ("fine", "coarse"),
    {"Nab": "Na", "Ncda": "Ncd", "VC1": "VCL", "VC31[+NEG]": "VC", "VH16": "VHC", "V_11": "SHI", "Dbab": "D"}.items(),
)
def test_fine_ckip_categories(fine, coarse):
    assert tags.in_tagset("ckip", fine) == coarse


def test_affix_records_with_their_oddities():
    text = """<?xml version='1.0' encoding='Big5'?><dataroot>
    <suffix><SUFFIX>館</SUFFIX><CILIN>x</CILIN><POS>Ncb</POS><example>茶館(3), 酒館(0),(0),茶樓(1),</example></suffix>
    <affix2><AFFIX>喝</AFFIX><MR2>V O</MR2><example1>喝光(2),</example1><example2>喝湯(1),</example2></affix2>
    <suffix><POS>Nab</POS></suffix></dataroot>"""
    noun, verb, bad = read(text)[1]
    assert noun[1:] == ("館", "suffix", "Nc", None, [AffixExample("茶館", 3, None), AffixExample("酒館", 0, None)])
    assert verb.examples == [AffixExample("喝光", 2, None), AffixExample("喝湯", 1, "VO")]
    assert bad.line == 4


def test_table_cells():
    header = "序号,词频（次）, Word ,释义\n"
    text = f'{header},,,\nx,"1,200",云栖阁,"a ""hall"",\non a hill"\n{header},,茶\n'
    note, hall, tea = read(text)[1]
    assert note == Note("Columns that were not read: 序号. To keep one, call it field:序号.")
    assert hall == WordFields("云栖阁", 1200, gloss='a "hall",\non a hill', line=3)
    assert tea == WordFields("茶", line=6)


def test_a_row_of_totals_is_no_word():
    assert [type(row) for row in read("word,count\n甲,2\ntotal,3\n合计,5\n")[1]] == [WordFields, WordFields, Note]


def test_an_unclosed_quote_does_not_swallow_the_rows_after_it():
    rows = read('word,gloss\n甲,"open\n乙,two\n丙,3,4\n')[1]
    assert [(type(row), row.line) for row in rows] == [(BadRow, 2), (WordFields, 3), (BadRow, 4)]
