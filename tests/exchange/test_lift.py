"""LIFT, out and in."""

from xml.etree import ElementTree

import pytest
from exchange_helpers import copy_of, exported, said, take, worked_on
from hypothesis import given, settings
from hypothesis import strategies as st

import morphdb
from morphdb.results.exchange import BadRowsError

WORDS = ("云栖阁", "阁", "银行", "机车", "发")

# As FieldWorks writes a lexicon of Chinese.
FOREIGN = """<?xml version="1.0" encoding="UTF-8"?>
<!-- a comment -->
<lift version="0.13" producer="SIL.FLEx">
<entry id="a" dateModified="2020-01-01">
  <lexical-unit><form lang="zh-TW"><text>茶農</text></form><form lang="zh-CN"><text>茶农</text></form></lexical-unit>
  <pronunciation><form lang="zh-CN-x-pinyin"><text>cha2nong2</text></form><media href="a.mp3"/></pronunciation>
  <field type="literal-meaning"><form lang="en"><text>tea farmer</text></form></field>
  <etymology type="proto" source=""/>
  <relation type="_component-lexeme" ref="c2" order="1"/><relation type="_component-lexeme" ref="b" order="0"/>
  <sense id="a1">
    <grammatical-info value="Noun"/>
    <gloss lang="fr"><text>planteur</text></gloss><gloss lang="en"><text>grower</text></gloss>
    <definition><form lang="en"><text>
      one who <span class="x">grows</span>
      tea</text></form></definition>
    <example><form lang="zh-CN"><text>老茶农</text></form>
      <translation><form lang="en"><text>an old grower</text></form></translation></example>
    <note><form lang="en"><text>common</text></form></note>
    <trait name="usage-type" value="rural"/><trait name="semantic-domain-ddp4" value="6.2"/>
    <relation type="Compare" ref="c"/><relation type="Whole" ref="nowhere"/>
  </sense>
</entry>
<entry id="b"><lexical-unit><form lang="zh-CN"><text>茶</text></form></lexical-unit>
  <sense><gloss lang="en"><text>tea</text></gloss></sense></entry>
<entry id="c"><lexical-unit><form lang="zh-CN"><text>农</text></form></lexical-unit>
  <trait name="morph-type" value="bound root"/>
  <sense><subsense><gloss lang="en"><text>farming</text></gloss></subsense>
    <subsense id="c2"><definition><form lang="en"><text>farmer</text></form></definition></subsense></sense></entry>
<entry><lexical-unit><form lang="en"><text>ish</text></form></lexical-unit><trait name="morph-type" value="suffix"/>
  <variant><form lang="en"><text>-esh</text></form></variant>
  <sense><gloss lang="en"><text>somewhat</text></gloss></sense></entry>
<entry dateDeleted="2020-01-01"/>
</lift>"""


def whole(kb, word):
    def plain(headword):
        senses = [sense._replace(source="", own=()) for sense in headword.definitions]
        return headword._replace(source="", definitions=senses)

    return list(map(plain, kb.headwords(word)))


def tied(kb, word):
    return [(part.text, part.definition and part.definition.gloss) for part in kb.parts(word)]


