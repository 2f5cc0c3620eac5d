import sqlite3
from contextlib import ExitStack, closing

import pytest
from exchange_helpers import copy_of, dump, said, take

import morphdb
from morphdb.results.exchange import Difference
from morphdb.store import schema
from morphdb.store.history import divergence, edits, tracking


@pytest.fixture
def other(mini_path, tmp_path):
    with copy_of(mini_path, tmp_path, "other.sqlite") as opened:
        yield opened


def test_edits_are_carried_over_as_one_change(kb, other):
    kb.add("观云台")
    before = dump(kb)
    other.add("雲棲閣", tag="nz")
    other.remove("学校")
    other.pin("我们 喝 茶")
    untouched = other.path.read_bytes()
    assert kb.merge(other.path, dry_run=True).taken
    assert dump(kb) == before
    merged = kb.merge(other.path)
    assert ({each.subject for each in merged.taken if each.table == "entries"}, merged.conflicts) == (
        {"雲棲閣", "学校"},
        (),
    )
    assert (kb.entry("云栖阁").tags, kb.entry("学校"), len(kb.pins())) == (("nz",), None, 1)
    assert kb.diff(other.path) == [Difference("mine", "entries", "观云台", "added", None)]
    assert kb.merge(other.path).change is None
    assert other.path.read_bytes() == untouched
    kb.undo()
    assert dump(kb) == before


def test_different_fields_of_a_word_are_combined(kb, other):
    kb.add("云栖阁", frequency=5, tag="nz")
    other.add("雲棲閣", pinyin="yun2 qi1 ge2", force=True, category="Nc")
    assert not kb.merge(other.path).conflicts
    (entry,) = kb.search("pinyin:yunqige")
    assert (entry.form, entry.frequency, entry.forced, entry.tags, entry.categories) == (
        "云栖阁",
        5,
        True,
        ("nz",),
        ("Nc",),
    )


def test_conflicts_are_reported_and_left_until_a_side_is_preferred(kb, other):
    kb.add("云栖阁", tag="nz", frequency=5, gloss="a hall")
    other.add("云栖阁", tag="ns", frequency=9)
    merged = kb.merge(other.path)
    assert merged.change is None
    assert [each[3:] for each in merged.conflicts] == [
        ("frequency 5", "frequency 9"),
        ("pku nz", "pku ns"),
    ]
    kb.merge(other.path, prefer="theirs")
    entry = kb.entry("云栖阁")
    assert (entry.tags, entry.frequency, entry.gloss) == (("ns",), 9, "a hall")


def test_a_removal_conflicts_with_the_whole_word(kb, other):
    kb.remove("学校")
    other.add("学校", tag="ns")
    assert kb.merge(other.path).change is other.merge(kb.path).change is None
    other.merge(kb.path, prefer="theirs")
    assert said(other) == said(kb)
    other.undo()
    kb.merge(other.path, prefer="theirs")
    assert kb.entry("学校").tags == ("ns",)


def test_between_copies_an_edit_on_one_side_is_no_conflict(kb, tmp_path):
    take(kb, "云栖阁 nz\n观云台 nz\n听雨轩 nz\n茶博士 n\n")
    kb.pin("我们 喝 茶")
    with copy_of(kb.path, tmp_path) as copy:
        copy.add("云栖阁", tag="ns")
        copy.remove("茶博士")
        copy.unpin("我们喝茶")
        copy.add("听雨轩", tag="n")
        kb.add("观云台", tag="ns")
        kb.add("听雨轩", tag="ns")
        assert [each.subject for each in kb.merge(copy.path).conflicts] == ["听雨轩"]
    assert [kb.entry(word).tags for word in ("云栖阁", "观云台", "听雨轩")] == [("ns",)] * 3
    assert (kb.entry("茶博士"), kb.pins()) == (None, [])


def test_a_merged_class_member_brings_its_class(kb, other):
    take(other, "Bo99A01= 观云台\n", source="halls")
    other.add_class("Bo99A01=", words=["云栖阁"])
    merged = kb.merge(other.path)
    assert [member.word for member in kb.class_members("Bo99")] == ["云栖阁"]
    assert "halls" in merged.notes[0]


