import csv
import subprocess
import sys

import pytest
from helpers import glosses

import morphdb
from morphdb.store.queries.search import criteria, orders
from morphdb.text import pinyin


def forms(kb, pattern, **paging):
    return [entry.form for entry in kb.search(pattern, **paging)]


@pytest.fixture(params=[2000, 0], ids=["sorted", "read in order"])
def plan(request, monkeypatch):
    monkeypatch.setattr(criteria, "FEW", request.param)
    monkeypatch.setattr(orders, "FEW", request.param)


@pytest.mark.parametrize(
    ("pattern", "expected"),
    [
        ("機器", {"机器"}),
        ("*機", {"机", "飞机", "洗衣机", "发电机"}),
        ("?茶", {"绿茶"}),
        ("jiqi", {"机器"}),
        ("ji1 qi4", {"机器"}),
        ("jīqì", {"机器"}),
        ("lvcha", {"绿茶"}),
        ("pictures", {"摄影"}),
        ("gloss:tea", {"茶", "绿茶"}),
        ("tag:ns", {"北京"}),
        ("class:Br12", {"茶", "绿茶", "豆浆"}),
        ("*茶 source:cc-cedict tag:n", {"茶", "绿茶"}),
        ("%", set()),
        ("[机]*", set()),
        ("'; DROP TABLE entries; --", set()),
    ],
)
def test_patterns(kb, plan, pattern, expected):
    assert set(forms(kb, pattern)) == expected


def test_the_closest_match_comes_first(kb):
    assert forms(kb, "茶") == ["茶", "茶杯", "绿茶"]
    assert forms(kb, "tea")[0] == "茶"


def test_a_part_of_a_word_finds_the_users_entries_and_the_starters(kb, plan):
    kb.add("凤凰茶树")
    assert set(forms(kb, "*茶*")) == {"凤凰茶树", "茶", "茶杯", "绿茶"}
    assert forms(kb, "速公") == ["高速公路"]


def test_pages_cover_the_lexicon_once_with_the_users_words_first(kb, plan):
    kb.add("云栖阁")
    kb.remove("茶杯")
    everything = forms(kb, "", limit=1000)
    assert everything[0] == "云栖阁"
    assert "茶杯" not in everything
    assert len(set(everything)) == len(everything)
    assert [
        form for start in range(0, len(everything), 7) for form in forms(kb, "", limit=7, offset=start)
    ] == everything


def test_a_tag_that_the_user_replaced_no_longer_matches(kb):
    kb.add("北京", tag="nz")
    assert forms(kb, "tag:ns") == []


def test_an_overlong_pattern_is_refused(kb):
    with pytest.raises(morphdb.InputError, match="at most 200"):
        kb.search("*" * 201)


@pytest.mark.parametrize(
    ("pattern", "expected"),
    [
        ("hang2", {"行"}),
        ("fa3", {"发"}),
        ("nv3", {"女"}),
        ("nu3", {"努"}),
        ("nu", {"女", "努"}),
        ("xi'an", {"西安"}),
        ("xian", {"先", "西安"}),
        ("*髮", {"发", "头发"}),
        ("?發", {"出发"}),
        ("tea", {"茶", "绿茶", "茗"}),
        ("gloss:loco*", {"机车"}),
        ('gloss:"set out"', {"出发"}),
        ("label:tw", {"机车"}),
        ("source:readings length:>1 *行", {"银行", "旅行", "巴行"}),
    ],
)
def test_readings_characters_and_glosses(dictionary, plan, pattern, expected):
    assert set(forms(dictionary, pattern)) == expected


def test_each_reading_of_a_flat_entry_is_found(kb, plan):
    kb.add("乐", pinyin="le4; yue4")
    assert [forms(kb, pattern) for pattern in ("le4", "yue4", "yu", "yue1")] == [["乐"], ["乐"], ["乐"], []]


def test_a_search_follows_the_users_definitions(kb, plan):
    kb.define("机器", sense=1, gloss="engine", tag="nz", labels="coll.", fields={"register": "trade"})
    assert forms(kb, "machine") == []
    for pattern in ("engine", "tag:nz 机器", "label:coll", "field:register", "field:register=tr*", "source:user"):
        assert forms(kb, pattern) == ["机器"]
    assert forms(kb, "field:register=law") == []


def test_frequencies_are_compared_per_million(kb, plan):
    kb.add("云栖阁", frequency=500_000)
    assert kb.frequency("云栖阁") == (500_000, 500_000, "user")
    assert forms(kb, "frequency:>400000") == ["云栖阁"]
    assert "云栖阁" not in forms(kb, "frequency:<400000", limit=1000)


def test_the_relation_is_the_analyzers(kb):
    found = forms(kb, "*机 relation:modifier-head")
    assert found and all(kb.analyze(word).relation == "modifier-head" for word in found)