def test_the_file_is_as_fieldworks_exchanges_it(dictionary):
    worked_on(dictionary)
    root = ElementTree.fromstring(exported(dictionary, "lift", mine=True, title="Halls"))
    assert (root.tag, root.get("version"), root[0].tag) == ("lift", "0.13", "header")
    assert root.findtext("header/description/form/text").startswith("Halls\nFrom ")
    assert [field.get("tag") for field in root.iterfind("header/fields/field")] == ["heard in"]
    ids = [each.get("id") for each in (*root.iter("entry"), *root.iter("sense"))]
    assert len(set(ids)) == len(ids) and {each.get("ref") for each in root.iter("relation")} <= set(ids)
    entries = {entry.findtext("lexical-unit/form/text"): entry for entry in root.iter("entry")}
    hall, pavilion = entries["云栖阁"], entries["阁"]
    forms = [(form.get("lang"), form.findtext("text")) for form in hall.iterfind("*/form")]
    assert forms == [("zh-Hans", "云栖阁"), ("zh-Hant", "雲棲閣"), ("zh-Latn-pinyin", "Yún qī gé")]
    assert pavilion.find("trait[@name='morph-type']").get("value") == "bound root"
    parts = [each.get("ref") for each in hall.iterfind("relation[@type='_component-lexeme']")]
    assert parts == [entries["云栖"].get("id"), pavilion.findall("sense")[1].get("id")]
    sense = hall.findall("sense")[1]
    texts = [sense.findtext(path) for path in ("gloss/text", "example/form/text", "note/form/text", "field/form/text")]
    assert texts == ["a teahouse", "登云栖阁", "<i>rare</i> & old", "Hangzhou"]
    assert [each.get("type") for each in sense.iterfind("relation")] == ["Synonyms", "Synonyms", "Compare"]


@pytest.mark.parametrize("source", [None, "theirs"])
def test_it_comes_back_whole_in_an_empty_file(dictionary, empty, source):
    worked_on(dictionary)
    text = exported(dictionary, "lift", mine=True).decode()
    done = take(empty, text, source=source)
    assert done.format == "lift" and not [note for note in done.notes if "no place" in note]
    assert [whole(empty, word) for word in WORDS] == [whole(dictionary, word) for word in WORDS]
    assert empty.entry("云栖阁")._replace(sources=()) == dictionary.entry("云栖阁")._replace(sources=())
    assert (tied(empty, "云栖阁")[-1], tied(empty, "银行")[-1]) == (("阁", "a pavilion"), ("行", "a trade"))
    assert empty.entry("茶寮") is None
    assert take(empty, text, source=source).change is None


def test_beside_the_same_sources_only_the_user_s_work_becomes_the_user_s(dictionary, tmp_path):
    with copy_of(dictionary.path, tmp_path) as other:
        worked_on(dictionary)
        dictionary.add("旅行", type="OtherCmpd", segs="旅_行", relation="verb-object")
        dictionary.define("行", pinyin="xing2", sense=2, remove=True)
        text = exported(dictionary, "lift", mine=True).decode()
        take(other, text)
        assert [other.headwords(word) for word in (*WORDS, "行")] == [
            dictionary.headwords(word) for word in (*WORDS, "行")
        ]
        assert [tied(other, word) for word in WORDS] == [tied(dictionary, word) for word in WORDS]
        assert other.analyze("旅行").relation == "verb-object"
        assert other.entry("旅行").sources == ("user", "readings")
        assert [other.entry(word).sources for word in ("茗", "银")] == [("readings",), ("readings",)]
    before = said(dictionary)
    assert take(dictionary, text).change is None and said(dictionary) == before


def test_headwords_with_the_same_senses_stay_apart(empty, empty_path, tmp_path):
    take(empty, "為 为 [wei2] /to act/\n爲 为 [wei2] /variant of 為|为[wei2]/\n爲 为 [wei4] /variant of 為|为[wei4]/")
    with copy_of(empty_path, tmp_path) as other:
        take(other, exported(empty, "lift").decode())
        assert whole(other, "为") == whole(empty, "为") and len(whole(other, "为")) == 3


texts = st.text("茶aB <>&\"'=\n\t\r😀", min_size=1, max_size=6).filter(str.strip)


@settings(max_examples=15)
@given(
    gloss=texts, note=texts, example=texts, label=texts, field=st.sampled_from(["definition", "a <b>", "gloss (fr)"])
)
def test_any_text_comes_back(empty_path, tmp_path_factory, gloss, note, example, label, field):
    folder = tmp_path_factory.mktemp("lift")
    with copy_of(empty_path, folder, "a") as first, copy_of(empty_path, folder, "b") as second:
        first.define("茶", gloss=gloss, note=note, examples=example, labels=label, fields={field: note})
        first.export(folder / "d.lift")
        second.import_file(folder / "d.lift")
        assert second.headwords("茶") == first.headwords("茶")


