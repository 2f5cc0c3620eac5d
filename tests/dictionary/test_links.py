"""Links between words, and the user's own fields on many."""

import pytest

import morphdb
from morphdb import Backlink, InputError


@pytest.fixture
def linked(kb):
    kb.define("冷萃", gloss="cold brew", use="free", links={"antonym": "热泡", "classifier": ["杯", "壶"]})
    kb.define("冷萃", links={"see": "热泡"})
    kb.define("热泡", gloss="hot brew")
    return kb


def text(kb):
    (headword,) = kb.headwords("冷萃")
    return headword.definitions[0].text, headword.remarks


def test_links_are_added_and_an_empty_word_takes_a_kind_away(linked, cli):
    cli("define", "冷萃", "--sense", "1", "--link", "antonym=手冲", "--link", "classifier=")
    assert text(linked) == ("cold brew (antonym 热泡, 手冲)", ["see 热泡"])
    with pytest.raises(InputError, match="choose from synonym"):
        linked.define("冷萃", links={"friend": "茶"})


def test_links_show_from_both_ends_and_follow_a_rename(linked, cli):
    linked.rename("热泡", "热冲")
    assert linked.links_to("热冲") == [Backlink("see", "冷萃", None), Backlink("antonym", "冷萃", 1)]
    assert "冷萃 1. (antonym)" in cli("show", "热冲").out
    linked.undo()
    assert (linked.links_to("热冲"), len(linked.links_to("热泡"))) == ([], 2)


def test_a_removed_word_links_to_nothing(linked):
    linked.remove("冷萃")
    assert linked.links_to("热泡") == []


@pytest.mark.parametrize("name", ["out.csv", "out.xlsx", "out.jsonl"])
def test_links_and_uses_reach_another_file(linked, tmp_path, name):
    linked.export(tmp_path / name)
    with morphdb.init(tmp_path / "other.sqlite", empty=True) as other:
        other.import_file(tmp_path / name)
        assert text(other) == text(linked)
        assert other.headwords("冷萃")[0].definitions[0].use == ("free",)


def test_edit_sets_a_field_on_many_words(linked, cli):
    linked.add("冷泡")
    cli("edit", "冷?", "source:user", "--field", "subject=coffee")
    assert {each.form for each in linked.search("field:subject=coffee")} == {"冷萃", "冷泡"}
    assert text(linked)[0].startswith("cold brew")
    linked.edit("field:subject=coffee", fields={"subject": ""})
    assert linked.search("field:subject=coffee") == []
