"""Random edits of every kind on two copies of a file, and what any merge of them must give."""

import random
import sqlite3
from contextlib import closing, suppress

import pytest
from exchange_helpers import dump, take

import morphdb
from morphdb.curation import checks
from morphdb.store import USER
from morphdb.store.history import contents, units
from morphdb.store.history.edits import unrecorded
from morphdb.store.queries import exchange

WORDS = ["云栖阁", "观云台", "机器", "学校"]
CLASSES = ["Zz01", "Zz01A", "Zz02"]


def edits(kb, pick):
    word, text, code = pick(WORDS), pick(["one", "two", "three"]), pick(CLASSES)
    return [
        lambda: kb.add(word, gloss=pick([text, ""])),
        lambda: kb.add(word, frequency=pick([1, 2, 3])),
        lambda: kb.add(word, pinyin=pick(["yi1 er4", "san1 si4"])),
        lambda: kb.add(word, force=pick([True, False])),
        lambda: kb.add(word, apart=pick([True, False])),
        lambda: kb.add(word, tag=pick(["n", "v,n", "brand", ""])),
        lambda: kb.add(word, semantic_class=pick([code, ""])),
        lambda: kb.add(word, type="NounSfx", segs=f"{word[:-1]}_{word[-1]}"),
        lambda: kb.remove(word),
        lambda: kb.reset(word),
        lambda: kb.rename(word, pick(WORDS)),
        lambda: kb.define(word, gloss=text),
        lambda: kb.define(word, sense=1, note=text),
        lambda: kb.define(word, sense=1, fields={pick(["a", "b"]): text}),
        lambda: kb.define(word, sense=2, move_to=1),
        lambda: kb.define(word, sense=pick([1, 2]), remove=True),
        lambda: kb.add_tag("brand", like=pick(["n", "nz"])),
        lambda: kb.remove_tag("brand"),
        lambda: kb.add_class(code, label=text),
        lambda: kb.add_class(code, words=[word]),
        lambda: kb.remove_class(code),
        lambda: kb.add_sense("阁", code, ["云栖阁"]),
        lambda: kb.add_affix("阁", "suffix", pick(["Nc", "Na"])),
        lambda: kb.remove_affix("阁", "suffix"),
        lambda: kb.set_profile("mine", {"NounSfx": pick(["join", "split"])}),
        lambda: kb.set_default_profile("mine"),
        lambda: kb.delete_profile("mine"),
        lambda: kb.pin(pick(["我们 喝 茶", "我们 喝茶"])),
        lambda: kb.unpin("我们喝茶"),
        lambda: take(kb, f"{word} {pick([4, 5])} nz\n", overwrite=True),
    ]


def edit_at_random(kb, chance, count):
    with kb.together("some edits"):
        for _ in range(count):
            with suppress(morphdb.InputError, morphdb.NotFoundError):
                chance.choice(edits(kb, chance.choice))()


def start(kb, chance):
    take(kb, "机器\n学校\n", source="words")
    take(kb, "Zz01A01= 机器\nZz02A01= 学校\n", source="classes")
    kb.add_tag("brand", like="nz")
    edit_at_random(kb, chance, 12)


def said(kb):
    """Each field of each of the user's rows."""
    found = units.decided(contents.owned(kb._store, USER))
    return {
        (name, field): units.said(value)
        for name, unit in found.items()
        for field, value in units.fields(name.table, unit).items()
        if field not in units.QUIET
    }


def changes(base, now):
    return {place: repr(now.get(place)) for place in {*base, *now} if base.get(place) != now.get(place)}


def problems(kb):
    quick = (checks.unknown_class, checks.class_parent, checks.dangling_reference, checks.unfolded_key)
    with closing(sqlite3.connect(kb.path)) as file:
        orphans = file.execute(
            "SELECT key FROM definitions d WHERE source = 'user' AND NOT EXISTS "
            "(SELECT 1 FROM headwords h WHERE (h.key, h.id, h.source) = (d.key, d.headword, 'user')) UNION ALL "
            "SELECT value FROM settings WHERE name = 'profile' AND value NOT IN (SELECT name FROM profiles)"
        ).fetchall()
    return [finding for check in quick for finding in check(kb._store)] + orphans


