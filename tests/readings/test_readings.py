"""The readings of running text, and what is proposed for a word."""

import io
import json
import re
import shlex

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

import morphdb
from morphdb.formats import seeds
from morphdb.readings import rules

LINES = """\
膜 膜 [mo2] /film/
護 护 [hu4] /to protect/
護髮素 护发素 [hu4 fa4 su4] /conditioner/
單 单 [dan1] /single/
小 小 [xiao3] /small/
明 明 [ming2] /bright/
面 面 [mian4] /face/
麵 面 [mian4] /noodles/
後 后 [hou4] /behind/
后 后 [hou4] /queen/
"""


@pytest.fixture
def kb(kb, tmp_path, request):
    kb.import_file(request.path.parents[1] / "data" / "several_readings.u8", source="readings")
    kb.import_file(io.BytesIO(LINES.encode()), format="cedict", source="parts")
    return kb


def proposed(kb, word):
    return (found := kb.proposed(word)) and (found.traditional, found.pinyin)


def exported(kb, **options):
    kb.export(stream := io.BytesIO(), format="cedict", **options)
    return [line for line in stream.getvalue().decode().splitlines() if not line.startswith("#")]


def test_a_syllable_for_each_character(kb):
    kb.add("银行", force=True)
    assert kb.readings("銀\xad行 A，茶犇") == ["yín", None, "háng", None, None, None, "chá", None]
    assert kb.readings("") == []


