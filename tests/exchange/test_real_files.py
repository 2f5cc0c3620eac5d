"""Input methods' dictionaries, glossaries, headings, and the lists of search engines."""

import pytest
from exchange_helpers import read, take

from morphdb.errors import InputError

RIME = "# Rime user dictionary\n#@/db_type\tuserdb\n"
GBOARD = "# Gboard Dictionary version:2\n"
PINES = ["松林|pines", "竹子|bamboo"]
EXPLAINED = ["松林|成片生长的松树", "竹子|茎中空有节的植物"]


@pytest.mark.parametrize(
    ("text", "format", "rows"),
    [
        (RIME + "song lin \t松林\tc=3 d=0.5 t=9\nzhu zi \t竹子\tc=-1 d=0 t=9\n", "rime", ["松林|song lin"]),
        ("song lin \t松林\tc=3 d=1e-05 t=9\n", "rime", ["松林|song lin"]),
        ("# Rime table\n松林\tsl\t3\n竹子\tzhu zi\n", "rime", ["松林", "竹子|zhu zi"]),
        (GBOARD + "songlin\t松林\tzh-CN\t\nzz\t竹子\tzh-CN\n\t枫树\t\n", "gboard", ["松林|song lin", "竹子", "枫树"]),
        ("songlin\t松林\tzh-TW\n", "gboard", ["松林|song lin"]),
        ("松林 song'lin 4\n竹 zhu\n枫树 feng'shu -0.5\n", "libpinyin", ["松林|4|song lin", "竹|zhu", "枫树|feng shu"]),
        ("松林：成片生长的松树\n竹子: 茎中空有节的植物\n", "glossary", EXPLAINED),
        ("【松林】成片生长的松树\n竹子——茎中空有节的植物\n", "glossary", EXPLAINED),
        ("- **松林** - pines\n2. 竹子 = bamboo\n", "glossary", PINES),
        ("松林\xa0-\xa0see 松\n竹子 - bamboo\n枫 - maple\n", "glossary", ["松林|see 松", "竹子|bamboo", "枫|maple"]),
        (RIME + '"松林"\t"song lin"\t"3"\n', "rime", ["松林|song lin"]),
        ("术语：释义\n松林：pines\n竹子：bamboo\n", "glossary", PINES),
        (
            "松林 (sōnglín): a wood: pines\n绿 - lu:4 - green\n",
            "glossary",
            ["松林|sōnglín|a wood: pines", "绿|lu:4|green"],
        ),
        ("松林\t成片生长的松树\n竹子\t茎中空有节的植物\n", "tsv", EXPLAINED),
        ("枫树\t楓樹\n头发\t頭髮\n", "tsv", ["枫树|楓樹", "头发|頭髮"]),
        ("# Trees\nSome text.\n\n| word | gloss |\n|:--|--:|\n| **松林** | a \\| b |\n", "markdown", ["松林|a | b"]),
        ("树名 | 读法\n--- | ---\n松林 | sōnglín\n", "markdown", ["松林|sōnglín"]),
        ("松林\t<b>松</b>林\tsōng lín<!-- song lin -->\tpines\n", "anki", ["松林|sōng lín|pines"]),
        ("松林\tsong1lin2\tsee \uead1\ueada123\uead8松\uead9song1\uead0松\uead2\n", "pleco", ["松林|song1lin2|see 松"]),
    ],
)
def test_what_a_file_is_understood_to_say(text, format, rows):
    assert read(text)[:2] == (format, rows)


@pytest.mark.parametrize(
    ("text", "heading"),
    [
        ("第三课 树木\n松林\n第四课\n竹子\n", "第四课"),
        ("树木词表\n松林\n竹子\n", "树木词表"),
        ("词语\n松林\n竹子\n", "词语"),
        ("山里的树\n\n松林 3\n竹子 2\n", "山里的树"),
        ("山里的树\n松林\tsōnglín\tpines\nLesson 2\n竹子\tzhúzi\tbamboo\n", "山里的树"),
        ("word,pinyin\n一、乔木,\n松林,sōnglín\n竹子,zhúzi\n", "乔木"),
        ("树名,读法\n松林,sōnglín\n竹子,zhúzi\n", "树名"),
        ("乔木\n松林：pines\n竹子：bamboo\n", "乔木"),
    ],
)
def test_a_heading_is_no_word_and_is_named(text, heading):
    _, rows, notes = read(text)
    assert [row.split("|")[0] for row in rows] == ["松林", "竹子"]
    assert heading in notes