def test_a_dump_can_be_the_other_side(kb, other, tmp_path):
    other.add("云栖阁", tag="nz")
    other.export(tmp_path / "theirs.jsonl", mine=True)
    assert kb.diff(tmp_path / "theirs.jsonl") == kb.diff(other.path)
    kb.merge(tmp_path / "theirs.jsonl")
    assert kb.diff(other.path) == kb.diff(kb.path) == []


def test_what_cannot_be_merged(kb, tmp_path):
    (tmp_path / "list.txt").write_text("tea\n" * 100)
    for name, message in (("list.txt", "not a morphdb knowledge base"), ("missing", "does not exist")):
        with pytest.raises(morphdb.Error, match=message):
            kb.merge(tmp_path / name)


def test_open_conflicts_fail_the_command(kb, other, cli):
    kb.add("云栖阁", tag="nz")
    other.add("云栖阁", tag="ns")
    other.add("观云台")
    assert [line[0] for line in cli("diff", other.path).out.splitlines()] == ["!", "+"]
    result = cli("merge", other.path)
    assert (result.status, "conflict | mine: pku nz | theirs: pku ns" in result.out) == (1, True)
    assert kb.entry("观云台")
    assert cli("merge", other.path, "--prefer", "mine").status == 0


@pytest.fixture(params=["copy", "dump", "packed"])
def part(request, empty, tmp_path):
    """Gives a copy of `empty` as it is then, and a function that merges the copy back, as a file or as a dump."""
    with ExitStack() as stack:

        def parted():
            empty.pack(tmp_path / "b.sqlite", history=request.param != "packed")
            copy = stack.enter_context(morphdb.open(tmp_path / "b.sqlite"))

            def merge(**options):
                if request.param == "dump":
                    copy.export(tmp_path / "b.jsonl", mine=True)
                else:
                    copy.pack(tmp_path / "b.jsonl", history=request.param == "copy", overwrite=True)
                return empty.merge(tmp_path / "b.jsonl", **options)

            return copy, merge

        yield parted


def test_what_one_side_took_back_stays_so(empty, part):
    empty.add("云栖阁", force=True, gloss="a hall", frequency=5)
    empty.add("观云台", force=True, tag="ns")
    copy, merge = part()
    empty.add("云栖阁", force=False)
    empty.add("观云台", gloss="a terrace")
    with copy.together("several"):
        copy.add("云栖阁", pinyin="yun2 qi1 ge2", gloss="", frequency=9)
        copy.add("观云台", force=False, tag="")
    assert not merge().conflicts
    hall, terrace = empty.entry("云栖阁"), empty.entry("观云台")
    assert (hall.forced, hall.pinyin, hall.gloss, hall.frequency) == (False, "yún qī gé", None, 9)
    assert (terrace.forced, terrace.tags, terrace.gloss) == (False, (), "a terrace")


def test_each_conflict_is_settled_alone_and_once(empty, part):
    take(empty, "云栖阁 5 nz\n")
    copy, merge = part()
    empty.add("云栖阁", frequency=7, gloss="a hall", tag="ns")
    copy.add("云栖阁", frequency=9, gloss="a teahouse", tag="n", pinyin="yun2 qi1 ge2")
    frequency, gloss, tag = sorted(merge(dry_run=True).conflicts, key=lambda each: each.mine)
    assert gloss[3:] == ("gloss a hall", "gloss a teahouse")
    merge(settle={frequency: "mine", gloss: "theirs"})
    entry = empty.entry("云栖阁")
    assert (entry.frequency, entry.gloss, entry.pinyin, entry.tags) == (7, "a teahouse", "yún qī gé", ("ns",))
    with pytest.raises(morphdb.InputError, match="云栖阁, which is no conflict"):
        merge(settle={gloss: "mine"})
    assert merge(prefer="mine").conflicts == (tag,)
    assert not merge().conflicts
    empty.undo()
    assert merge().conflicts == (tag,)


