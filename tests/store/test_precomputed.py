"""Precomputed values are what their tables give, whatever has been edited since training."""

import shutil
import zlib

import pytest

import morphdb
from morphdb.semantics import knowledge
from morphdb.store import schema
from morphdb.store.history import edits
from morphdb.store.queries import compounds

PRECOMPUTED = [knowledge.SENSES, knowledge.LABELS, knowledge.GROUPS]
PRECOMPUTED += [compounds.AFFIXES, compounds.PRODUCTIVITY, compounds.ASSOCIATIONS]
WORDS = ["豆浆机", "巡逻机", "飞机", "钢琴家", "打碎", "茶杯", "搅拌机"]


def in_use(kb):
    return [hasattr(each.reader(kb._store, list), "func") for each in PRECOMPUTED]


def answers(kb):
    return list(kb.analyze_all(WORDS, explain=True))


def from_the_tables(kb, tmp_path):
    with morphdb.open(shutil.copyfile(kb.path, tmp_path / "plain.sqlite")) as plain:
        with edits.edit(plain._store, "drop the precomputed values") as edit:
            for each in PRECOMPUTED:
                edit.delete(schema.models, name=each.model.name)
        return answers(plain)


@pytest.mark.parametrize(
    "edit",
    [
        lambda kb: kb.remove(kb.analyze("豆浆机").examples[0]),
        lambda kb: kb.remove_class(kb.analyze("豆浆机").semantic_class),
        lambda kb: kb.add_class("Bo22A01=", words=["豆浆机"]),
        lambda kb: kb.add_affix("机", "suffix", "Nc", makes="Nc"),
        lambda kb: kb.add("打印", semantic_class="Br12"),
        lambda kb: kb.add_sense("机", "Bp07"),
    ],
)
def test_an_edit_counts_at_once_and_its_undoing_too(own_starter, tmp_path, edit):
    before = answers(own_starter)
    assert all(in_use(own_starter))
    edit(own_starter)
    assert answers(own_starter) == from_the_tables(own_starter, tmp_path) != before
    own_starter.undo()
    assert all(in_use(own_starter)) and answers(own_starter) == before


def test_training_writes_the_edits_down_and_other_words_leave_them_in_use(kb, tmp_path):
    kb.add_affix("机", "suffix", "Nc", makes="Nc")
    kb.remove("飞机")
    assert not all(in_use(kb))
    kb.train(["semantics", "compounds"])
    kb.add("云栖阁")
    kb.remove("云栖阁")
    assert all(in_use(kb)) and answers(kb) == from_the_tables(kb, tmp_path)


def test_the_users_classes_and_senses_leave_the_other_values_in_use(kb, tmp_path):
    kb.add("豆浆", semantic_class="Bo22")
    kb.remove_sense("机", "Bo01")
    assert all(in_use(kb)) and answers(kb) == from_the_tables(kb, tmp_path)
    kb.train("semantics")
    kb.revert(kb.log()[1].id)
    assert all(in_use(kb)) and answers(kb) == from_the_tables(kb, tmp_path)


@pytest.mark.parametrize("values", [b"no stream", zlib.compress(b"[1]" * 100_000)])
def test_damaged_values_are_refused(kb, values):
    with edits.edit(kb._store, "damage") as edit:
        row = compounds.AFFIXES.model.name, "values", "B", zlib.crc32(values), values
        edit.put_many(list(schema.models.c), [row])
    with pytest.raises(morphdb.StoreError, match="morphdb train"):
        answers(kb)
