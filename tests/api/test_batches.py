"""Many texts at once."""

import multiprocessing
import threading
from itertools import count, islice

import pytest

import morphdb
from morphdb import parallel

TEXTS = [f"我们在云栖阁喝茶{number}\n学校" for number in range(60)] + ["", "\ud800"]


@pytest.fixture(autouse=True)
def _small_batches(monkeypatch):
    monkeypatch.setattr(parallel, "_BATCH", 100)


@pytest.mark.parametrize("jobs", [None, 1, 3])
def test_results_are_those_of_one_call_each(kb, jobs):
    kb.add("云栖阁")
    assert list(kb.cut_many(iter(TEXTS), jobs=jobs)) == [kb.cut(text) for text in TEXTS]
    assert list(kb.render_many(TEXTS, "terms", jobs=jobs)) == [kb.render(text, "terms") for text in TEXTS]
    assert list(kb.cut_many([], jobs=jobs)) == []


@pytest.mark.parametrize("profile", ["default", "pku", "min"])
def test_awkward_texts_are_cut_as_they_are_alone(kb, profile):
    kb.add("云栖阁")
    kb.remove("学校")
    texts = [
        "赵小明写信给a.b@example.org，见https://example.org/a?b=1www.example.org和2024-01-02的学校",
        "学\N{ZERO WIDTH SPACE}校 \N{SOFT HYPHEN}",
        "我们在云栖阁喝茶，见www.example.org。" * 700,
        "茶" * 20_000,
        " ",
        "👩‍👧 café",
        *TEXTS,
    ]
    assert list(kb.cut_many(texts, profile, jobs=2)) == [kb.cut(text, profile) for text in texts]
    assert list(kb.render_many(texts, "words", profile, jobs=2)) == [
        kb.render(text, "words", profile) for text in texts
    ]


def test_the_taggers_own_standard_takes_threads_that_end_with_their_input(kb):
    before = threading.active_count()
    results = kb.cut_many(map(str, count()), jobs=2)
    assert list(islice(results, 500))[-1] == ["499"]
    assert before < threading.active_count() <= before + 2
    assert not multiprocessing.active_children()
    del results
    assert threading.active_count() == before


def test_later_batches_follow_an_edit(kb):
    results = kb.cut_many(["我们在云栖阁喝茶"] * 500, jobs=2)
    assert "阁喝" not in next(results)
    kb.add("阁喝", force=True)
    assert "阁喝" in list(results)[-1]


def test_an_endless_input_streams_and_its_workers_end_with_it(kb):
    results = kb.cut_many(map(str, count()), "max", jobs=2)
    assert list(islice(results, 500))[-1] == ["499"]
    assert len(multiprocessing.active_children()) == 2
    del results
    assert not multiprocessing.active_children()


@pytest.mark.parametrize("profile", ["default", "max"])
def test_an_open_edit_is_seen(kb, profile):
    with kb.together("try"):
        kb.add("阁喝", force=True)
        assert all("阁喝" in words for words in kb.cut_many(TEXTS[:60], profile, jobs=2))


def test_wrong_arguments_are_named(kb):
    with pytest.raises(morphdb.InputError, match="`texts` must be a list"):
        kb.cut_many("一个字符串")
    with pytest.raises(morphdb.InputError, match="`jobs`"):
        kb.cut_many(TEXTS, jobs=0)
    with pytest.raises(morphdb.NotFoundError, match="no profile"):
        kb.cut_many(TEXTS, "nothing")
    with pytest.raises(morphdb.InputError, match="must be a string, not NoneType"):
        list(kb.cut_many([*TEXTS, None], jobs=2))


def test_no_text_is_lost_where_the_workers_take_over(kb, monkeypatch):
    monkeypatch.setattr("morphdb.api.batches._WORTH_WORKERS", 0)
    monkeypatch.setattr("morphdb.parallel.cores", lambda: 2)
    texts = [*TEXTS, "", "学校\n\u0301喝茶"]
    assert list(kb.cut_many(texts, "max")) == [kb.cut(text, "max") for text in texts]