@pytest.mark.parametrize(("side", "members"), [("mine", None), ("theirs", ["机器", "云栖阁"])])
def test_a_removed_class_conflicts_with_a_word_put_in_it(empty, part, side, members):
    take(empty, "Zz01A01= 机器\n", source="classes")
    copy, merge = part()
    empty.remove_class("Zz01")
    copy.add_class("Zz01A01=", words=["云栖阁"])
    (conflict,) = merge(prefer=side).conflicts
    assert conflict.mine == "removed" and "云栖阁" in conflict.theirs
    assert [each.code for each in empty.word_classes("机器")] == (["Zz01A01="] if members else [])
    assert not members or [member.word for member in empty.class_members("Zz01")] == members
    assert empty.check() == []


def test_senses_keep_their_identity(empty, part):
    for gloss in ("first", "second"):
        empty.define("云栖阁", gloss=gloss)
    copy, merge = part()
    empty.define("云栖阁", sense=1, remove=True)
    empty.define("云栖阁", sense=1, fields={"area": "south"})
    empty.define("云栖阁", gloss="mine")
    copy.define("云栖阁", sense=2, note="checked", fields={"era": "Song"})
    copy.define("云栖阁", gloss="theirs")
    assert not merge().conflicts
    second, *others = empty.headwords("云栖阁")[0].definitions
    assert (second.gloss, second.note, second.fields) == ("second", "checked", {"area": "south", "era": "Song"})
    assert {each.gloss for each in others} == {"mine", "theirs"}


def test_an_undo_is_not_reversed_by_a_copy_that_has_the_edit(empty, tmp_path):
    empty.add("云栖阁", frequency=5)
    empty.add("云栖阁", frequency=7)
    empty.add("观云台")
    with copy_of(empty.path, tmp_path) as copy:
        empty.undo()
        empty.undo()
        assert empty.merge(copy.path).change is None
        copy.merge(empty.path)
        assert (copy.entry("云栖阁").frequency, copy.entry("观云台")) == (5, None)
        empty.redo()
        assert empty.merge(copy.path).change is None
        copy.merge(empty.path)
        assert copy.entry("云栖阁").frequency == 7
        copy.add("观云台")  # their own edit, though it is like the one that was undone
        empty.merge(copy.path)
        assert empty.entry("观云台")


def test_an_undone_merge_can_be_made_again(empty, part):
    copy, merge = part()
    copy.add("云栖阁", frequency=5)
    merge()
    empty.undo()
    assert merge().change and empty.entry("云栖阁").frequency == 5


@pytest.mark.parametrize("way_in", ["merge", "import_file"])
@pytest.mark.parametrize("way_back", ["file", "dump"])
def test_reverting_a_merge_deletes_nothing_of_theirs(empty, tmp_path, way_in, way_back):
    empty.add("机器", frequency=1)
    with copy_of(empty.path, tmp_path) as theirs:
        theirs.define("云栖阁", gloss="a hall")
        theirs.add("机器", frequency=2)
        theirs.pin("我们 喝 茶")
        take(theirs, "观云台 3\n")
        work = said(theirs)
        theirs.export(tmp_path / "theirs.jsonl", mine=True)
        taken = getattr(empty, way_in)(theirs.path if way_in == "merge" else tmp_path / "theirs.jsonl").change
        empty.add("听雨轩")
        empty.revert(taken.id)
        assert (empty.entry("云栖阁"), empty.entry("机器").frequency) == (None, 1)
        empty.export(tmp_path / "mine.jsonl", mine=True)
        back = empty.path if way_back == "file" else tmp_path / "mine.jsonl"
        assert {each.subject.split()[0] for each in theirs.merge(back).conflicts} == {
            "云栖阁",
            "机器",
            "观云台",
            "我们喝茶",
        }
        assert set(work) < set(said(theirs))
        theirs.merge(back, prefer="mine")
        assert not empty.merge(theirs.path).conflicts
        assert said(empty) == said(theirs)


