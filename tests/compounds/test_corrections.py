"""What the user says of a word holds for it, and teaches the unlisted words of its family."""

import pytest

import morphdb
from morphdb.exchange import general_lists
from morphdb.trees.voting import Precedent, overrule

STAND_INS = ("嘴替", "手替", "文替")


def cut(analysis):
    return "+".join(morpheme.text for morpheme in analysis.morphemes)


def answer(kb, word):
    found = kb.analyze(word)
    return cut(found), found.category, found.relation, found.semantic_class


def said(answer, count, weight=1.0, wrong=True):
    return [Precedent(f"{answer}{number}", answer, weight, lambda: wrong) for number in range(count)]


@pytest.mark.parametrize(
    ("guess", "precedents", "winner"),
    [
        ({"old": 1.0}, said("new", 3), "new"),
        ({"old": 1.0}, said("new", 1), None),
        ({"old": 0.55, "new": 0.45}, said("new", 1, weight=1.6), "new"),
        ({"old": 1.0}, said("new", 100, wrong=False), None),
        ({"old": 1.0}, said("new", 1) + said("new", 2, wrong=False), "new"),
        ({"old": 1.0}, said("new", 3) + said("old", 3, wrong=False), None),
        ({"old": 1.0}, said("far", 3) + said("near", 2, weight=3.0), "near"),
    ],
)
def test_corrections_are_weighed_against_a_guess(guess, precedents, winner):
    verdict = overrule(guess, precedents)
    assert (verdict and verdict.answer) == winner


def test_three_corrections_decide_the_fourth_word_until_they_are_undone(own_starter):
    kb = own_starter
    before, listed, paper = answer(kb, "脸替"), answer(kb, "代替"), kb.analyze("脸替", method="paper")
    for word in STAND_INS:
        kb.add(word, category="Nc", semantic_class="Aa01", relation="coordinate")
    assert answer(kb, "脸替") == ("脸+替", "Nc", "coordinate", "Aa01")
    assert (answer(kb, "代替"), kb.analyze("脸替", method="paper")) == (listed, paper)
    reasons = [line for line in kb.analyze("脸替", explain=True).explanation if "your words" in line]
    assert len(reasons) == 3 and all(word in line for line in reasons for word in STAND_INS)
    for _ in STAND_INS:
        kb.undo()
    assert answer(kb, "脸替") == before

    for word in STAND_INS:
        kb.add(word, semantic_class="Aa01")
    assert [kb.analyze(word).category for word in ("文替", "脸替")] == ["Na", "Na"]
    assert kb.analyze("脸替").semantic_class == "Aa01"


def test_one_correction_spares_a_large_family_and_two_sides_are_told_apart(own_starter):
    kb, others = own_starter, ["剥蒜机", "叠衣机", "擦窗机", "洗狗机"]
    before = [answer(kb, word) for word in others]
    kb.add("星云机", category="Nc", semantic_class="Dm04", relation="coordinate")
    assert [answer(kb, word) for word in others] == before

    for word, code in dict(猫替="Bi01", 狗替="Bi01", 马替="Bi01", 嘴替="Aa01", 手替="Aa01", 腿替="Aa01").items():
        kb.add(word, category="Na", semantic_class=code)
    assert [kb.analyze(word).semantic_class for word in ("羊替", "脚替")] == ["Bi01", "Aa01"]


def test_stated_parts_teach_the_cut_of_analyses_and_trees(own_starter):
    kb = own_starter
    listed = answer(kb, "脚手架")
    assert [cut(kb.analyze(word)) for word in ("旧书架", "高书架", "矮书架")] == ["旧+书架", "高+书架", "矮+书架"]
    kb.add("旧书架", type="NounSfx", segs="旧书_架")
    kb.add("高书架", type="NounSfx", segs="高书_架")
    kb.add("矮书架", type="NounSfx", segs="矮书_架")
    assert cut(kb.analyze("新书架")) == "新书+架" and answer(kb, "脚手架") == listed
    assert [child.text for child in kb.tree("新书架").children] == ["新书", "架"]
    assert "旧书+架" in kb.analyze("新书架", explain=True).explanation[0]
    for _ in range(3):
        kb.undo()
    assert cut(kb.analyze("新书架")) == "新+书架"


def test_a_general_list_teaches_nothing_and_a_list_of_terms_does(own_starter, tmp_path, monkeypatch):
    kb, path = own_starter, tmp_path / "words.csv"
    before = answer(kb, "脸替")
    rows = [f"{word},Nc" for word in (*STAND_INS, "学校", "医院", "银行", "公园")]
    path.write_text("\n".join(["word,category", *rows]), encoding="utf-8")
    kb.import_file(path)
    assert kb.analyze("脸替").category == "Nc"
    kb.undo()
    monkeypatch.setattr(general_lists, "LEAST_REPEATED", 4)
    kb.import_file(path)
    assert answer(kb, "脸替") == before


@pytest.mark.parametrize("method", ["best", "paper"])
def test_a_relation_can_be_stated_and_goes_with_its_parts(kb, method):
    def relation():
        return kb.analyze("绿茶杯", method=method).relation

    kb.add("绿茶杯", type="OtherCmpd", segs="绿茶_杯", relation="coordinate")
    assert relation() == "coordinate"
    for take_back in (
        lambda: kb.add("绿茶杯", segs="绿_茶杯"),
        lambda: kb.add("绿茶杯", relation=""),
        lambda: kb.reset("绿茶杯", "relation"),
    ):
        take_back()
        assert relation() == "modifier-head"
        kb.undo()
    kb.edit("绿茶杯", relation="verb-object")
    assert relation() == "verb-object"


@pytest.mark.parametrize(
    ("word", "relation", "cause"), [("茶杯", "sideways", "coordinate"), ("茶", "coordinate", "no parts")]
)
def test_a_relation_that_cannot_be_is_refused(kb, word, relation, cause):
    with pytest.raises(morphdb.InputError, match=cause):
        kb.add(word, relation=relation)


def test_a_sheet_carries_a_relation(kb, tmp_path):
    kb.add("茶杯", relation="coordinate")
    kb.export(tmp_path / "mine.csv", mine=True)
    kb.undo()
    assert kb.analyze("茶杯").relation != "coordinate"
    text = (tmp_path / "mine.csv").read_text(encoding="utf-8-sig")
    (tmp_path / "mine.csv").write_text(text.replace("coordinate", "verb-object"), encoding="utf-8")
    kb.import_file(tmp_path / "mine.csv")
    assert kb.analyze("茶杯").relation == "verb-object"


def test_a_tag_and_a_category_follow_each_other(kb):
    kb.add("云栖", tag="v", category="VH")
    assert kb.add("云栖", tag="n").entry.categories == () and kb.analyze("云栖").category in ("Na", "Nc")
    assert kb.add("云栖", category="Nb").entry.tags == ("n",)
    assert kb.add("云栖", category="VA").entry.tags == ("v",)
    assert kb.add("云栖", tag="vn").entry.categories == ("VA",)


@pytest.mark.parametrize("correction", [{"tag": "n"}, {"category": "Na"}, {"semantic_class": "Bo01"}])
def test_accepting_with_a_correction_leaves_no_proposal_at_odds(kb, correction):
    from morphdb.curation import review
    from morphdb.results.curation import Candidate

    with kb._edit("queue") as edit:
        review.put(edit, [Candidate("嘴替", review.PENDING, 1.0, 5, tag="a", category="VH")])
    kb.accept("嘴替", **correction)
    entry = kb.entry("嘴替")
    assert entry.tags[0][0] == "n" and entry.categories[0][0] == "N"
