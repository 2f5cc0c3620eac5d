"""Stored readings are what their tables give, whatever has been edited since training, and most of them stay in use."""

import lzma
import random
import shutil
import sqlite3
import zlib
from contextlib import closing, suppress
from itertools import accumulate
from pathlib import Path

import pytest

import morphdb
from morphdb.formats import dump
from morphdb.semantics import knowledge
from morphdb.starter import ingredients
from morphdb.store import jsons, schema
from morphdb.store.history import edits
from morphdb.store.queries import compounds, glosses, layers, lexemes
from morphdb.store.queries.search.listing import keys_holding
from morphdb.store.rows import CLASS, TAG
from morphdb.tagging.kernels.terms import STATED
from morphdb.trees import structure
from morphdb.trees.cut_table import MODEL, CutTable

PRECOMPUTED = (*knowledge.PRECOMPUTED, *compounds.PRECOMPUTED)
WORDS = ["豆浆机", "巡逻机", "飞机", "钢琴家", "打碎", "茶杯", "搅拌机"]
OLD = Path(__file__).parents[1] / "data" / "format_0007" / "colleague.sqlite.xz"


def rows(kb, query):
    with closing(sqlite3.connect(kb.path)) as db:
        return db.execute(query).fetchall()


def stale_keys(kb, monkeypatch):
    """Those that have a value and read it from the tables, each with its model."""
    found = set()
    with monkeypatch.context() as patch:
        for each in PRECOMPUTED:
            read, asked = each.read, []
            patch.setattr(each, "read", lambda _, key, asked=asked: asked.append(key) or [])
            list(map(each.reader(kb._store, list), each.keys(kb._store)))
            found |= {(each.model.name, key) for key in asked if read(kb._store, key)}
    return found


def answers(kb):
    return list(kb.analyze_all(WORDS, explain=True))


def from_the_tables(kb, tmp_path):
    with morphdb.open(shutil.copyfile(kb.path, tmp_path / "plain.sqlite")) as plain:
        with edits.edit(plain._store, "drop the precomputed values") as edit:
            for each in PRECOMPUTED:
                edit.delete(schema.models, name=each.model.name)
        return answers(plain)


def test_an_edit_counts_at_once_and_leaves_the_other_keys_in_use(own_starter, tmp_path, monkeypatch):
    kb, before = own_starter, answers(own_starter)
    guess = kb.analyze("豆浆机")
    assert not stale_keys(kb, monkeypatch)
    for edit in (
        lambda: kb.remove(guess.examples[0]),
        lambda: kb.remove_class(guess.semantic_class),
        lambda: kb.add_class("Bo22A01=", words=["豆浆机"]),
        lambda: kb.add_affix("机", "suffix", "Nc", makes="Nc"),
        lambda: kb.add("打印", semantic_class="Br12"),
        lambda: kb.add_sense("机", "Bp07"),
    ):
        edit()
        assert answers(kb) == from_the_tables(kb, tmp_path) != before
        assert 0 < len(stale_keys(kb, monkeypatch)) < 1000  # of some 40,000
        kb.undo()
        assert not stale_keys(kb, monkeypatch) and answers(kb) == before


def test_training_writes_the_edits_down(kb, monkeypatch):
    kb.add_affix("机", "suffix", "Nc", makes="Nc")
    assert stale_keys(kb, monkeypatch) == {("compound affixes", "机")}
    removal = kb.remove("飞机")
    assert ("thesaurus senses", "ABCD 机") in stale_keys(kb, monkeypatch)
    kb.train(["semantics", "compounds"])
    kb.add("云栖阁")
    kb.remove("云栖阁")
    assert not stale_keys(kb, monkeypatch)
    kb.revert(removal.change.id)
    assert stale_keys(kb, monkeypatch) == {("thesaurus groups", kb.word_classes("飞机")[0].code)}


