"""Renaming, resetting and editing many words at once."""

import pytest
from helpers import content

import morphdb
from morphdb.store import precedence, schema
from morphdb.store.queries import layers


def tables_with(kb, key):
    return {table.name for table in precedence.KEYED if layers.count(kb._store, table, key=key, source="user")}


@pytest.fixture
def described(kb):
    """A word of the user's with something in most tables."""
    kb.add("冷粹机", tag="nz,n", category="Na", frequency=7, semantic_class="Bo01", type="NounSfx", segs="冷粹_机")
    kb.define("冷粹机", pinyin="leng3 cui4 ji1", traditional="冷粹機", gloss="a brewer", examples="买一台", note="new")
    kb.define("冷粹机", gloss="its maker", fields={"register": "trade"})
    kb.add_sense("机", "Bo01", "冷粹机")
    kb.add_to_word_list("whole", "冷粹机")
    return kb


def test_renaming_moves_all_that_hangs_on_a_word(described):
    kb = described
    entry, tables, before = kb.entry("冷粹机"), tables_with(kb, "冷粹机"), content(kb.path)
    renamed = kb.rename("冷粹机", "冷萃机").entry
    assert renamed[3:] == entry[3:] and kb.entry("冷粹机") is None
    assert (tables_with(kb, "冷粹机"), tables_with(kb, "冷萃机")) == (set(), tables)
    (headword,) = kb.headwords("冷萃机")
    assert headword.traditional == "冷萃機"
    first, second = headword.definitions
    assert (first.examples, first.note, second.fields) == (("买一台",), "new", {"register": "trade"})
    assert kb.structure("冷萃机").segs == "冷萃_机"
    assert kb.check() == []
    kb.undo()
    assert content(kb.path) == before


def test_what_does_not_fit_the_new_spelling_is_named(described):
    summary = described.rename("冷粹机", "冷萃").change.summary
    assert "structures" in summary and "sense examples" in summary
    assert described.structure("冷萃") is None and described.check() == []


def test_renaming_a_word_of_a_source_copies_it_and_hides_the_old_one(kb):
    entry = kb.entry("机器")
    renamed = kb.rename("机器", "机噐").entry
    assert (renamed.gloss, renamed.tags, renamed.variant) == (entry.gloss, entry.tags, "機噐")
    assert entry.gloss and kb.entry("机器") is None


def test_renaming_to_the_other_script_changes_only_the_form(kb):
    kb.add("云栖阁", gloss="a pavilion")
    assert kb.rename("云栖阁", "雲棲閣").entry[:5:4] == ("雲棲閣", "a pavilion")


def test_renaming_never_overwrites(kb):
    with pytest.raises(morphdb.InputError, match="has an entry already"):
        kb.rename("机器", "飞机")
    with pytest.raises(morphdb.NotFoundError):
        kb.rename("云栖阁", "云栖")
    assert kb.log() == []


def test_removing_and_resetting_leave_nothing_in_any_table(described):
    described.remove("冷粹机")
    assert tables_with(described, "冷粹机") == {"entries", "word_lists"}
    described.undo()
    assert described.reset("冷粹机").entry is None
    assert tables_with(described, "冷粹机") == {"word_lists"}
    assert {schema.headwords, schema.ties, schema.english_words} <= set(precedence.ABOUT_WORDS)


@pytest.mark.parametrize(
    ("field", "said"),
    [
        ("gloss", {"gloss": "mine"}),
        ("pinyin", {"pinyin": "ji3 qi3"}),
        ("frequency", {"frequency": 3}),
        ("tag", {"tag": "v"}),
        ("category", {"category": "VC"}),
        ("class", {"semantic_class": "Bo22"}),
        ("structure", {"type": "NounSfx", "segs": "机_器"}),
        ("force", {"force": True}),
        ("apart", {"apart": True}),
    ],
)
def test_a_field_that_is_reset_follows_its_source_again(kb, field, said):
    before = content(kb.path)
    kb.add("机器", **said)
    assert kb.reset("機器", field).change
    assert content(kb.path) == before


def test_resetting_one_field_keeps_the_others_and_the_users_own_definitions(kb):
    sourced = kb.headwords("机器")[0].definitions[0].gloss
    kb.define("机器", sense=1, gloss="changed", note="kept")
    kb.define("机器", gloss="my own")
    kb.add("机器", tag="v")
    assert kb.reset("机器", "gloss").entry.tags == ("v",)
    first, *_, last = kb.headwords("机器")[0].definitions
    assert (first.gloss, first.note, last.gloss) == (sourced, "kept", "my own")
    assert kb.reset("机器", "gloss").change is None


def test_resetting_takes_back_a_removal(kb):
    entry = kb.entry("机器")
    kb.remove("机器")
    assert kb.reset("机器").entry == entry


def test_editing_a_query_is_one_change_with_a_preview(kb, cli):
    words, before = [entry.form for entry in kb.search("*机")], content(kb.path)
    preview = cli("edit", "*机", "--tag", "nz", "--dry-run").out.splitlines()
    assert [line.split()[0] for line in preview] == words and len(words) > 1
    assert all(line.endswith("→ nz") for line in preview) and content(kb.path) == before
    edited = kb.edit("*机", tag="nz")
    assert [kb.entry(word).tags for word in words] == [("nz",)] * len(words)
    assert kb.log() == [edited.change]
    assert cli("edit", "*机").status == cli("edit", " ", "--force").status == 1