@pytest.mark.parametrize("seed", range(24))
def test_merging_keeps_every_edit_and_converges(empty, tmp_path, seed):
    chance, ours = random.Random(seed), empty
    start(ours, chance)
    with morphdb.open(ours.backup(tmp_path / "theirs.sqlite").path) as theirs:
        with unrecorded(theirs._store) as edit:  # the same edits, but only their versions tell how they came
            exchange.drop_history(edit)
        for _ in range(2):
            base = said(ours)
            for side in (ours, theirs):
                edit_at_random(side, chance, 5)
            assert not problems(ours) and not problems(theirs)
            mine, other = said(ours), said(theirs)
            with ours.together("a trial", dry_run=True):
                ours.merge(theirs.path, prefer="theirs")
                assert changes(base, other).items() <= changes(base, said(ours)).items()
            merged = ours.merge(theirs.path)
            assert changes(base, mine).items() <= changes(base, said(ours)).items()
            if not merged.conflicts:
                assert changes(base, said(ours)) == changes(base, mine) | changes(base, other)
            assert not problems(ours)
            again = ours.merge(theirs.path)
            assert (again.change, again.taken, again.conflicts) == (None, (), merged.conflicts)

            ours.merge(theirs.path, settle={each: chance.choice(["mine", "theirs"]) for each in merged.conflicts})
            assert not theirs.merge(ours.path).conflicts
            assert said(ours) == said(theirs)
            assert ours.merge(theirs.path).change is theirs.merge(ours.path).change is None
            assert ours.diff(theirs.path) == []
            assert not problems(ours) and not problems(theirs)
        assert dump(ours, mine=True) == dump(theirs, mine=True)
        assert [each for each in ours.check() if each.code != "broken-pin"] == []


@pytest.mark.parametrize("seed", range(24))
def test_declining_takes_nothing_that_it_names_and_loses_nothing(empty, tmp_path, seed):
    chance, ours = random.Random(seed), empty
    start(ours, chance)
    with morphdb.open(ours.backup(tmp_path / "theirs.sqlite").path) as theirs:
        base = said(ours)
        edit_at_random(ours, chance, 3)
        edit_at_random(theirs, chance, 12)
        mine, other, offered = said(ours), said(theirs), ours.merge(theirs.path, dry_run=True)
        incoming = [*offered.taken, *offered.conflicts]
        words = sorted({each.subject for each in incoming}.intersection(WORDS))[:1]
        skip = [*words, *chance.sample(incoming, min(2, len(incoming)))]

        def about_words(fields):
            return {(name, field): value for (name, field), value in fields.items() if name.word in words}

        with ours.together("a trial", dry_run=True):
            ours.merge(theirs.path, skip=skip, prefer="theirs")
            assert about_words(said(ours)) == about_words(mine) and not problems(ours)
        merged = ours.merge(theirs.path, skip=skip)
        assert sorted(map(repr, (*merged.taken, *merged.conflicts, *merged.declined))) == sorted(map(repr, incoming))
        assert set(skip) - set(words) <= set(merged.declined)
        assert about_words(said(ours)) == about_words(mine) and not problems(ours)
        assert changes(base, mine).items() <= changes(base, said(ours)).items()

        again = ours.merge(theirs.path)
        assert (again.change, again.taken, bool(again.conflicts)) == (None, (), bool(skip))
        assert bool(theirs.merge(ours.path).conflicts) == bool(skip)
        assert changes(base, other).items() <= changes(base, said(theirs)).items() and not problems(theirs)

        theirs.merge(ours.path, prefer=chance.choice(["mine", "theirs"]))
        assert not ours.merge(theirs.path).conflicts
        assert said(ours) == said(theirs) and not problems(ours)
