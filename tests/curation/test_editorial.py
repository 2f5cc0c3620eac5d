"""Each doubt of `check --editorial`, beside an entry that is like it and in order."""

import pytest

from morphdb.curation.editorial import DOUBTS


def tied_to_a_removed_sense(kb):
    kb.tie("银行", "行", pinyin="hang2", sense=1)
    kb.define("行", pinyin="hang2", sense=1, remove=True)


def with_the_same_reading_twice(kb):
    kb.define("行", headword=kb.headwords("行")[0].id, pinyin="hang2")


DOUBTED = [
    ("reading-length", "银茶行", lambda kb: kb.define("银茶行", pinyin="yin2 cha2")),
    ("reading-length", "银茶", lambda kb: kb.add("银茶", pinyin="silver tea")),
    ("unknown-reading", "银茶", lambda kb: kb.define("银茶", pinyin="yin2 cha4")),
    ("unknown-reading", "女茶", lambda kb: kb.define("女茶", pinyin="nu3 cha2")),
    ("no-tones", "银茶", lambda kb: kb.add("银茶", pinyin="yin cha")),
    ("traditional-form", "银发", lambda kb: kb.define("银发", traditional="银髮")),
    ("traditional-form", "银发", lambda kb: kb.define("银发", traditional="很髮")),
    ("duplicate-headword", "行", with_the_same_reading_twice),
    ("duplicate-sense", "茶", lambda kb: kb.define("茶", gloss="Tea; a brew.")),
    ("no-gloss", "茶", lambda kb: kb.define("茶", note="to be written")),
    ("no-gloss", "银茶", lambda kb: kb.define("银茶", gloss="銀茶")),
    ("tag-category", "银茶", lambda kb: kb.add("银茶", tag="n", category="VH")),
    ("tag-category", "茶", lambda kb: kb.define("茶", gloss="a brew", tag="v", category="Na")),
    ("example-without-word", "茶", lambda kb: kb.define("茶", sense=1, examples="我喝水")),
    ("dead-link", "茶", lambda kb: kb.define("茶", sense=1, links={"antonym": "热泡"})),
    ("dead-link", "茶", lambda kb: kb.define("茶", links={"see": "茶"})),
    ("dead-tie", "银行", tied_to_a_removed_sense),
]


@pytest.mark.parametrize(("code", "word", "edit"), DOUBTED)
def test_a_doubt(dictionary, code, word, edit):
    edit(dictionary)
    assert [problem[:2] for problem in dictionary.check(editorial=True)] == [(code, word)]


def test_each_doubt_is_tested():
    assert {code for code, *_ in DOUBTED} == DOUBTS.keys()


def test_careful_entries_raise_no_doubt(dictionary):
    kb = dictionary
    kb.define("一", pinyin="yi1", gloss="one")
    kb.define("一行", pinyin="yìháng", gloss="a row", tag="n", category="Na", examples=["一大行字", "～字"])
    kb.define("银发", pinyin="yin2 fa3", traditional="銀髮", gloss="silver hair", links={"see": "頭髮"})
    kb.define("3茶", pinyin="san1 cha2", gloss="a third tea")
    kb.define("茶", gloss="tea-coloured")
    kb.add("茶行", tag="n,v", category="VA")
    kb.add("个")
    kb.tie("银行", "行", pinyin="hang2", sense=2)
    kb.define("行", pinyin="hang2", sense=2, merge_into=1)
    assert kb.check(editorial=True) == []


def test_doubts_are_listed_only_on_request(kb, cli):
    assert cli("check", "--editorial").status == 0
    kb.define("县城游", pinyin="xian4 cheng2", gloss="a trip to a small town")
    status, out, _ = cli("check", "--editorial")
    assert (status, out) == (1, "reading-length  县城游: xiàn chéng does not have a syllable for each character\n")
    assert cli("check").status == 0