def test_a_word_that_looks_like_a_heading():
    assert read("第一课 3 n\n松林 2\n")[1] == ["第一课|3|n", "松林|2"]
    assert read("第一课\tdìyī kè\tlesson one\n")[1] == ["第一课|dìyī kè|lesson one"]
    assert read("第一课\n松林\n", format="words")[1] == ["第一课", "松林"]


@pytest.mark.parametrize(
    "text",
    [
        "松林\t树木\n竹子\t植物\n",
        "松林\t山上有一片松林\n竹子\t熊猫喜欢吃竹子\n",
        "pines: 松林\nbamboo: 竹子\n",
        "松林\tsōnglín\tzh-CN\tx\n",
        "松林\tsōnglín\tdone\n竹子\tzhúzi\tdone\n枫树\tfēngshù\tdone\n",
        "pines\t成片生长的松树\nbamboo\t茎中空有节的植物\n",
        "松林\tsl\t3\n竹子\tzz\t2\n枫树\tfs\t1\n",
    ],
)
def test_cells_that_do_not_show_what_they_are(text):
    with pytest.raises(InputError, match="`columns"):
        read(text)


@pytest.mark.parametrize(
    "text", [RIME + "My words\n", RIME + "c=3 d=1 t=9\t松林\tsong lin\n", GBOARD + "松林\tzh-CN\n"]
)
def test_a_row_that_its_program_would_not_write(empty, text):
    with pytest.raises(InputError, match="a row is"):
        take(empty, text)


def test_columns_settle_a_glossary():
    assert read("pines: 松林\nbamboo: 竹子\n", named="gloss,word")[1] == PINES


@pytest.mark.parametrize("source", [None, "typed"])
@pytest.mark.parametrize(
    "text", ["学校\txue xiao\t3\n", "word,pinyin\n学校,xx\n", "word,gloss\n学校,N/A\n", "word,gloss\n学校,学校\n"]
)
def test_a_poorer_value_replaces_nothing(kb, text, source):
    before = kb.headwords("学校")
    take(kb, text, source=source)
    assert kb.headwords("学校") == before


def test_a_reading_without_tones_still_chooses_the_headword(empty):
    take(empty, "word,pinyin,gloss\n行,xing2,to walk\n行,hang2,row\n")
    take(empty, "word,pinyin,gloss,note\n行,hang,trade,new\n")
    assert [(each.pinyin, len(each.definitions)) for each in empty.headwords("行")] == [("xíng", 1), ("háng", 2)]


def test_cc_canto_and_braces(empty):
    take(empty, "松林 松林 [song1 lin2] {cung4 lam4} /pines/ # checked\n{3}號松 {3}号松 [[{3} hao4 song1]] /a pine/\n")
    assert empty.headwords("松林")[0].definitions[0].fields == {"jyutping": "cung4 lam4"}
    assert [entry.form for entry in empty.search("cung4 lam4")] == ["松林"] and not empty.search("ung4")
    assert empty.headwords("3号松")[0][:3] == ("3号松", "3號松", "3 hào sōng")


@pytest.mark.parametrize("text", ["松\tB\n林\tE\n大\tS\n\n竹\tB\n子\tE\n", "松/B 林/I 大/B\n竹/B 子/I\n"])
def test_characters_with_their_places_are_a_corpus(empty, text):
    result = take(empty, text, dry_run=True)
    assert (result.format, [row["words"] for row in result.preview]) == ("bmes", ["松林 大", "竹子"])


def test_marked_names_are_no_cut(empty):
    with pytest.raises(InputError, match="marks names"):
        take(empty, "在 O\n北 B-LOC\n京 I-LOC\n")


def test_other_xml_is_not_called_empty(empty):
    with pytest.raises(InputError, match="format of this XML, <cards>"):
        take(empty, "<?xml version='1.0'?>\n<cards><card>松林</card></cards>")


def test_stop_words_go_out_and_come_in(kb, cli, tmp_path):
    kb.remove_from_word_list("stop", "我们")
    (path := tmp_path / "stopwords.txt").write_text("# ours\n學校\n我们\n#\n", encoding="utf-8")
    result = kb.import_file(path)
    assert (result.format, result.added, result.kept) == ("stopwords", 2, ("我们",))
    assert [term.text for term in kb.terms("我们在学校", skip_stop_words=True)] == ["我们"]
    assert take(kb, cli("profile", "words", "stop").out, format="stopwords").change is None
    take(kb, "我们\n", format="stopwords", overwrite=True)
    assert kb.terms("我们在学校", skip_stop_words=True) == []


def test_add_takes_the_tags_that_import_does(kb):
    for spelling, tag in {"nrt": "nr", "eng": "nx", "ng": "Ng", "vg": "Vg"}.items():
        assert kb.add("松林", tag=spelling).entry.tags == (tag,)
