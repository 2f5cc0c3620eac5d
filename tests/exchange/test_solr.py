"""The thesaurus's synonyms in Solr's format."""

import pytest
from exchange_helpers import take


def test_only_synonyms_are_written_folded_and_escaped(kb, tmp_path):
    listing = "Bo09A01= 電腦 电脑 PC 1,2=>3\nBo09A02# 鼠标 键盘\nBo09A03= 孤词\nBo09A04@ 云栖阁\n"
    (tmp_path / "cilin.txt").write_text(listing, encoding="utf-8")
    kb.import_file(tmp_path / "cilin.txt", source="trade")
    assert kb.export(tmp_path / "synonyms.txt", format="solr", source="trade").rows == 1
    assert (tmp_path / "synonyms.txt").read_text("utf-8") == "电脑, pc, 1\\,2\\=>3\n"
    assert kb.import_file(tmp_path / "synonyms.txt").change is None


@pytest.mark.parametrize("source", [None, "shop"])
def test_synonyms_come_in(kb, cli, source):
    text = "# ours\n松林, 松树林, a\\,b\n竹林 => 竹海\n机, 机器, 机械, 机具\n"
    assert take(kb, text, format="solr", source=source).format == "solr"
    groups = [set(line.split(", ")) for line in cli("export", "-", "--format", "solr").out.splitlines()]
    assert {"松林", "松树林", "a\\,b"} in groups and {"竹林", "竹海"} in groups
    assert [group for group in groups if "机械" in group] == [{"机", "机器", "机械", "机具"}]
    assert take(kb, text, format="solr", source=source).change is None


def test_simplified_words_keep_their_spelling(kb, cli):
    take(kb, "Bo09A01= 著名 聞名\n")
    assert "著名, 闻名\n" in cli("export", "-", "--format", "solr").out


def test_a_word_of_the_user_comes_with_its_whole_class(kb, cli):
    kb.add_class("Bo01A01=", words=["机具"])
    assert sorted(cli("export", "-", "--format", "solr", "--mine").out.strip().split(", ")) == [
        "机",
        "机具",
        "机器",
        "机械",
    ]
    assert "机具" in cli("export", "-", "--format", "solr").out


def test_a_new_group_stands_in_the_class_of_its_words_and_only_without_any_under_z(kb):
    guessed = kb.analyze("焙茶机").semantic_class
    notes = take(kb, "焙茶机, 烘茶机\nipod, i-pod\ntv, telly\n", format="solr").notes
    assert kb.analyze("焙茶机").semantic_class.startswith(guessed)
    assert [kb.word_classes(word)[0].code for word in ("ipod", "telly")] == ["Za01A01=", "Za02A01="]
    assert "unclassified" in kb.semantic_class("Z").label
    assert "No class could be found for these groups, so they stand under Z: ipod, tv." in notes