class Editor:
    """Makes random edits of all that a stored reading rests on."""

    def __init__(self, kb, seed, folder):
        self.kb, self.random, self.folder = kb, random.Random(seed), folder
        self.done = set()
        self.members = rows(kb, "SELECT key, code FROM class_members")
        self.examples = rows(kb, "SELECT head, code, key FROM sense_examples")
        self.long = [
            key for (key,) in rows(kb, "SELECT DISTINCT key FROM entries WHERE length(key) > 2 AND key > '一'")
        ]

    def edit(self, kb):
        pick = self.random.choice
        (member, group), (head, code, example), long = pick(self.members), pick(self.examples), pick(self.long)
        word = pick([member, head, example, example.replace(head, "", 1), example[0], long[:2], long[1:]])
        position, form = pick([("suffix", long[-1]), ("prefix", long[0]), ("infix", long[1])])
        return pick(
            [
                lambda: kb.add(word, semantic_class=group),
                lambda: kb.add(word + head, semantic_class=code, tag="n", frequency=9000),
                lambda: kb.remove(word),
                lambda: kb.reset(word),
                lambda: kb.define(head[0], gloss=f"to {code}"),
                lambda: kb.add(head[0], gloss=f"a {code}", category="Nc", tag="vn"),
                lambda: kb.remove_structure(long),
                lambda: kb.rename(example, word + head),
                lambda: kb.add_class(code + "Z", "a new class", [word]),
                lambda: kb.remove_class(group, [member]),
                lambda: kb.remove_class(pick([group, group[:5], code])),
                lambda: kb.add_sense(head, pick([code, group[:4]]), [word + head]),
                lambda: kb.remove_sense(head, code, pick([[], [example]])),
                lambda: kb.add_affix(form, position, pick(["Na", "VC"]), makes=pick([None, "Nc"])),
                lambda: kb.remove_affix(form, position),
                lambda: kb.set_structure(long, "NounPfx", f"{long[0]}_{long[1:]}"),
                lambda: kb.add_to_word_list(pick(["whole", "pair"]), pick([long, long[:2], long[1:]])),
                lambda: kb.set_grammar(
                    "quantities", "mine", {"expression": "(.)(..)", "tags": "Neu Na", "category": "Na"}
                ),
                lambda: kb.remove_grammar("reduplications", pick(["AA+BB", "AA+B", "A+BB"])),
            ]
        )()

    def import_source(self):
        (_, group), (head, _, example), long = map(self.random.choice, (self.members, self.examples, self.long))
        source = self.random.choice(["one", "one", "two"])
        found = [
            {"table": "sources", "name": source, "kind": "imported", "rank": self.random.randrange(100, 200)},
            *({"table": "class_members", "key": key, "code": group, "form": key} for key in (head, example[0])),
            {"table": "affixes", "key": long[1], "position": "infix", "category": "D", "form": long[1]},
            {"table": "headwords", "key": head[0], "id": 7},
            {"table": "definitions", "key": head[0], "headword": 7, "id": 1, "gloss": group},
            {"table": "categories", "key": example, "tagset": "pku", "tag": "nz"},
            {"table": "word_lists", "list": "whole", "key": long},
        ]
        lines = [jsons.encoded(row | {"source": source} if at else row) for at, row in enumerate(found)]
        (path := self.folder / "source.jsonl").write_text("\n".join([dump.header(), *lines]), encoding="utf-8")
        return self.kb.import_file(path).change

    def merge(self):
        with morphdb.open(shutil.copyfile(self.kb.path, self.folder / "theirs.sqlite")) as theirs:
            self.edit(theirs)
        return self.kb.merge(theirs.path)

    def steps(self, rounds):
        """Yields after each. `done` gathers the kinds that took effect."""
        kb, pick = self.kb, self.random.choice
        kinds = {
            **{f"edit {number}": lambda: self.edit(kb) for number in range(7)},
            "undo": kb.undo,
            "undo and redo": lambda: (kb.undo(), kb.redo()),
            "revert": lambda: kb.revert(pick([1, *(change.id for change in kb.log())])),
            "merge": self.merge,
            "import": self.import_source,
            "drop": lambda: kb.drop_source(pick(["one", *(it.name for it in kb.sources() if it.kind == "imported")])),
            "train": lambda: kb.train(["semantics", *pick([[], ["trees"]])]),
        }
        for _ in range(rounds):
            for kind in self.random.sample(sorted(kinds), len(kinds)):
                with suppress(morphdb.InputError, morphdb.NotFoundError):
                    if kinds[kind]():
                        self.done.add(kind)
                    yield


def assert_records_follow_precedence(kb):
    """A word's record picks its rows by itself, and must pick those that SQL does."""
    keys = {key for (key,) in rows(kb, "SELECT key FROM entries UNION SELECT key FROM class_members")}
    found = lexemes.rows(kb._store, sorted(keys))
    for kind, field in ((TAG, schema.categories.c.tag), (CLASS, schema.class_members.c.code)):
        in_force = layers.in_force(kb._store, (field.table.c.key, field.table.c.source, field))
        ours = [(key, source, value) for key, its, source, value, *_ in found if its == kind]
        assert sorted(ours) == sorted(row for row in in_force if row[0] in keys)


