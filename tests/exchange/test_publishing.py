"""The exports for readers: whole entries, and nothing that may not be passed on."""

import csv
import io
import json
import zipfile

import pytest
from exchange_helpers import exported, take, worked_on

import morphdb
from morphdb.results.exchange import READER_FORMATS


def text_of(kb, format, **options):
    data = exported(kb, format, **options)
    if format == "yomitan":
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            data = b"".join(map(archive.read, archive.namelist()))
    return data.decode()


def test_a_card_has_the_source_s_senses_beside_the_user_s_with_their_numbers(dictionary):
    dictionary.define("机车", sense=2, note="heard in Taipei")
    dictionary.define("机车", gloss="annoying", examples="你很机车", move_to=1)
    category, card = text_of(dictionary, "pleco", mine=True, title="Mine").splitlines()
    assert category.startswith("//Mine; from readings (CC BY-SA 4.0")
    assert card.split("\t")[:2] == ["机车[機車]", "jī chē"]
    assert card.split("\t")[2].split("\ueab1") == [
        "1. annoying",
        "  example: 你很机车",
        "2. locomotive",
        "3. (Tw) scooter",
        "  note: heard in Taipei",
    ]
    lines = text_of(dictionary, "cedict", mine=True, title="Mine").splitlines()
    assert (lines[0], lines[-1]) == ("# Mine", "機車 机车 [ji1 che1] /annoying/locomotive/(Tw) scooter/")


@pytest.mark.parametrize("format", READER_FORMATS)
def test_words_are_chosen_and_credited(dictionary, format):
    take(dictionary, "word,gloss\n听雨轩,a veranda\n观云台,a terrace\n", source="halls", credit="A survey", terms="CC0")
    dictionary.define("听雨轩", gloss="a teahouse")
    mine = text_of(dictionary, format, mine=True, title="Gardens")
    assert all(each in mine for each in ("a veranda", "a teahouse", "Gardens", "CC0")) and "a terrace" not in mine
    halls = text_of(dictionary, format, source="halls")
    assert all(each in halls for each in ("a veranda", "a teahouse", "a terrace")) and "locomotive" not in halls
    found = text_of(dictionary, format, query="gloss:terrace")
    assert "a terrace" in found and "a veranda" not in found
    assert dictionary.export(io.BytesIO(), format=format, mine=True, query="gloss:terrace").rows == 0


@pytest.mark.parametrize("format", READER_FORMATS)
def test_nothing_comes_from_a_restricted_source_unless_it_is_asked_for(dictionary, format):
    rows = "word,pinyin,gloss,example\n机车,ji1 che1,SECRET sense,SECRET example\n"
    rows += "秘阁,mi4 ge2,SECRET word,x\n车,che1,SECRET part,x"
    take(dictionary, rows, source="bought", sharing="restricted")
    assert dictionary.headwords("机车")[0].definitions[0].gloss == "SECRET sense"
    dictionary.define("机车", sense=1, note="my own note")
    dictionary.tie("机车", "车", sense=1)
    for options in ({}, {"mine": True}, {"query": "*"}):
        written = text_of(dictionary, format, **options)
        assert "SECRET" not in written and "秘阁" not in written and "my own note" in written
    assert dictionary.export(io.BytesIO(), format=format, words=["秘阁", "机车"])[1:3] == (1, ("秘阁",))
    for options in ({"source": "bought"}, {"restricted": True}):
        assert "SECRET sense" in text_of(dictionary, format, **options)


def test_senses_keep_their_numbers_when_one_is_withheld(dictionary):
    take(dictionary, "機車 机车 [ji1 che1] /SECRET/", source="bought", sharing="restricted")
    assert "\t2. locomotive\ueab13. (Tw) scooter\n" in text_of(dictionary, "pleco", words=["机车"])


@pytest.mark.parametrize("format", READER_FORMATS)
def test_no_sentence_of_a_text_or_a_corpus_is_written(kb, tmp_path, format):
    (tmp_path / "diary.txt").write_text("我们在工厂见到了密友。\n", encoding="utf-8")
    kb.add_corpus(tmp_path / "diary.txt", "diary")
    take(kb, "工厂/n 有/v 密道/n\n", source="notes")
    kb.define("工厂", gloss="works")
    written = text_of(kb, format, mine=True)
    assert "works" in written and "密" not in written and "diary" not in written


