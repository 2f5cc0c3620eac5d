"""`define`, and how headwords and definitions are layered."""

import shutil

import pytest
from helpers import glosses

import morphdb
from morphdb import Definition, Headword, InputError, NotFoundError
from morphdb.dictionary.writer import write_words
from morphdb.results.fields import WordFields
from morphdb.store import USER


def test_define_creates_the_word_and_numbers_its_senses(kb):
    kb.define("冷泡", pinyin="leng3 pao4", gloss="to steep cold", tag="v", labels=["coll."], fields={"by": "us"})
    kb.define("冷泡", gloss="cold tea", examples="一杯冷泡")
    (found,) = kb.headwords("冷泡")
    first, second = found.definitions
    assert (found.pinyin, first.tag, first.labels, first.fields) == ("lěng pào", "v", ("coll.",), {"by": "us"})
    assert (second.number, second.examples, second.own) == (2, ("一杯冷泡",), ("gloss", "examples"))
    assert kb.entry("冷泡").gloss == "(coll.) to steep cold; cold tea"
    kb.undo(), kb.undo()
    assert (kb.entry("冷泡"), kb.headwords("冷泡")) == (None, [])


def test_ids_outlast_changes_and_moves(kb):
    for gloss in "abc":
        kb.define("冷泡", gloss=gloss)
    a, b, c = (sense.id for sense in kb.headwords("冷泡")[0].definitions)
    kb.define("冷泡", sense=3, move_to=1, gloss="z")
    kb.define("冷泡", sense=2, remove=True)
    kb.define("冷泡", gloss="c")
    senses = kb.headwords("冷泡")[0].definitions
    assert [(sense.gloss, sense.id) for sense in senses[:2]] == [("z", c), ("b", b)]
    assert senses[2].id not in (a, b, c)


def test_two_copies_give_different_senses_different_ids(kb, tmp_path):
    with morphdb.open(shutil.copyfile(kb.path, tmp_path / "other.sqlite")) as other:
        kb.define("茶", gloss="a drink")
        other.define("茶", gloss="a shrub")
        assert kb.headwords("茶")[0].definitions[-1].id != other.headwords("茶")[0].definitions[-1].id


def test_the_user_outranks_a_source_field_by_field(kb):
    kb.define("機器", sense=1, note="check")
    (sense,) = kb.headwords("机器")[0].definitions
    assert (sense.gloss, sense.note, sense.own) == ("machine", "check", ("note",))
    assert USER not in kb.entry("机器").sources  # which would change how it is cut
    kb.define("机器", sense=1, remove=True)
    assert glosses(kb, "机器") == [[]] and kb.entry("机器").gloss is None


def test_spelling_and_reading_choose_the_headword(kb):
    kb.define("鬆", pinyin="song1", gloss="loose")
    kb.define("松", pinyin="song1", traditional="松", gloss="pine")
    with pytest.raises(InputError, match="several headwords: 鬆 sōng, 松 sōng"):
        kb.define("松", gloss="?")
    kb.define("鬆", gloss="to relax")
    kb.define("松", traditional="松", usual=True)
    assert glosses(kb, "松") == [["pine"], ["loose", "to relax"]]
    assert glosses(kb, "鬆")[0] == ["loose", "to relax"]
    kb.define("鬆", remove=True)
    assert glosses(kb, "松") == [["pine"]]


def test_a_gloss_for_the_whole_word_is_shown_and_edited_as_a_definition(kb):
    kb.add("机器", gloss="engine")
    assert glosses(kb, "机器") == [["engine"]]
    kb.define("机器", sense=1, gloss="motor")
    kb.define("机器", gloss="apparatus")
    assert kb.entry("机器").gloss == "motor; apparatus"
    kb.define("机器", sense=1, remove=True)
    assert glosses(kb, "机器") == [["apparatus"]]


@pytest.mark.parametrize(
    ("options", "error"),
    [
        ({"pinyin": "hello world 9", "gloss": "x"}, InputError),
        ({"gloss": "x", "tag": "zz"}, InputError),
        ({"gloss": "x", "fields": {" ": "y"}}, InputError),
        ({"gloss": "x", "traditional": "長長長"}, InputError),
        ({}, InputError),
        ({"sense": 9, "gloss": "x"}, NotFoundError),
        ({"sense": 1, "move_to": 5}, InputError),
        ({"pinyin": "cha4", "remove": True}, NotFoundError),
    ],
)
def test_bad_definitions_change_nothing(kb, options, error):
    with pytest.raises(error):
        kb.define("茶", **options)
    assert kb.log() == []


