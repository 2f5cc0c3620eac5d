"""Dictionaries as other programs write them, and tables of senses."""

import unicodedata

import pytest
from exchange_helpers import copy_of, dump, read, take

from morphdb.errors import InputError
from morphdb.formats import morpho_challenge, segmented
from morphdb.store.history import bulk

RIME = "# Rime dictionary\n---\nname: trees\n{}...\n"


@pytest.mark.parametrize(
    ("text", "format", "rows"),
    [
        ("'song'lin 松林\n'zhu 竹\n", "sogou", ["松林|song lin", "竹|zhu"]),
        ("song'lin 松林 4\nzhu 竹 1\n", "sogou", ["松林|4|song lin", "竹|1|zhu"]),
        (RIME.format("") + "松林\tsong lin\t7\n# 竹\n行\thang\t5%\n", "rime", ["松林|7|song lin", "行|hang"]),
        (RIME.format("columns:\n  - text\n  - weight # counts\n") + "松林\t7\n", "rime", ["松林|7"]),
        (RIME.format("columns: [code, text]\n") + "# no comment\nswss\t松林\nj\t#号\n", "rime", ["松林", "#号"]),
        (
            "//Trees\n枫树[楓樹]\tfeng1shu4\tmaple\ueab1acer\n松林\n",
            "pleco",
            ["枫树|feng1shu4|maple\nacer|楓樹", "松林"],
        ),
        ("枫叶[楓-]\n", "pleco", ["枫叶|楓叶"]),
        ("//Trees\n松林\n竹子\n", "words", ["松林", "竹子"]),
        (
            '#separator:tab\n#guid column:1\n#tags column:5\n"a#1"\t<b>松林</b>\tsōnglín\tpine&amp;fir\tx\n',
            "anki",
            ["松林|sōnglín|pine&fir"],
        ),
        ("#separator:Semicolon\n#columns:English;Hanzi\nbamboo;竹子[sound:a.mp3]\n", "anki", ["竹子|bamboo"]),
        ("松林\tsōng lín\tpines\n竹子\tzhu2zi5\t一种植物\n", "tsv", ["松林|sōng lín|pines", "竹子|zhu2zi5|一种植物"]),
        ("枫树\t楓樹\tfēngshù\tmaple\n", "tsv", ["枫树|fēngshù|maple|楓樹"]),
        ("松林\ta pine wood\n竹子\tbamboo\n", "tsv", ["松林|a pine wood", "竹子|bamboo"]),
        ("松林,sōnglín,pines\n竹子,zhúzi,bamboo\n", "csv", ["松林|sōnglín|pines", "竹子|zhúzi|bamboo"]),
        ("pines\tsōnglín\t松林\nbamboo\tzhúzi\t竹子\n", "tsv", ["松林|sōnglín|pines", "竹子|zhúzi|bamboo"]),
        ("松林\tsong lin\t3\n", "tsv", ["松林|3|song lin"]),
        ('"Total word count: 9"\nWord\tWCount\tW/million\n松林\t9\t0.5\n', "tsv", ["松林|9"]),
        ("松林/LOC\n花/n 开/v\n竹子/PLANT\n枫树\n", "lac", ["松林|ns", "花", "开", "竹子|PLANT", "枫树"]),
        ("word,freq\n# checked, twice\n#pragma,4\n//old\n#春节#,2\n", "csv", ["#pragma|4", "#春节#|2"]),
        ("松林\t0\n#pragma\t4\n# a remark 3\n", "jieba", ["松林|0", "#pragma|4"]),
        (
            "松林 0\n竹子 3 Plant\nPixel 8 Pro\nPixel 7 2 nz\n",
            "jieba",
            ["松林|yes", "竹子|3|Plant", "Pixel 8 Pro", "Pixel 7|2|nz"],
        ),
        ("松林 3 Plant\nOak 8 Plant\n", "jieba", ["松林|3|Plant", "Oak|8|Plant"]),
        ("松林\n竹子\n枫树 3 n\n小米 14 Ultra\n", "jieba", ["松林", "竹子", "枫树|3|n", "小米 14 Ultra"]),
    ],
)
def test_what_a_file_is_understood_to_say(text, format, rows):
    assert read(text)[:2] == (format, rows)


def test_doubtful_rows_and_comments_are_named():
    notes = read("松林 3 n\n竹子 3 Plant\nPixel 8 Pro\n#枫树 2 n\n")[2]
    assert all(text in notes for text in ("竹子 3 Plant", "Pixel 8 Pro", "#枫树")) and "松林" not in notes


@pytest.mark.parametrize(
    "text",
    [
        "<li>松林</li>\n<li>竹子</li>\n",
        "松林(song|lin) 1\n竹子(zhu|zi) 2\n",
        "松林\tsōnglín\tpines\tlesson one\n",
        "松林（成片的松树）\n竹子（一种植物）\n",
        "松林-pines\n竹子-bamboo\n",
        "pines - 松林\nbamboo - 竹子\n",
        "左边\t右边\n松林\t成片生长的松树\n竹子\t茎中空的常绿植物\n枫树\t秋天叶子变红的树\n",
        "左边\t右边\n松林\t松林\n枫树\t楓樹\n杨树\t楊樹\n",
        "松林 pines\n竹子 bamboo\n枫树 maple\n",
    ],
)
def test_a_poor_guess_is_refused_with_what_was_seen(text):
    with pytest.raises(InputError, match=r"(?s)(?=.*松林)(?=.*`columns)"):
        read(text)


