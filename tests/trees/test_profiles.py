"""Profiles, structures and word lists as users change them."""

import subprocess
import sys

import pytest

import morphdb


def test_settings_override_a_profile(kb):
    assert kb.cut("赵小明是老师", "pku") == ["赵", "小明", "是", "老师"]
    assert kb.cut("赵小明是老师") == ["赵小明", "是", "老师"]
    assert kb.cut("赵小明是老师", settings={"fullname": "split", "GivenName": "split"})[:3] == ["赵", "小", "明"]


def test_a_joined_node_keeps_all_below_it_joined(kb):
    assert kb.cut("赵小明是老师", "max", settings={"GivenName": "split"})[0] == "赵小明"


@pytest.mark.parametrize(
    "settings",
    [
        {"Nope": "split"},
        {"NounSfx": "maybe"},
        {"NounSfx": 1.5},
        {"LongCmpd": 0.5},
        {"Neighbours": "join"},
        {"AA:": "join"},
    ],
)
def test_wrong_settings_are_refused_even_without_text(kb, settings):
    with pytest.raises(morphdb.InputError):
        kb.cut("", settings=settings)


def test_a_wrong_profile_is_refused_even_without_input(cli, tmp_path):
    (empty := tmp_path / "empty.txt").touch()
    outcome = cli("segment", "--profile", "nope", "-i", empty)
    assert outcome.status == 1 and "no profile nope" in outcome.err
    assert cli("segment", "--set", "Nounsf=split", "-i", empty).status == 1
    assert cli("segment", "--set", "NounSfx", "茶").status == 2


def test_copy_change_choose_and_delete(kb):
    kb.copy_profile("pku", "mine")
    kb.set_profile("mine", {"SplitVerb": "join"})
    kb.set_default_profile("mine")
    assert kb.cut("洗了澡") == ["洗了澡"] and kb.cut("洗了澡", "pku") == ["洗", "了", "澡"]
    assert [profile.name for profile in kb.profiles() if profile.is_default] == ["mine"]
    kb.delete_profile("mine")
    assert kb.profile().name == "default" and kb.cut("洗了澡") == ["洗", "了", "澡"]
    kb.undo()
    assert kb.cut("洗了澡") == ["洗了澡"]


def test_a_changed_built_in_profile_leaves_the_fast_path_and_can_be_reset(kb):
    kb.set_profile("default", {"SplitVerb": "join"})
    assert kb.cut("洗了澡") == ["洗了澡"] and kb.profile("default").changed
    kb.delete_profile("default")
    assert kb.cut("洗了澡") == ["洗", "了", "澡"] and not kb.profile("default").changed


def test_the_fast_path_imports_no_trees_even_for_a_copy(kb):
    kb.copy_profile("default", "mine")
    script = f"""import sys, morphdb
kb = morphdb.open({str(kb.path)!r})
for profile in (None, "pku", "mine"):
    kb.cut("赵小明喝茶", profile), kb.segment("赵小明喝茶", profile), kb.render("赵小明喝茶", "pos", profile)
print([name for name in sys.modules if name.startswith("morphdb.trees")])"""
    assert subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout == "[]\n"


def test_exceptions_go_from_the_word_to_the_rule(kb):
    for word, segs in (("云栖阁", "云栖_阁"), ("听雨阁", "听雨_阁"), ("望江楼", "望江_楼")):
        kb.add(word, type="NounSfx", segs=segs)
    kb.set_profile("mine", {"NounSfx": "split", "NounSfx:阁": "join", "NounSfx:聽雨閣": "split"})
    assert kb.cut("云栖阁 听雨阁 望江楼", "mine") == ["云栖阁", "听雨", "阁", "望江", "楼"]
    assert kb.cut("云栖阁", "mine", settings={"NounSfx": "split"}) == ["云栖", "阁"]
    kb.set_profile("mine", {"NounSfx:+阁": None})
    assert [row.name for row in kb.profile("mine").exceptions] == ["NounSfx:听雨阁"]


def test_neighbours_and_inside(kb):
    settings = {"Neighbours:很+/a1": "join", "Inside:商+品": "split"}
    assert kb.cut("商品很新", settings=settings) == ["商", "品", "很新"]
    assert kb.cut("商品很 新", settings=settings) == ["商", "品", "很", "新"]
    assert kb.segment("商品很新", settings=settings)[-1].rule == "Neighbours"
    kb.remove("很新")
    kb.add("商品")  # which the corpus has
    assert kb.cut("商品很新", settings=settings) == ["商", "品", "很", "新"]
    kb.add("商品", force=True)
    kb.add("茶宠")
    assert kb.cut("茶宠", settings={"Inside:茶+宠": "split"}) == ["茶宠"]
    assert kb.cut("商品很新", settings=settings) == ["商品", "很", "新"]


def test_the_users_words_outrank_every_profile(kb):
    kb.remove("洗了澡")
    kb.add("摄影家")
    kb.add("云栖阁", type="NounSfx", segs="云栖_阁", force=True)
    assert kb.cut("洗了澡", "max") == ["洗", "了", "澡"]
    assert kb.cut("摄影家 云栖阁", "min") == ["摄影", "家", "云栖阁"]
    assert kb.cut("摄影家", "ud") == ["摄影家"]
    assert len(kb.tree("云栖阁").children) == 2