@pytest.mark.parametrize("edit", [lambda kb: kb.add("云栖阁"), lambda kb: take(kb, "云栖阁 5\n")])
def test_reverting_ones_own_change_reaches_a_copy(empty, tmp_path, edit):
    made = edit(empty).change
    with copy_of(empty.path, tmp_path) as copy:
        empty.revert(made.id)
        assert not copy.merge(empty.path).conflicts
        assert copy.entry("云栖阁") is None


def test_merged_edits_keep_their_author(kb, other, mini_path, tmp_path, cli, monkeypatch):
    monkeypatch.setenv("MORPHDB_AUTHOR", "editor-b")
    take(other, "云栖阁 5\n" + "".join(f"长{chr(0x4E00 + n)}单 1\n" for n in range(1200)))
    other.edit("云栖?", frequency=9)
    other.pin("我们 喝 茶")
    take(other, "观云台\n", source="not-an-edit")
    other.add("听雨轩")
    other.undo()
    pinned, edited, imported = (change.summary for change in other.log()[2:])
    monkeypatch.setenv("MORPHDB_AUTHOR", "owner")
    merge = kb.merge(other.path).change

    def log(of=kb, **wanted):
        return [(change.summary, change.author) for change in of.log(**wanted) if change.merged]

    assert kb.log() == [merge]
    assert log(word="雲棲閣") == [(edited, "editor-b"), (imported, "editor-b")]
    assert log(word="长一单") == [(imported, "editor-b")] and log(word="云栖") == []
    assert [summary for summary, _ in log(author="editor-b")] == [pinned, edited, imported]
    assert f"editor-b  {edited}  (merged)" in cli("log", "云栖阁").out
    with copy_of(mini_path, tmp_path) as third:
        third.merge(kb.path)
        assert log(third, author="editor-b") == log(author="editor-b")
    kb.undo()
    assert {change.state for change in kb.log(author="editor-b")} == {"undone"}
    again = kb.merge(other.path).change
    assert [(change.id, change.state) for change in kb.log(author="editor-b")] == [(again.id, "done")] * 3
    kb.pack(tmp_path / "nameless.sqlite", history=False)
    assert b"editor-b" not in (tmp_path / "nameless.sqlite").read_bytes() + dump(kb, mine=True).encode()


@pytest.mark.parametrize(("history", "tied_by"), [(True, "editor-b"), (False, "hand")])
def test_a_merged_tie_is_not_by_you(kb, other, tmp_path, cli, monkeypatch, history, tied_by):
    monkeypatch.setenv("MORPHDB_AUTHOR", "editor-b")
    other.define("器", gloss="a device")
    other.tie("机器", "器", sense=1)
    assert "(tied by you)" in cli("--db", other.path, "show", "机器").out
    other.pack(tmp_path / "sent.sqlite", history=history)
    monkeypatch.setenv("MORPHDB_AUTHOR", "owner")
    kb.merge(tmp_path / "sent.sqlite")
    assert f"(tied by {tied_by})" in cli("show", "机器").out


@pytest.mark.parametrize("related", ["copy", "packed", "independent"])
def test_only_the_words_that_differ_are_compared(empty, empty_path, tmp_path, monkeypatch, related):
    monkeypatch.setattr(divergence, "_BLOCK", 100)
    monkeypatch.setattr(divergence, "_MOST_TOUCHED", 100)
    words = "".join(f"长{chr(0x4E00 + n)}单 {n} nz\n" for n in range(1200))
    take(empty, words)
    empty.pack(tmp_path / "packed.sqlite", history=False)
    with copy_of({"copy": empty.path, "packed": tmp_path / "packed.sqlite"}.get(related, empty_path), tmp_path) as copy:
        if related == "independent":
            take(copy, words)
        else:
            monkeypatch.setattr(divergence, "_differing_words", None)  # no table is scanned
        copy.add("长一单", tag="ns")
        copy.add("龟甲")
        empty.add("长丁单", frequency=77)
        for tables in divergence.rows(empty._store, copy._store):
            assert {row[0] for rows in tables.values() for row in rows} - {"龟甲"} == {"长一单", "长丁单"}
        assert {each.subject for each in empty.merge(copy.path).taken} == {"长一单", "龟甲"}


