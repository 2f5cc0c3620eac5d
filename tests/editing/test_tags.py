"""The user's own tags, and words that keep their entry but are not cut whole."""

import shutil

import pytest
from helpers import content

import morphdb
from morphdb.starter import ingredients

TEXT = "我们在云栖阁喝茶"


def tags(kb, text=TEXT, *arguments, **options):
    return {token.text: token.pos for token in kb.segment(text, *arguments, **options)}


@pytest.fixture
def tagged(kb):
    kb.add_tag("品牌", "nz")
    kb.add("雲棲閣", tag="品牌", force=True)
    return kb


@pytest.mark.parametrize("method", ["perceptron", "hmm", "hmm-plain"])
def test_the_tagger_prints_an_own_tag_under_every_profile(tagged, method):
    for profile in tagged.profiles():
        assert tags(tagged, TEXT, profile.name, method=method)["云栖阁"] == "品牌"
    assert "\t云栖阁\tPROPN\t品牌\t" in tagged.render(TEXT, "conllu", method=method)
    assert tagged.entry("云栖阁").tags == ("品牌",)
    assert [entry.key for entry in tagged.search("tag:品牌")] == ["云栖阁"]


def test_xml_has_the_own_tag_and_can_be_cut_again(tagged):
    line = tagged.render(TEXT, "xml")
    assert line.count('pos="品牌"') == 1
    assert tagged.recut(line, "xml", "max") == tagged.segment(TEXT, "max")


def test_rules_and_categories_go_by_the_built_in_tag(kb):
    def answers():
        return kb.cut("云栖们来了", "max"), kb.analyze("云栖").category

    kb.add("云栖", tag="n")
    as_noun = answers()
    assert as_noun[0][0] == "云栖们"
    kb.add_tag("role", "n")
    kb.add("云栖", tag="role")
    assert answers() == as_noun
    assert kb.segment("云栖们来了", "max")[0].children[0].pos == "role"
    kb.add_tag("role", "d")
    assert answers()[1] != as_noun[1]


def test_names_are_joined_by_the_built_in_tag(own_starter):
    own_starter.add_tag("hero", "nr")
    own_starter.add("砚舟", tag="hero")
    assert "李砚舟" in own_starter.cut("昨天李砚舟来了")
    assert tags(own_starter, "昨天李砚舟来了", "pku")["砚舟"] == "hero"


def test_removing_a_tag_leaves_its_words_the_built_in_one(tagged):
    tagged.add("云栖", tag="品牌,n,nz")
    assert tagged.own_tags()[0][::3] == ("品牌", 2)
    before = content(tagged.path)
    tagged.remove_tag("品牌")
    assert (tags(tagged)["云栖阁"], tagged.entry("云栖").tags, tagged.own_tags()) == ("nz", ("nz", "n"), [])
    tagged.undo()
    assert content(tagged.path) == before
    assert tags(tagged)["云栖阁"] == "品牌"


@pytest.mark.parametrize(
    ("name", "like"), [("n", "v"), ("Na", "n"), ("a b", "n"), ("a/b", "n"), ("7", "n"), ("ok", "zz")]
)
def test_a_bad_declaration_is_refused(kb, name, like):
    with pytest.raises(morphdb.InputError):
        kb.add_tag(name, like)
    assert kb.log() == []


@pytest.mark.parametrize("way", ["merge", "mine", "whole"])
def test_dumps_and_merges_carry_own_tags(tagged, mini_path, tmp_path, way):
    with morphdb.open(shutil.copyfile(mini_path, tmp_path / "other.sqlite")) as other:
        other.add_tag("drug", "n")
        if way == "merge":
            assert "tags" in {difference.table for difference in other.diff(tagged.path)}
            other.merge(tagged.path)
        else:
            tagged.export(tmp_path / "dump.jsonl", mine=way == "mine")
            other.import_file(tmp_path / "dump.jsonl")
        assert [tag.name for tag in other.own_tags()] == ["drug", "品牌"]
        assert tags(other)["云栖阁"] == "品牌"
        assert other.check() == []


def test_upgrading_keeps_own_tags(tagged, mini_ingredients, monkeypatch):
    monkeypatch.setattr(ingredients, "installed", lambda only_open: mini_ingredients)
    tagged.upgrade()
    assert tags(tagged)["云栖阁"] == "品牌"


def test_a_word_that_is_kept_apart_has_its_entry_but_is_not_cut_whole(kb):
    before = kb.entry("高速公路")
    assert "高速公路" in kb.cut("高速公路已经开放")
    kb.add("高速公路", force=True)
    kb.add("高速公路", apart=True)
    assert kb.entry("高速公路")[:-1] == before[:-1] and kb.is_apart("高速公路")
    for profile in kb.profiles():
        assert "高速公路" not in kb.cut("高速公路已经开放", profile.name)
    assert "kept apart, so it is not cut whole" in [reason.why for reason in kb.explain("高速公路已经开放")]
    kb.add("高速公路", apart=False)
    assert "高速公路" in kb.cut("高速公路已经开放")
    with pytest.raises(morphdb.InputError, match="both"):
        kb.add("高速公路", apart=True, force=True)


def test_the_commands(cli):
    assert "tag add drug" in cli("add", "布洛芬", "--tag", "drug").err
    cli("tag", "add", "drug", "--like", "n", "--description", "a medicine")
    cli("add", "布洛芬", "--tag", "drug")
    assert cli("tag", "list").out == "drug  n  1  a medicine\n"
    cli("add", "布洛芬", "--apart")
    assert "never cut whole" in cli("show", "布洛芬").out
    assert cli("tag", "remove", "n").status == 1
    assert "its words get n" in cli("tag", "remove", "drug").err
