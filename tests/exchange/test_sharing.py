"""Whether a file may be passed on."""

from pathlib import Path

import pytest
from exchange_helpers import take

CORPUS = (Path(__file__).parents[1] / "data/mini/corpus.txt").read_text(encoding="utf-8") * 12


def test_the_starter_names_what_keeps_it_from_being_passed_on(kb, cli, tmp_path):
    restricted = {source.name for source in kb.sources() if source.sharing == "restricted"}
    assert restricted == {"peoples-daily", "cilin", "derived"}
    line = "May not be passed on without permission for peoples-daily, cilin."
    assert line in cli("info").out
    assert line in cli("pack", tmp_path / "out.sqlite").out


def test_an_import_declares_its_sharing_and_a_refresh_keeps_it(empty):
    assert empty.info().sharing == "May be passed on under MIT."
    take(empty, "云栖阁\n", format="words", source="halls", terms="CC BY 4.0")
    assert empty.info().sharing == "May be passed on under MIT, but only if the terms of halls allow it."
    take(empty, "云栖阁\n", format="words", source="halls", sharing="open")
    take(empty, "听雨轩\n", format="words", source="halls")
    assert empty.info().sharing == "May be passed on under CC BY 4.0 and MIT."


def test_what_was_learned_from_a_restricted_source_is_restricted_until_it_is_learned_afresh(empty, tmp_path):
    take(empty, CORPUS, source="lent", sharing="restricted")
    empty.train("tagging")
    empty.drop_source("lent")
    empty.train("english")
    assert empty.info().sharing.startswith("May not be passed on: it was trained on a restricted source")
    empty.train(force=True)
    assert empty.info().sharing.startswith("May not be passed on: its history holds a restricted source")
    assert empty.pack(tmp_path / "all.sqlite", history=True).sharing == empty.info().sharing
    assert empty.pack(tmp_path / "out.sqlite").sharing == "May be passed on under MIT."


def test_a_corpus_is_restricted_as_a_source_unless_it_is_called_open(empty):
    assert "`sharing='open'`" in " ".join(take(empty, CORPUS, source="lent").notes)
    assert empty.info().sharing == "May not be passed on without permission for lent."
    take(empty, CORPUS, source="lent", sharing="open", terms="CC0")
    assert empty.pack(empty.path.with_name("out.sqlite")).sharing == "May be passed on under CC0 and MIT."


def test_one_sentence_is_enough_to_train_on(empty):
    """A character that is seen once gets no weights of its own, so the cut itself cannot be known."""
    take(empty, "我们/r 喝/v 茶/n 。/w\n")
    assert empty.train("tagging")
    assert "".join(empty.cut("我们喝茶。")) == "我们喝茶。"


def test_a_corpus_of_ones_own_is_a_condition_also_once_only_the_models_are_left(empty, tmp_path):
    take(empty, "我们/r 喝/v 茶/n 。/w\n他们/r 喝/v 茶/n 。/w\n我们/r 买/v 茶/n 。/w\n他们/r 买/v 。/w\n")
    assert empty.info().sharing.endswith("but only if the terms of the corpus that you imported allow it.")
    empty.train("tagging")
    assert empty.cut("我们喝茶。") == ["我们", "喝", "茶", "。"]
    assert empty.pack(tmp_path / "out.sqlite").sharing.endswith("the terms of what it was trained on allow it.")


def test_cilin_is_kept_apart_and_no_second_file_replaces_it(empty):
    take(empty, "Bo01A01= 机器 机械\n")
    take(empty, "Bo02A01= 砚台 砚池\n")
    assert take(empty, "Bo01A01= 机器 机械\r\n").change is None
    assert [each.sharing for each in empty.sources() if each.name.startswith("cilin-")] == ["restricted"] * 2
    assert empty.info().sharing.startswith("May not be passed on without permission for cilin-")
    assert empty.word_classes("机械") and empty.word_classes("砚池")


def test_a_dropped_thesaurus_leaves_no_words_behind(empty, tmp_path):
    take(empty, "Bo01A01= 魑魅机 机械\nBo02A01= 魍魉机 砚池\n", source="lent")
    empty.add("云机", semantic_class="Bo01A01=")
    empty.remove_class("Bo02")
    empty.drop_source("lent")
    assert empty.pack(out := tmp_path / "out.sqlite").sharing == "May be passed on under MIT."
    assert [word for word in ("魑魅机", "魍魉机", "云机") if word.encode() in out.read_bytes()] == ["云机"]


@pytest.mark.parametrize("by_dump", [False, True])
def test_a_note_or_a_tie_takes_no_restricted_wording_along(kb, empty, tmp_path, by_dump):
    (bought := tmp_path / "bought.u8").write_text("機 机 [ji1] /a bought wording/\n", "utf-8")
    kb.import_file(bought, source="bought", sharing="restricted")
    (number,) = (each.number for each in kb.headwords("机")[0].definitions if each.gloss == "a bought wording")
    kb.define("机", sense=number, note="my own note")
    kb.tie("飞机", "机", sense=number)
    kb.export(dump := tmp_path / "mine.jsonl", mine=True)
    empty.merge(dump if by_dump else kb.path)
    assert b"my own note" in empty.path.read_bytes()
    assert b"bought wording" not in empty.path.read_bytes() + dump.read_bytes()

    kb.import_file(dump)
    kb.drop_source("bought")
    assert "my own note" in [each.note for each in kb.headwords("机")[0].definitions]