@pytest.mark.parametrize("mine", [True, False])
def test_an_older_dump_leaves_later_edits_standing(empty, empty_path, tmp_path, mine):
    for gloss in ("first", "second", "third", "fourth"):
        empty.define("云栖阁", gloss=gloss)
    empty.add("观云台", frequency=5)
    empty.add("听雨轩")
    empty.add_tag("brand", "nz")
    empty.pin("我们 喝 茶")
    old, before = dump(empty, mine=mine), said(empty)
    with empty.together("corrections"):
        empty.define("云栖阁", sense=1, gloss="corrected", note="checked")
        empty.define("云栖阁", sense=2, remove=True)
        empty.define("云栖阁", sense=3, move_to=1)
        empty.add("观云台", frequency=7, force=True)
        empty.reset("听雨轩")
        empty.remove_tag("brand")
        empty.unpin("我们喝茶")
    corrected = said(empty)
    result = take(empty, old)
    assert (result.change, said(empty)) == (None, corrected)
    assert {"云栖阁", "观云台", "听雨轩", "pku brand"} < set(result.kept)
    take(empty, old, overwrite=True)
    assert set(before) <= set(said(empty))
    empty.undo()
    empty.undo()
    assert take(empty, old).kept == () and said(empty) == before
    with copy_of(empty_path, tmp_path) as another:
        assert take(another, old).kept == () and said(another) == before


def test_edits_after_an_export_stand_and_those_before_it_give_way(empty):
    empty.add("云栖阁", frequency=5)
    exported_at = max(empty._store.revisions().values())
    empty.add("观云台", frequency=5)
    with edits.edit(empty._store, "import") as edit, tracking.importing(edit, "a.csv", False, exported_at=exported_at):
        for word in ("云栖阁", "观云台"):
            edit.put_mine(schema.entries, key=word, form=word, frequency=9)
    assert [empty.entry(word).frequency for word in ("云栖阁", "观云台")] == [9, 5]


def test_the_history_of_one_field_grows_linearly(empty, tmp_path):
    def history_size():
        with closing(sqlite3.connect(empty.path)) as file:
            return file.execute("SELECT total(length(row)) FROM change_steps").fetchone()[0]

    sizes = []
    for number in range(100, 260):
        empty.add("云栖阁", frequency=number)
        sizes.append(history_size())
        if number == 130:
            empty.backup(tmp_path / "early.sqlite")
    assert sizes[-1] < 2.1 * sizes[79]
    for _ in range(20):
        empty.undo()
    with morphdb.open(tmp_path / "early.sqlite") as early:
        assert not early.merge(empty.path).conflicts
        assert early.entry("云栖阁").frequency == 239


@pytest.mark.parametrize("carrier", ["same", "packed", "dump"])
def test_an_edit_survives_importing_again(empty, empty_path, tmp_path, carrier):
    take(empty, "word,frequency,tag,gloss,note\n云栖阁,5,nz,a hall,old\n观云台,3,nz,,\n")
    with empty.together("corrections"):
        empty.add("云栖阁", tag="ns")
        empty.define("云栖阁", sense=1, note="checked")
        empty.add("观云台", tag="", frequency=8)
    empty.pack(tmp_path / "packed.sqlite", history=False)
    with copy_of({"same": empty.path, "packed": tmp_path / "packed.sqlite"}.get(carrier, empty_path), tmp_path) as kb:
        if carrier == "dump":
            take(kb, dump(empty, mine=True))
        newer = "word,frequency,tag,gloss,note\n云栖阁,6,n,a hall,old\n观云台,4,nz,,\n"
        result = take(kb, newer)
        assert (set(result.kept), result.updated) == ({"云栖阁", "观云台"}, 1)
        assert take(kb, newer).change is None
        hall, terrace = kb.entry("云栖阁"), kb.entry("观云台")
        assert (hall.frequency, hall.tags, terrace.frequency, terrace.tags) == (6, ("ns",), 8, ())
        assert kb.headwords("云栖阁")[0].definitions[0].note == "checked"