@pytest.mark.parametrize(
    ("type", "segs", "field"),
    [
        ("NounSfx", "云_阁", "segs"),
        ("NounSfx", "云栖阁", "segs"),
        ("NounSfx", "云栖__阁", "segs"),
        ("No", "云栖_阁", "type"),
    ],
)
def test_a_wrong_structure_is_refused(kb, type, segs, field):
    with pytest.raises(morphdb.InputError) as refusal:
        kb.set_structure("云栖阁", type, segs)
    assert refusal.value.field == field and not kb.log()


def test_corrected_and_removed_structures_survive_training(kb):
    assert kb.structure("高速公路") == ("高速公路", "Compound", "高速_公路", "derived")
    kb.set_structure("機器", "NounSfx", "機_器")
    kb.remove_structure("高速公路")
    kb.train(["trees"])
    assert kb.cut("高速公路 机器", "min") == ["高速公路", "机", "器"]
    assert kb.structures("user") == [("机器", "NounSfx", "机_器", "user")]
    with pytest.raises(morphdb.NotFoundError):
        kb.remove_structure("高速公路")


def test_a_word_list_edit_shows_at_once(kb):
    kb.add("买书")
    assert kb.cut("学生买了书", "max")[-1] == "书"
    kb.add_to_word_list("separable-verb", "買書")
    assert kb.cut("学生买了书", "max")[-1] == "买了书"
    assert kb.word_lists("买书", name="separable-verb") == [("separable-verb", "买书", None, "user")]
    kb.remove_from_word_list("separable-verb", "买书")
    assert kb.cut("学生买了书", "max")[-1] == "书"
    with pytest.raises(morphdb.NotFoundError):
        kb.add_to_word_list("nope", "书")


def test_a_derived_structure_yields_to_the_word_lists(kb):
    assert kb.cut("高速公路", "min") == ["高速", "公路"]
    kb.add_to_word_list("whole", "高速公路")
    assert kb.cut("高速公路", "min") == ["高速公路"]


def test_an_empty_knowledge_base_has_the_rules_and_profiles(empty):
    assert "".join(empty.cut("三月五日洗了澡", "max")) == "三月五日洗了澡"


HOUSE_STYLE = """我们 在 学校 喝茶 。
赵 小明 是 语言学家 。
商品 很新 ， 服务 很好 。
高速 公路 已经 开放 。
学生 买 了 书 ， 洗了澡 。
"""


def test_fit_learns_rules_words_and_neighbours(kb, tmp_path):
    (sample := tmp_path / "sample.txt").write_text(HOUSE_STYLE * 6, encoding="utf-8")
    fitted = kb.fit_profile("house", sample, base="default")
    assert (fitted.sentences, fitted.held_out, fitted.base) == (30, 6, "default")
    assert fitted.before < fitted.after == 100
    assert kb.cut("王文华喝茶", "house") == ["王", "文华", "喝茶"]
    learned = {row.name: row for row in (*fitted.profile.parameters, *fitted.profile.exceptions)}
    assert learned["SplitVerb"].value == "join" and learned["SplitVerb"].probability > 0.5
    assert learned["Neighbours:喝+茶"].seen == 6
    kb.undo()
    assert "house" not in [profile.name for profile in kb.profiles()]


def test_fit_reads_conllu(kb, tmp_path):
    (sample := tmp_path / "sample.conllu").write_text(kb.render("学生洗了澡。", "conllu", "max"), encoding="utf-8")
    fitted = kb.fit_profile("house", sample, base="pku")
    assert (fitted.sentences, fitted.after) == (1, None)
    assert kb.cut("洗了澡", "house") == ["洗了澡"]


def test_fit_refuses_a_built_in_name_and_an_empty_sample(kb, tmp_path):
    (sample := tmp_path / "sample.txt").write_text("\n", encoding="utf-8")
    for name, problem in (("ud", "built-in"), ("mine", "no words")):
        with pytest.raises(morphdb.InputError, match=problem):
            kb.fit_profile(name, sample)


def test_a_shown_profile_can_be_edited_and_read_back(cli, kb, tmp_path):
    (sample := tmp_path / "sample.txt").write_text(HOUSE_STYLE * 3, encoding="utf-8")
    report = cli("profile", "fit", "house", sample).out
    assert "before" in report and "after" in report
    (saved := tmp_path / "house.txt").write_text(cli("profile", "show", "house", "--format", "settings").out, "utf-8")
    assert cli("profile", "set", "twin", "-i", saved).status == 0
    house, twin = ([row[:3] for row in (*p.parameters, *p.exceptions)] for p in map(kb.profile, ("house", "twin")))
    assert house == twin


def test_profile_commands(cli):
    assert cli("profile", "copy", "min", "mine").status == 0
    assert cli("profile", "copy", "min", "mine").status == 1
    assert cli("profile", "default", "mine").status == 0
    assert "*  mine" in cli("profile", "list").out
    assert "NounSfx" in cli("profile", "rules").out
    assert "高速_公路" in cli("profile", "structures", "高速").out
    assert cli("profile", "words", "noun-suffix", "--add", "控").status == 0
    assert cli("segment", "摄影控").out == "摄影 控\n"
    assert cli("profile", "remove", "mine").status == 0
    assert cli("profile", "default").out == "default\n"