def test_another_program_s_file_is_read_and_the_rest_is_named(empty):
    notes = " ".join(take(empty, FOREIGN).notes)
    (headword,) = empty.headwords("茶农")
    (sense,) = headword.definitions
    assert headword[:3] == ("茶农", "茶農", "chánóng")
    assert (sense.gloss, sense.tag, sense.labels, sense.note) == ("grower", "n", ("rural",), "common")
    assert (sense.examples, sense.links) == (("老茶农 — an old grower",), (morphdb.Link("see", "农"),))
    assert sense.fields == {
        "definition": "one who grows tea",
        "gloss (fr)": "planteur",
        "literal-meaning": "tea farmer",
    }
    assert [(it.gloss, it.use) for it in empty.headwords("农")[0].definitions] == [
        ("farming", ("bound",)),
        ("farmer", ("bound",)),
    ]
    assert tied(empty, "茶农") == [("茶", "tea"), ("农", "farmer")]
    (suffix,) = empty.headwords("-ish")
    assert (suffix.definitions[0].use, suffix.links) == (("suffix",), (morphdb.Link("variant", "-esh"),))
    for name in ("media", "etymology proto", "date", "trait semantic-domain-ddp4", "deleted entry", "relation Whole"):
        assert name in notes
    assert "Subsenses became senses of their own: 2" in notes


def test_a_bad_entry_is_named_by_its_line(empty):
    text = FOREIGN.replace("<text>茶</text>", "<text/>")
    with pytest.raises(BadRowsError, match="line 23: the entry has no form"):
        take(empty, text)
    assert take(empty, text, skip_bad=True).added == 3


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (FOREIGN[:-3], "line 33 is not well-formed"),
        ('<!DOCTYPE lift [<!ENTITY a "b">]><lift/>', "entities"),
        ("<html/>", "not LIFT"),
        ('<?xml version="1.0" encoding="gbk"?><lift/>', "UTF-8"),
    ],
)
def test_what_is_not_lift_is_refused(empty, text, cause):
    with pytest.raises(morphdb.InputError, match=cause):
        take(empty, text, format="lift")


def _entry(forms, rest=""):
    unit = "".join(f'<form lang="{lang}"><text>{text}</text></form>' for lang, text in forms.items())
    return f"<lift><entry><lexical-unit>{unit}</lexical-unit>{rest}</entry></lift>"


@pytest.mark.parametrize(
    ("forms", "reading"),
    [
        ({"yue": "硯臺", "yue-Latn": "jin6 toi4"}, None),
        ({"zh-TW": "硯臺", "zh-Latn-TW-pinyin": "yàntái"}, "yàntái"),
        ({"zh-Hant": "硯臺", "zh-Latn-CN": "yàntái"}, "yàntái"),
    ],
)
def test_writing_systems_are_told_apart(empty, forms, reading):
    take(empty, _entry(forms, '<sense><gloss lang="en"><text>inkstone</text></gloss></sense>'))
    assert [each[:3] for each in empty.headwords("砚台")] == [("砚台", "硯臺", reading)]


def test_a_hyphenated_affix_a_narrow_category_and_definitions_in_two_languages(empty):
    said = '<form lang="en"><text>to make</text></form><form lang="fr"><text>rendre</text></form>'
    sense = f'<sense><grammatical-info value="Transitive verb"/><definition>{said}</definition></sense>'
    take(empty, _entry({"zh": "-化"}, f'<trait name="morph-type" value="suffix"/>{sense}'))
    (sense,) = empty.headwords("化")[0].definitions
    assert (sense.gloss, sense.tag, sense.use) == ("to make", "v", ("suffix",))
    assert sense.fields == {"definition (fr)": "rendre", "part of speech": "Transitive verb"}