@settings(suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(st.text("银行髮发膜单儿 \n\xad\u200dAİ3，·😀𠀀", max_size=12))
def test_any_text_is_read_character_for_character(kb, text):
    found = kb.readings(text)
    assert len(found) == len(text)
    assert all((char in "银行髮发膜单") == bool(sound) for char, sound in zip(text, found, strict=True) if char != "儿")
    assert bool(kb.render(text, "pinyin").strip()) == bool(kb.render(text).strip())


def test_a_traditional_spelling_chooses_the_reading(kb):
    assert (kb.readings("發"), kb.readings("髮")) == (["fā"], ["fà"])


def test_words_in_pinyin(kb, cli):
    kb.add("西安", force=True)
    assert cli("segment", "--format", "pinyin", "西安，茶 3").out == "xī'ān ， chá 3\n"
    with pytest.raises(morphdb.InputError, match="do not apply to pinyin"):
        kb.render("茶", "pinyin", lemma=True)


def test_a_file_that_only_segments_has_no_readings(kb, tmp_path):
    kb.pack(tmp_path / "small.sqlite", only="segment")
    with morphdb.open(tmp_path / "small.sqlite") as small, pytest.raises(morphdb.StoreError, match="segment"):
        small.render("茶", "pinyin")


def test_what_the_user_says_counts_at_once(kb):
    assert kb.readings("发") == ["fā"]
    kb.define("发", pinyin="fa4", usual=True)
    assert kb.readings("发") == ["fà"]
    kb.add("发", tag="v")
    kb.define("发", pinyin="fa1", sense=1, tag="v")
    assert kb.readings("发") == ["fā"]
    kb.add_to_word_list("reading", "(茶)发", "fa3")
    kb.add("茶", force=True)
    assert (kb.readings("茶 发")[2], kb.readings("发")) == ("fǎ", ["fā"])
    kb.undo()
    kb.undo()
    assert kb.readings("茶 发")[2] == "fā"


@pytest.mark.parametrize(("pattern", "value"), [("行(", "hang2"), ("行", None), ("行", "hang2 ye4"), ("行", "row")])
def test_a_bad_rule_is_refused(kb, pattern, value):
    with pytest.raises(morphdb.InputError, match=r"pattern|syllable"):
        kb.add_to_word_list("reading", pattern, value)


@pytest.mark.parametrize(
    ("pattern", "fitting", "other"),
    [
        ("长/a,v", rules.Setting("v"), rules.Setting("n")),
        ("-长", rules.Setting(place="last"), rules.Setting(place="first")),
        ("-长-", rules.Setting(place="middle"), rules.Setting()),
        ("长(得,m)", rules.Setting(after=[("三", "m")]), rules.Setting(after=[("了", "u"), ("三", "m")])),
        ("(*以)长", rules.Setting(before=[("茶", "n"), ("以", "p")]), rules.Setting(after=[("以", "p")])),
    ],
)
def test_patterns(pattern, fitting, other):
    word, rule = rules.parse(pattern, "chang2")
    assert (word, rule.reading, rule.fits(fitting), rule.fits(other)) == ("长", "cháng", True, False)


def test_a_proposal_comes_from_the_parts_and_is_not_stored(kb):
    changes = kb.log()
    assert proposed(kb, "银行茶") == ("銀行茶", "yín háng chá")
    assert proposed(kb, "护发膜") == ("護髮膜", "hù fà mó")  # as in 护发素
    assert proposed(kb, "髮膜") == ("髮膜", "fà mó")
    assert proposed(kb, "K茶") == ("K茶", "K chá")
    assert proposed(kb, "银犇") == ("銀犇", None)
    assert [kb.proposed(word) for word in ("银行", "茶", "tea", "犇")] == [None] * 4
    assert kb.log() == changes


def test_a_character_that_takes_no_room_is_not_read(kb):
    kb.add("银\xad茶")
    assert proposed(kb, "银茶") == proposed(kb, "银\xad茶") == ("銀茶", "yín chá")


def test_a_surname_has_its_own_reading(kb):
    kb.add("单小明", tag="nr", type="FullName", segs="单_小明")
    assert proposed(kb, "单小明") == ("單小明", "Shàn xiǎo míng")


def test_a_reading_or_a_tie_chooses_the_traditional_form(kb):
    assert proposed(kb, "茶发") == ("茶發", "chá fā")
    kb.define("茶发", pinyin="cha2 fa4")
    assert proposed(kb, "茶发") == ("茶髮", "chá fà")
    kb.add("发茗")
    kb.tie("发茗", "发", pinyin="fa4")
    assert proposed(kb, "发茗") == ("髮茗", "fà míng")


def test_an_input_methods_code_gets_its_tones(kb):
    kb.add("茶行", pinyin="cha xing")
    assert proposed(kb, "茶行") == ("茶行", "chá xíng")


def test_a_proposal_ends_when_it_is_confirmed_or_corrected(kb):
    kb.define("茶后", gloss="the queen of tea")
    assert proposed(kb, "茶后") == ("茶後", "chá hòu")
    kb.define("茶后", pinyin="cha2 hou4", traditional="茶后")
    assert kb.proposed("茶后") is None
    assert exported(kb, mine=True) == ["茶后 茶后 [cha2 hou4] /the queen of tea/"]


@pytest.mark.parametrize("said", [{}, {"gloss": "tea"}, {"pinyin": "yin cha"}, {"pinyin": "yin2 cha2"}])
def test_show_marks_a_proposal_and_says_how_to_confirm_it(kb, cli, said):
    kb.add("银茶", **said)
    shown = cli("show", "银茶").out
    assert re.search("^proposed +银茶 / 銀茶  yín chá$", shown, re.MULTILINE)
    assert json.loads(cli("show", "银茶", "--format", "json").out)["proposed"]["traditional"] == "銀茶"
    assert cli(*shlex.split(re.search("morphdb (define .*)", shown)[1])).status == 0
    assert [each[:3] for each in kb.headwords("银茶")] == [("银茶", "銀茶", "yín chá")]
    assert "proposed" not in cli("show", "银茶").out


def test_cedict_gets_a_traditional_column(kb):
    kb.define("银行茶", pinyin="yínhángchá", gloss="tea at the bank")
    kb.add("银茶")
    kb.define("后", traditional="后", sense=1, note="it stays as it is")
    assert [line.split(" [")[0] for line in exported(kb, mine=True)] == ["後 后", "后 后", "銀茶 银茶", "銀行茶 银行茶"]


@pytest.mark.parametrize("source", [None, "mine"])
def test_an_imported_traditional_form_is_believed(kb, source):
    line = "茶后 茶后 [cha2 hou4] /the queen of tea/"
    kb.import_file(io.BytesIO(line.encode()), format="cedict", source=source)
    assert line in exported(kb)


@pytest.mark.parametrize(
    ("word", "expected"),
    [("松风观", "松風觀"), ("沈小贤", "沈小賢"), ("烘干架", "烘乾架"), ("手擀面片", "手擀麵片"), ("钟表铺", "鐘錶鋪")],
)
def test_the_starter_chooses_among_traditional_forms(starter, word, expected):
    assert starter.proposed(word).traditional == expected


def test_each_seeded_reading_is_one_that_its_word_has(starter):
    for row in seeds.read("word_lists"):
        for pattern in row["words"].split() if row["list"] == rules.READING else ():
            word, rule = rules.parse(starter.fold(pattern), row["value"])
            assert rule.reading in [each.pinyin.lower() for each in starter.headwords(word) if each.pinyin], pattern


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("银行行长还没还钱", "yínháng hángzhǎng hái méi huán qián"),
        ("他慢慢地走", "tā mànmàn de zǒu"),
        ("他长得很高，头发很长", "tā zhǎng de hěn gāo ， tóufa hěn cháng"),
        ("曾小贤来了", "zēng xiǎoxián lái le"),
    ],
)
def test_the_starter_reads_in_context(starter, text, expected):
    assert starter.render(text, "pinyin") == expected
