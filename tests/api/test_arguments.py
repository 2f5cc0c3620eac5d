"""A wrong argument gets an error of morphdb's that names it."""

import inspect
import tracemalloc

import numpy as np
import pytest

import morphdb

TEXT_FIRST = [
    (name, list(inspect.signature(method).parameters.values())[1:])
    for name, method in inspect.getmembers(morphdb.KnowledgeBase, inspect.isfunction)
    if name[0] != "_" and list(method.__annotations__.values())[:1] == [str] and len(method.__annotations__) > 1
]


@pytest.mark.parametrize("wrong", [b"x", None, 3])
def test_every_method_that_takes_a_string_refuses_anything_else(kb, wrong):
    assert len(TEXT_FIRST) > 50
    for name, (_, *others) in TEXT_FIRST:
        with pytest.raises(morphdb.InputError, match="must be a string"):
            getattr(kb, name)(wrong, *("x" for other in others if other.default is other.empty))
    assert kb.log() == []


@pytest.mark.parametrize(
    ("call", "field"),
    [
        (lambda kb: list(kb.analyze_all("攝影展")), "batch"),
        (lambda kb: kb.pin("商品", "商品"), "words"),
        (lambda kb: kb.add("云栖阁", gloss=b"tea"), "gloss"),
        (lambda kb: kb.add("云栖阁", tag=["n", 3]), "tag"),
        (lambda kb: kb.search("机", limit="5"), "limit"),
        (lambda kb: kb.cut("喝茶", ["ud"]), "profile"),
        (lambda kb: kb.cut("喝茶", settings="NounSfx=split"), "settings"),
        (lambda kb: kb.segment("喝茶", method="guess"), "method"),
        (lambda kb: kb.export(None), "file"),
        (lambda kb: kb.cohesion("研究"), "token"),
        (lambda kb: kb.universal_tags(["a"]), "tokens"),
        (lambda kb: kb.explain("研究", ["研究"]), "tokens"),
        (lambda kb: kb.log(2**64), "limit"),
        (lambda kb: morphdb.open(3), "path"),
    ],
)
def test_the_argument_at_fault_is_named(kb, call, field):
    with pytest.raises(morphdb.InputError) as caught:
        call(kb)
    assert caught.value.field == field


@pytest.mark.parametrize("count", ["limit", "offset"])
def test_every_method_refuses_a_negative_count(kb, count):
    methods = [
        getattr(kb, name)
        for name, each in inspect.getmembers(type(kb), inspect.isfunction)
        if name[0] != "_" and count in each.__annotations__
    ]
    assert len(methods) > 10
    for method in methods:
        needed = ["x" for each in inspect.signature(method).parameters.values() if each.default is each.empty]
        with pytest.raises(morphdb.InputError, match=f"`{count}` must be from 0"):
            method(*needed, **{count: -1})


def test_any_kind_of_list_or_number_will_do(kb):
    assert [each.word for each in kb.analyze_all(word for word in ("机器", "飞机"))] == ["机器", "飞机"]
    assert kb.add_categorical_rule("Na", ("VC", "Na"), np.float64(0.5))


@pytest.mark.parametrize(
    ("typed", "proper"), [("class:bo01", "class:Bo01"), ("TAG:N", "tag:n"), ("source:Jieba", "source:jieba")]
)
def test_filters_take_any_letter_case(kb, typed, proper):
    assert kb.search(typed) == kb.search(proper) != []


def test_messages_name_arguments_and_the_command_line_names_its_flags(kb, cli, tmp_path):
    (tmp_path / "bad.txt").write_text("云栖阁 3 nz\n听雨轩 -1 nz\n蜜兰香 3 nz\n", encoding="utf-8")
    with pytest.raises(morphdb.InputError, match="with `skip_bad`"):
        kb.import_file(tmp_path / "bad.txt", format="jieba")
    assert "with --skip-bad" in cli("import", tmp_path / "bad.txt", "--format", "jieba").err


@pytest.mark.parametrize(("format", "profile"), [("words", None), ("pos", None), ("words", "ud")])
def test_a_long_line_is_rendered_as_its_sentences_are_and_without_holding_its_tokens(kb, format, profile):
    sentence, times = "我们在学校喝茶。", 12_000
    once = kb.render(sentence, format, profile)
    tracemalloc.start()
    whole = kb.render(sentence * times, format, profile)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert whole == " ".join([once] * times)
    assert peak < 6 * len(whole) + 1_500_000


@pytest.mark.parametrize("format", ["json", "conllu", "xml", "boundaries", "terms"])
def test_a_line_in_pieces_gives_what_it_gives_whole(kb, monkeypatch, format):
    text, explain = "我们在学\u200b校 喝茶。" * 1200, format == "json"
    in_pieces = kb.render(text, format, explain=explain)
    monkeypatch.setattr("morphdb.tagging.spans.pieces", lambda text: [(0, len(text))])
    assert in_pieces == kb.render(text, format, explain=explain)


@pytest.mark.parametrize("format", ["json", "conllu", "xml", "tree"])
def test_the_pieces_of_a_long_line_are_not_held(kb, format):
    def peak(times):
        text = "我们在学校喝茶。" * times
        tracemalloc.start()
        assert sum(map(len, kb.render_pieces(text, format))) > 5 * len(text)
        most = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return most

    kb.render("喝茶", format)
    assert peak(6000) < 1.5 * peak(2000)


@pytest.mark.parametrize("jobs", [1, 2])
@pytest.mark.parametrize("format", ["json", "conllu"])
def test_segment_writes_a_long_line_between_short_ones(kb, cli, tmp_path, format, jobs):
    lines = ["喝茶", "我们在学校喝茶。" * 2600, "学校"]
    (tmp_path / "in.txt").write_text("\n".join(lines), encoding="utf-8")
    head = "# sent_id = {}\n" if format == "conllu" else ""
    wanted = "".join(f"{head.format(number)}{kb.render(line, format)}\n" for number, line in enumerate(lines, 1))
    assert cli("segment", "-i", tmp_path / "in.txt", "--format", format, "--jobs", jobs).out == wanted