def test_writing_in_bulk_twice_changes_nothing(kb):
    found = Headword("茶", "茶", "chá", (Definition(gloss="tea", tag="n"), Definition(gloss="a shrub")))
    for expected in (True, False):
        with kb.together("import") as edit:
            write_words(edit, [WordFields("茶", headwords=(found,))])
        assert bool(edit.change) is expected
    assert [(sense.gloss, sense.tag) for sense in kb.headwords("茶")[0].definitions] == [
        ("tea", "n"),
        ("a shrub", None),
    ]


def test_add_says_what_it_covers_and_warns_of_what_is_no_pinyin(dictionary):
    assert "all 2 headwords of 行" in dictionary.add("行", tag="v").notes[0]
    assert "does not look like pinyin" in dictionary.add("茶", pinyin="tea").notes[0]
    assert dictionary.add("绿茶", pinyin="lv4cha2").notes == ()


def test_add_keeps_the_form_in_the_other_script(kb):
    kb.add("云栖阁")
    for traditional, simplified in (("機器", "机器"), ("雲棲閣", "云栖阁"), ("洗衣機", "洗衣机")):
        entry = kb.add(traditional, tag="n").entry
        assert (entry.form, entry.variant) == (traditional, simplified)


def test_add_outranks_what_was_defined_before(kb):
    kb.define("冷泡", pinyin="leng3 pao4", gloss="cold tea")
    assert kb.add("冷泡", pinyin="leng3 pao1").entry.pinyin == "lěng pāo"
    assert kb.define("冷泡", gloss="cold tea").change is None


@pytest.mark.parametrize("file", ["dictionary", "empty"])
def test_each_reading_keeps_the_gloss_that_add_gave_it(request, file):
    kb = request.getfixturevalue(file)
    kb.add("行", pinyin="xing2", gloss="A")
    kb.add("行", pinyin="hang2", gloss="B")
    assert glosses(kb, "行") == [["A"], ["B"]]
    kb.define("行", pinyin="hang2", usual=True)
    assert [(each.pinyin, each.definitions[0].gloss) for each in kb.headwords("行")] == [("háng", "B"), ("xíng", "A")]


def test_a_gloss_stays_with_the_spelling_that_it_was_given_for(dictionary):
    dictionary.add("髮", gloss="locks")
    dictionary.add("发", frequency=3)
    assert glosses(dictionary, "发") == [["to send"], ["locks"]]
    dictionary.reset("发", "gloss")
    assert glosses(dictionary, "发") == [["to send"], ["hair"]]


def test_add_corrects_a_reading_unless_it_brings_another_gloss(kb):
    kb.add("冷泡", pinyin="leng3 pao1", gloss="cold tea")
    kb.add("冷泡", pinyin="leng3 pao4", gloss="cold tea")
    assert [(each.pinyin, len(each.definitions)) for each in kb.headwords("冷泡")] == [("lěng pào", 1)]


def test_a_sense_that_is_there_already_can_be_moved_by_its_gloss(kb):
    for gloss in "ab":
        kb.define("冷萃", gloss=gloss)
    assert kb.define("冷萃", gloss="b", move_to=1).change
    assert glosses(kb, "冷萃") == [["b", "a"]]


def test_a_field_may_be_zero(kb):
    kb.define("冷萃", gloss="a", fields={"n": 0})
    assert kb.headwords("冷萃")[0].definitions[0].fields == {"n": "0"}


def test_a_neutral_tone_is_a_tone(dictionary):
    dictionary.define("先", pinyin="xian", note="without a tone, any will do")
    dictionary.define("先", pinyin="xian5", gloss="a weak form")
    assert [each.pinyin for each in dictionary.headwords("先")] == ["xiān", "xian"]


def test_a_reading_may_lack_its_apostrophes(dictionary):
    dictionary.define("西安", pinyin="Xīān", sense=1, note="an old capital")
    assert [each.pinyin for each in dictionary.headwords("西安")] == ["Xī ān"]


def test_a_new_sense_makes_a_word_of_what_is_split_even_alone(own_starter):
    kb = own_starter
    kb.define("数字游民", sense=1, note="this is no new sense")
    assert kb.cut("数字游民") == ["数字", "游民"]
    kb.define("数字游民", gloss="a remote worker who travels")
    assert kb.cut("他是数字游民") == ["他", "是", "数字游民"]


def test_a_new_sense_leaves_the_cut_of_a_word_that_is_whole_or_kept_apart(kb):
    kb.add("高速公路", apart=True)
    for word in ("高速公路", "机器"):
        kb.define(word, gloss="a further sense")
    assert len(kb.cut("高速公路")) > 1
    assert "user" not in kb.entry("机器").sources