def assert_true_to_the_tables(kb, keys, words):
    """`keys` gathers all that each model has had, since a stale one may have no rows any more."""
    store = kb._store
    for each in PRECOMPUTED:
        stored, afresh = (each.reader(store, jsons.encoded, afresh) for afresh in (False, True))
        keys.setdefault(each, set()).update(each.keys(store))
        assert [key for key in keys[each] if stored(key) != afresh(key)] == [], each.model.name
    table = CutTable(store, structures := structure.load(store))
    places = {word: accumulate(map(len, structures.of(word).parts[:-1])) for word in words}
    assert [word for word in words if table.cuts(word) & ~STATED != sum(1 << at for at in places[word])] == []
    assert_records_follow_precedence(kb)
    listed = {key for (key,) in rows(kb, "SELECT key FROM entries WHERE instr(key, '机')")}
    assert set(keys_holding(store, "机", 10_000)) == listed


def test_stored_readings_follow_random_edits(kb, tmp_path):
    editor, keys = Editor(kb, 1, tmp_path), {}
    for _ in editor.steps(5):
        assert_true_to_the_tables(kb, keys, editor.long)
    assert len(editor.done) == 14


def test_stored_readings_follow_an_upgrade_and_its_undoing(kb, tmp_path, mini_ingredients, monkeypatch):
    editor, keys = Editor(kb, 7, tmp_path), {}
    list(editor.steps(1))
    monkeypatch.setattr(ingredients, "installed", lambda only_open: mini_ingredients)
    kb.upgrade()
    assert not stale_keys(kb, monkeypatch)
    first = kb.log()[0].id
    for change in kb.log():
        assert_true_to_the_tables(kb, keys, editor.long)
        with suppress(morphdb.InputError):
            kb.revert(change.id) if change.id < first else None
    with suppress(morphdb.NotFoundError):
        while kb.undo():
            assert_true_to_the_tables(kb, keys, editor.long)


def test_a_packed_copy_keeps_its_readings_but_no_edit_that_was_taken_back(kb, tmp_path, monkeypatch):
    secrets = [kb.add_affix("密谋", "suffix", "Na"), kb.add_class("Bo22", words=["密谋机"])]
    kb.train(["semantics", "compounds", "trees"])
    for change in secrets:
        kb.revert(change.id)
    with morphdb.open(kb.pack(tmp_path / "packed.sqlite").path) as packed:
        assert not stale_keys(packed, monkeypatch)
        assert not any(
            "密谋".encode() in data for (data,) in rows(packed, "SELECT data FROM models WHERE part='state'")
        )
    assert any("密谋".encode() in data for (data,) in rows(kb, "SELECT data FROM models WHERE part = 'state'"))


def damage(kb, part, data):
    with edits.edit(kb._store, "damage") as edit:
        edit.put_many(list(schema.models.c), [(compounds.AFFIXES.model.name, part, "B", zlib.crc32(data), data)])


@pytest.mark.parametrize("values", [b"no stream", zlib.compress(b"[1]" * 100_000)])
def test_damaged_values_are_refused(kb, values):
    damage(kb, "values", values)
    with pytest.raises(morphdb.StoreError, match="morphdb train"):
        answers(kb)


@pytest.mark.parametrize("state", ["12 0", '{"affixes":[0,""]}', '{"affixes":[COUNT,"1"]}', '{"affixes":7}'])
def test_values_with_a_state_that_does_not_fit_are_not_used(kb, monkeypatch, state):
    before, ((count,),) = answers(kb), rows(kb, "SELECT count(*) FROM affixes")
    damage(kb, "state", state.replace("COUNT", str(count)).encode())
    assert ("compound affixes", "机") in stale_keys(kb, monkeypatch) and answers(kb) == before


@pytest.mark.parametrize("trained_on_edits", [False, True])
def test_the_values_of_an_old_file_are_kept_unless_they_rest_on_edits(tmp_path, trained_on_edits):
    (path := tmp_path / "old.sqlite").write_bytes(lzma.decompress(OLD.read_bytes()))
    names = {each.model.name for each in PRECOMPUTED} - {glosses.CHARACTERS.model.name}
    with closing(sqlite3.connect(path)) as db, db:
        db.execute("DELETE FROM change_steps WHERE table_name = 'models'")
        if trained_on_edits:
            row = b"1 77", zlib.crc32(b"1 77"), compounds.AFFIXES.model.name
            db.execute("UPDATE models SET data = ?, checksum = ? WHERE name = ? AND part = 'state'", row)
            names.remove(compounds.AFFIXES.model.name)
    with morphdb.open(path) as kb:
        assert {name for (name,) in rows(kb, "SELECT name FROM models WHERE part = 'state'")} == {*names, MODEL.name}
        assert_true_to_the_tables(kb, {}, WORDS)
        assert not any(each.holds_withdrawn_edits(kb._store) for each in PRECOMPUTED)