@pytest.mark.parametrize("pattern", ["length:two", "frequency:1-2-3", "relation:cousin"])
def test_a_bad_filter_is_named(kb, pattern):
    with pytest.raises(morphdb.InputError, match="is not a"):
        kb.search(pattern)


@pytest.mark.parametrize("reverse", [False, True])
@pytest.mark.parametrize("sort", ["word", "length", "frequency", "pinyin", "tag", "gloss"])
def test_sorting_by_each_column(dictionary, plan, sort, reverse):
    kb = dictionary
    kb.define("茶", sense=1, gloss="brew")
    shown = {
        "word": lambda entry: entry.key,
        "length": lambda entry: len(entry.key),
        "frequency": lambda entry: (found := kb.frequency(entry.key)) and -found.per_million,
        "pinyin": lambda entry: entry.pinyin and pinyin.search_key(entry.pinyin),
        "tag": lambda entry: entry.tags[0] if entry.tags else None,
        "gloss": lambda entry: next((g.lower() for each in glosses(kb, entry.key) for g in each if g), None),
    }[sort]
    found = kb.search("length:1-9", 1000, sort=sort, reverse=reverse)
    values = [shown(entry) for entry in found]
    known = sorted((value for value in values if value is not None), reverse=reverse)
    assert values == known + [None] * (len(values) - len(known))
    assert {entry.key for entry in found} == {entry.key for entry in kb.search("length:1-9", 1000)}


def test_results_are_written_as_a_spreadsheet(cli, kb, tmp_path):
    assert cli("search", "*茶", "--sort", "length", "--output", tmp_path / "tea.csv").status == 0
    with (tmp_path / "tea.csv").open(encoding="utf-8-sig") as file:
        rows = list(csv.DictReader(file))
    assert [(row["word"], row["gloss"]) for row in rows] == [("茶", "tea"), ("绿茶", "green tea")]
    assert float(rows[0]["per million"]) == pytest.approx(kb.frequency("茶").per_million, abs=0.001)
    assert kb.export_search(tmp_path / "tea.xlsx", "*茶").rows == 2


def test_a_search_does_not_import_sqlalchemy(kb):
    program = (
        "import morphdb, sys; assert morphdb.open(sys.argv[1]).search('tea tag:n'); print('sqlalchemy' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", program, kb.path], text=True) == "False\n"


@pytest.mark.parametrize(
    ("pattern", "words"),
    [
        ("gloss:TEA", {"茶", "飞机", "冷萃"}),
        ('gloss:"green tea"', {"飞机"}),
        ("gloss:*ea", {"茶", "飞机", "冷萃"}),
        ("tag:ns", {"北京", "冷萃"}),
        ("tag:nz", {"飞机", "和服"}),
        ("zzz", set()),
    ],
)
def test_glosses_and_tags_are_found_after_edits(kb, pattern, words):
    kb.define("飞机", gloss="a Green Tea, in jest", tag="nz")
    kb.add("冷萃", gloss="tea", tag="ns")
    kb.remove("绿茶")
    assert set(forms(kb, pattern)) == words


def test_a_tag_that_a_corpus_gives_a_listed_word_is_found(kb, tmp_path):
    word = next(entry.form for entry in kb.search("", 1000) if not entry.tags)
    (tmp_path / "tagged.txt").write_text(f"{word}/nz  的/u  茶/n\n" * 3, encoding="utf-8")
    kb.import_file(tmp_path / "tagged.txt")
    assert word in forms(kb, "tag:nz") and "user" not in kb.entry(word).sources
    kb.pack(tmp_path / "packed.sqlite", history=False)
    with morphdb.open(tmp_path / "packed.sqlite") as packed:
        assert word in forms(packed, "tag:nz")


def test_pinyin_as_people_write_it(kb, plan):
    kb.define("一定", pinyin="yi1 ding4", gloss="surely")
    kb.define("哪儿", pinyin="na3 r5", gloss="where")
    kb.define("反而堂", pinyin="fǎnértáng", gloss="a hall")
    found = {"yídìng": "一定", "nar3": "哪儿", "fan3er2": "反而堂", "ㄐㄧㄑㄧˋ": "机器", "pinyin:ㄌㄩㄔㄚ": "绿茶"}
    assert {pattern: forms(kb, pattern) for pattern in found} == {pattern: [word] for pattern, word in found.items()}


def test_accents_count_only_where_they_are_typed(kb, plan):
    for word in ("zither", "Étude", "eve", "café"):
        kb.add(word)
    kb.define("未婚夫", gloss="a fiancé")
    assert forms(kb, "cafe") == forms(kb, "café") == ["café"]
    assert forms(kb, "etu") == ["Étude"]
    assert forms(kb, "gloss:fiance") == forms(kb, "fiancé") == ["未婚夫"]
    assert forms(kb, "éve") == forms(kb, "gloss:fianc") == []
    order = ["café", "Étude", "eve", "zither", "未婚夫"]
    assert forms(kb, "source:user", sort="word") == order
    assert forms(kb, "source:user", sort="word", reverse=True) == order[::-1]