@pytest.mark.parametrize(
    ("text", "columns", "rows"),
    [
        ("松林 song1lin2 a pine wood\n", "word,pinyin,gloss", ["松林|song1lin2|a pine wood"]),
        ("thing;id;times\n松林;a;3\n", "word,-,frequency", ["松林|3"]),
        ("word,english\nbamboo,竹子\n", ["gloss", "词语"], ["竹子|bamboo"]),
        ("10 松林\n", "frequency,word", ["松林|10"]),
    ],
)
def test_columns_settle_any_table(text, columns, rows):
    assert read(text, named=columns)[1] == rows


@pytest.mark.parametrize(("columns", "cause"), [("word,glos", "not a column"), ("gloss", "word"), ("word,词", "twice")])
def test_wrong_columns(columns, cause):
    with pytest.raises(InputError, match=cause):
        read("松林,pines\n", named=columns)


def test_a_dry_run_shows_the_rows(cli, tmp_path):
    (path := tmp_path / "a.txt").write_text("松林\tsong1lin2\tpines\n", encoding="utf-8")
    header, row, *_ = cli("import", path, "--dry-run").out.splitlines()
    assert (header.split(), row.split()) == (["word", "pinyin", "gloss"], ["松林", "sōnglín", "pines"])


def test_frequency_0_is_never_a_word(kb):
    result = take(kb, "学校 0\n松林深处 0\n")
    assert "学校, 松林深处" in result.notes[0]
    assert "学校" not in kb.cut("我们在学校喝茶") and kb.entry("学校") and not kb.entry("松林深处")
    assert take(kb, "学校 0\n松林深处 0\n").change is None


def test_a_code_without_tones_replaces_no_reading(kb):
    take(kb, "'xue'xiao 学校\n'song'lin 松林\n")
    assert (kb.entry("学校").pinyin, kb.entry("松林").pinyin) == ("xué xiào", "song lin")


@pytest.mark.parametrize("source", [None, "trees"])
def test_rows_of_one_word_are_its_readings_and_senses(empty, source):
    table = (
        "word,pinyin,gloss,example,Category\n长,chang2,long,路很长,size\n长,zhang3,to grow,,\n长,zhǎng,chief,,rank\n"
    )
    take(empty, table, source=source)
    long, grow = empty.headwords("长")
    assert (long.pinyin, long.definitions[0].examples, long.definitions[0].fields) == (
        "cháng",
        ("路很长",),
        {"Category": "size"},
    )
    assert [sense.gloss for sense in grow.definitions] == ["to grow", "chief"]
    assert take(empty, table, source=source).change is None


@pytest.mark.parametrize("format", ["csv", "xlsx"])
def test_definitions_go_out_and_come_back(empty, empty_path, tmp_path, format):
    empty.add_tag("植物", like="n")
    empty.add("枫树", tag="植物", frequency=3, apart=True)
    empty.define("枫树", pinyin="feng1 shu4", traditional="楓樹", gloss="maple", tag="n", labels=["bot."], note="=1")
    empty.define("枫树", gloss="its wood", examples=["枫树很硬", "枫树，桌子"], fields={"area": "north"})
    empty.export(path := tmp_path / f"out.{format}", mine=True)
    assert empty.import_file(path).change is None
    with copy_of(empty_path, tmp_path) as other:
        other.import_file(path)
        assert (other.headwords("枫树"), other.entry("枫树")) == (empty.headwords("枫树"), empty.entry("枫树"))


def test_a_definition_of_a_listed_word_makes_no_entry(empty):
    take(empty, "松林 3\n", source="trees")
    table = "word,gloss,note\n松林,pines,checked\n"
    assert (take(empty, table).updated, take(empty, table).unchanged) == (1, 1)
    assert '"entries"' not in dump(empty, mine=True) and empty.headwords("松林")[0].definitions[0].note == "checked"


def test_rime_and_pleco_exports(empty, tmp_path):
    take(
        empty,
        "word,traditional,pinyin,gloss,frequency\n绿地,綠地,lv4di4,green space,3\n行,,xing2,to walk,\n行,,hang2,row,\n",
    )
    empty.export(tmp_path / "my.dict.yaml")
    header, body = (tmp_path / "my.dict.yaml").read_text(encoding="utf-8").split("...\n")
    assert 'name: "my"' in header and body == "绿地\tlv di\t3\n行\txing\n行\thang\n"
    empty.export(tmp_path / "cards.txt", format="pleco")
    cards = (tmp_path / "cards.txt").read_text(encoding="utf-8")
    assert cards == "绿地[綠地]\tlǜdì\tgreen space\n行\txíng\tto walk\n行\tháng\trow\n"


@pytest.mark.parametrize("source", [None, "many"])
def test_a_large_import_is_undone_redone_and_reverted(empty, source):
    words = [f"松{chr(0x4E00 + n)}子" for n in range(2 * bulk.LEAST) if empty.fold(chr(0x4E00 + n)) == chr(0x4E00 + n)]
    empty.add(words[0], gloss="mine")
    before = dump(empty)
    take(empty, text := "".join(f"{word} 3 nz\n" for word in words), source=source)
    after = dump(empty)
    assert words[-1] in empty.cut(f"在{words[-1]}里") and len(words) > bulk.LEAST
    empty.undo()
    assert dump(empty) == before and not empty.entry(words[-1])
    empty.redo()
    assert dump(empty) == after
    empty.undo()
    empty.revert(take(empty, text, source=source).change.id)
    assert not empty.entry(words[-1]) and empty.entry(words[0]).gloss == "mine"


def test_decomposed_accents_in_gold_text():
    apart = unicodedata.normalize("NFD", "café")
    assert segmented.read([f"去 {apart} 吧"]) == segmented.read(["去 café 吧"])
    assert morpho_challenge.read([f"{apart}s\t{apart} s"]) == [("cafés", [["café", "s"]])]