def test_yomitan_finds_a_word_by_either_script(dictionary):
    worked_on(dictionary)
    with zipfile.ZipFile(io.BytesIO(exported(dictionary, "yomitan", words=["头发", "行"], title="Mine"))) as archive:
        assert archive.namelist() == ["index.json", "term_bank_1.json"]
        index, terms = (json.loads(archive.read(name)) for name in archive.namelist())
    assert (index["title"], index["format"], bool(index["revision"])) == ("Mine", 3, True)
    assert "CC BY-SA 4.0" in index["attribution"]
    assert [[*term[:2], term[4], term[6]] for term in terms] == [
        ["头发", "tóu fa", 0, 1],
        ["頭髮", "tóu fa", 0, 1],
        ["行", "xíng", 0, 2],
        ["行", "háng", -1, 3],
    ]
    assert all([type(cell) for cell in term] == [str, str, str, str, int, list, int, str] for term in terms)
    assert terms[0][5][0]["type"] == "structured-content" and "hair on the head" in str(terms[1][5])


def test_anki_s_notes_have_a_header_and_keep_text_as_text(empty):
    empty.define("#1", gloss='<b>a</b>\t"b"\n[sound:c.mp3]')
    empty.define("绿茶", traditional="綠茶", pinyin="lv4 cha2", gloss="green tea")
    lines = text_of(empty, "anki", title="Tea\nand more").splitlines()
    assert lines[:5] == [
        "#separator:tab",
        "#html:true",
        "#columns:Front\tBack\tPinyin\tTraditional\tGUID",
        "#guid column:5",
        "#deck:Tea and more",
    ]
    awkward, tea = csv.reader(lines[5:], delimiter="\t")
    assert awkward[:2] == ["&#35;1", '<div>1. &lt;b&gt;a&lt;/b&gt; "b" &#91;sound:c.mp3]</div>']
    assert (tea[0], tea[2], tea[3]) == ("绿茶", "lǜ chá", "綠茶") and "1. green tea" in tea[1]
    empty.define("绿茶", gloss="a schemer")
    assert text_of(empty, "anki").split()[-1] == tea[4]


@pytest.mark.parametrize("format", ["pleco", "anki", "cedict"])
def test_cards_come_back_as_the_senses_that_they_were(dictionary, empty, format):
    dictionary.define("机车", gloss="annoying", labels="slang", examples="你很机车", note="a; b")
    data, before = exported(dictionary, format, words=["机车", "银行", "发"]), dictionary.entry("机车").gloss
    dictionary.import_file(io.BytesIO(data))
    assert dictionary.entry("机车").gloss == before
    assert [len(each.definitions) for word in ("银行", "发") for each in dictionary.headwords(word)] == [1, 1, 1]
    empty.import_file(io.BytesIO(data))
    assert (empty.entry("机车").gloss, empty.entry("机车").variant) == (before, "機車")


def test_pleco_gets_no_proposals(dictionary):
    dictionary.define("银茗", gloss="white tea")
    assert text_of(dictionary, "pleco", mine=True) == "银茗\t\twhite tea\n"


@pytest.mark.parametrize("format", [each for each in READER_FORMATS if each != "pleco"])
def test_a_proposal_is_marked_and_does_not_come_back_as_a_fact(dictionary, empty, format):
    dictionary.define("银茗", gloss="white tea")
    dictionary.add("银女")
    written = text_of(dictionary, format, mine=True)
    assert "銀茗" in written and ("yin2 ming2" if format == "cedict" else "yín míng") in written
    assert written.count("proposed") >= 2
    if format not in ("html", "yomitan"):
        take(empty, written)
        assert [empty.entry(word)[2:5] for word in ("银茗", "银女")] == [(None, None, "white tea"), (None, None, None)]
    dictionary.define("银茗", pinyin="yin2 ming2", traditional="銀茗")
    assert 'title="proposed' not in (confirmed := text_of(dictionary, format, words=["银茗"]))
    assert format == "html" or "proposed" not in confirmed


def test_a_title_is_refused_where_it_would_be_lost(kb):
    with pytest.raises(morphdb.InputError, match="`title` is for html"):
        kb.export(io.BytesIO(), format="jieba", title="Mine")


def test_the_command_says_what_it_withheld(cli, tmp_path):
    done = cli("export", tmp_path / "d.html", "--query", "gloss:aeroplane", "--title", "Flight")
    assert done.status == 0 and "Wrote 1 entry as html" in done.err and "peoples-daily, cilin" in done.err
    assert "<h1>Flight</h1>" in (tmp_path / "d.html").read_text(encoding="utf-8")
    assert cli("export", "-", "--format", "words", "--query", "gloss:aeroplane").out == "飞机\n"
