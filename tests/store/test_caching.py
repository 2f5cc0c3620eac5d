"""Caches follow the file, by the tables that their queries read."""

import io
import shutil
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress

from hypothesis import given, settings
from hypothesis import strategies as st

import morphdb
from morphdb.store import cached, schema
from morphdb.store.queries import layers

TEXTS = ("我们在云栖阁喝茶，高速公路已经开放", "孩子们看了看三本书", "文理科的学生研究机器人")
WORDS = ("云栖阁", "高速公路", "机器", "机器人", "文理科", "看了看", "三本", "飞机", "unhappiness", "zorpkind")


@cached
def count_pins(store):
    return [layers.count(store, schema.pins)]


@cached
def pins_later(store):
    seen = []
    return lambda: seen or seen.append(layers.count(store, schema.pins)) or seen


@cached
def wraps_pins_later(store):
    return [pins_later(store)]


def test_a_value_is_kept_until_a_table_that_it_read_changes(kb):
    first = count_pins(kb._store)
    kb.add("云栖阁")
    assert count_pins(kb._store) is first
    kb.pin("我们")
    assert count_pins(kb._store) == [1]


def test_what_a_value_reads_later_counts_too_also_for_those_made_from_it(kb):
    assert wraps_pins_later(kb._store)[0]() == [0]
    kb.pin("我们")
    assert wraps_pins_later(kb._store)[0]() == [1]


def test_an_open_edit_cannot_leak_through_a_value_that_has_yet_to_read(kb):
    pins_later(kb._store)
    with kb.together("a trial", dry_run=True), ThreadPoolExecutor(1) as pool:
        kb.pin("我们")
        assert pins_later(kb._store)() == [1]
        assert pool.submit(lambda: pins_later(kb._store)()).result() == [0]
    assert pins_later(kb._store)() == [0]


def call(method, *arguments, **options):
    return st.tuples(
        st.just(method), st.tuples(*map(st.sampled_from, arguments)), st.fixed_dictionaries({}, optional=options)
    )


EDITS = st.one_of(
    call("add", WORDS, frequency=st.sampled_from([1, 500, 10**9]), tag=st.sampled_from(["n", "v", "", "mine"]),
         gloss=st.just("loanword"), force=st.booleans(), dry_run=st.booleans(), semantic_class=st.just("Bo22")),
    call("add", ["高速", "公路", "孩子", "happy"], frequency=st.sampled_from([3, 10**8])),
    call("add", WORDS, apart=st.booleans()),
    call("add_tag", ["mine"], ["n", "nr", "v"]),
    call("remove_tag", ["mine"]),
    call("remove", WORDS),
    call("define", WORDS, gloss=st.sampled_from(["loanword", "a thing"]), pinyin=st.just("Ji1 qi4"), sense=st.just(1)),
    call("define", ["机器"], sense=st.just(1), remove=st.just(True)),
    call("tie", ["飞机", "机器人"], ["机器", "机"], sense=st.just(1)),
    call("rename", WORDS, WORDS),
    call("reset", WORDS, [None, "tag", "frequency"]),
    call("edit", ["机*"], tag=st.just("v"), apart=st.booleans()),
    call("revert", [1, 2, 3]),
    call("set_structure", ["机器人"], ["NounSfx"], ["机器_人", "机_器人"]),
    call("remove_structure", WORDS),
    call("add_affix", ["阁", "人"], ["suffix"], ["Nc", "VC"]),
    call("remove_affix", ["人", "科"], ["suffix"]),
    call("add_categorical_rule", ["Na"], ["VC+Na", "Na+Na"], [0.0, 1.0]),
    call("add_sense", ["阁", "人"], ["Bo01", "Bo22"]),
    call("remove_class", ["Bo22", "Bo01"]),
    call("add_english_affix", ["zorp"], ["prefix"]),
    call("remove_english_affix", ["ness"], ["suffix"]),
    call("add_to_word_list", ["pair", "whole"], ["文理", "机器"]),
    call("remove_from_word_list", ["plural"], ["们"]),
    call("set_profile", ["default", "ud"], [{"Compound": 0.3}, {"Plural": "join"}]),
    call("set_default_profile", ["min", "pku"]),
    call("remove_grammar", ["quantities"], ["measured"]),
    call("set_grammar", ["relations"], ["modifier-head"], [{"head": "first"}]),
    call("import_file", ["云栖阁 90000000 ns\n", "高速公路 5 v\n"], source=st.just("list")),
    call("drop_source", ["list"]),
    call("train", ["semantics", "trees"]),
    call("undo"),
    call("redo"),
)  # fmt: skip


def answers(kb):
    return [
        [kb.search(pattern) for pattern in ("jiqi", "thing", "*机*")],
        [(kb.headwords(word), kb.parts(word)) for word in WORDS],
        [kb.render(text, "json", profile) for text in TEXTS for profile in (None, "ud", "max")],
        [(kb.cut(text), kb.cut(text, "ud"), kb.segment(text), kb.terms(text)) for text in TEXTS],
        [list(kb.analyze_all(WORDS, method=method, explain=True)) for method in ("best", "paper")],
        [(kb.entry(word), kb.tree(word), kb.word_classes(word)) for word in WORDS],
        kb.search("*机*"),
    ]


@settings(max_examples=15)
@given(edits=st.lists(st.tuples(EDITS, st.booleans()), min_size=3, max_size=7))
def test_after_any_edits_an_open_handle_answers_as_a_fresh_one(mini_path, tmp_path_factory, edits):
    path = shutil.copyfile(mini_path, tmp_path_factory.mktemp("caches") / "kb.sqlite")
    with morphdb.open(path) as kb, morphdb.open(path) as other:
        answers(kb)
        for (method, arguments, options), by_other in edits:
            arguments = [io.BytesIO(arguments[0].encode())] if method == "import_file" else arguments
            with suppress(morphdb.InputError, morphdb.NotFoundError):
                getattr(other if by_other else kb, method)(*arguments, **options)
            with morphdb.open(path, readonly=True) as fresh:
                assert answers(kb) == answers(fresh)
    path.unlink()
