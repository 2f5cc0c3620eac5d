"""Edits change the next analysis and survive training; and the commands."""

import io
import json

import pytest

import morphdb

METHODS = pytest.mark.parametrize("method", ["best", "paper"])
AFFIX_TABLE = "<dataroot><affix><AFFIX>綠</AFFIX><POS>VH</POS><example>綠燈(3),</example></affix></dataroot>"


def cut(analysis):
    return "+".join(morpheme.text for morpheme in analysis.morphemes)


def tags(analysis):
    return "+".join(morpheme.tag for morpheme in analysis.morphemes)


@METHODS
def test_an_added_affix_sets_the_cut_its_tag_and_the_category(kb, method):
    before = kb.analyze("綠茶杯", method=method)
    assert cut(before) == "綠茶+杯"
    kb.add_affix("茶杯", "suffix", "Nf", makes="A")
    after = kb.analyze("绿茶杯", method=method)
    assert (cut(after), after.morphemes[1].tag, after.category) == ("绿+茶杯", "Nf", "A")
    kb.undo()
    assert kb.analyze("綠茶杯", method=method) == before


@METHODS
def test_an_affix_forces_its_cut_however_many_there_are(kb, method):
    kb.import_file(io.BytesIO(AFFIX_TABLE.encode()), source="table")  # so that another source has 綠 too
    kb.add_affix("綠", "prefix", "VH")
    with kb.together("many"):
        for char in map(chr, range(0x3400, 0x3400 + 310)):
            kb.add_affix(char, "infix", "Na")
    assert cut(kb.analyze("綠茶館", method=method)) == "綠+茶館"


@METHODS
def test_an_imported_table_forces_no_cut_at_a_known_affix_and_leaves_corrections_alone(kb, method):
    kb.import_file(io.BytesIO(AFFIX_TABLE.encode()), source="table")
    kb.import_file(io.BytesIO(AFFIX_TABLE.encode()))
    assert cut(kb.analyze("綠茶館", method=method)) == "綠茶+館"
    kb.add_affix("綠", "prefix", "VH")
    kb.import_file(io.BytesIO(AFFIX_TABLE.encode()), overwrite=True)
    assert cut(kb.analyze("綠茶館", method=method)) == "綠+茶館"


@METHODS
def test_a_removed_affix_is_no_longer_cut_off(kb, method):
    kb.remove_affix("杯", "suffix")
    assert cut(kb.analyze("綠茶杯", method=method)) == "綠+茶杯"
    assert [affix for affix in kb.affixes("杯") if affix[:2] == ("杯", "suffix")] == []


@METHODS
def test_a_rule_chooses_among_the_morphemes_categories(kb, method):
    kb.add("攝影", category="Na,VA")
    assert tags(kb.analyze("攝影機", "Na", method)) == "Na+Na"
    kb.add_categorical_rule("Na", "VA+Na", 0.95)
    assert tags(kb.analyze("攝影機", "Na", method)) == "VA+Na"
    kb.remove_categorical_rule("Na", "VA+Na")
    assert tags(kb.analyze("攝影機", "Na", method)) == "Na+Na"


@METHODS
def test_the_users_category_and_structure_win(kb, method):
    kb.add("綠茶杯", category="Nb", type="NounSfx", segs="綠_茶杯")
    analysis = kb.analyze("绿茶杯", method=method)
    assert (cut(analysis), analysis.category, analysis.known) == ("绿+茶杯", "Nb", True)
    kb.remove_structure("綠茶杯")
    assert cut(kb.analyze("绿茶杯", method=method)) == "绿茶杯"


@METHODS
@pytest.mark.parametrize(("tag", "kind"), [("ns", "Nc"), ("v", "V")])
def test_the_users_tag_narrows_the_category(kb, method, tag, kind):
    kb.add("綠茶杯", tag=tag)
    assert kb.analyze("綠茶杯", method=method).category.startswith(kind)


def test_training_again_changes_nothing(kb):
    assert kb.train(["compounds"]) is None


def test_training_learns_from_the_user_and_keeps_their_rows(kb):
    kb.add_categorical_rule("Na", "VA+Na", 0.9)
    kb.remove_affix("杯", "suffix")
    for word in ("茶化", "机化", "书化"):
        kb.add(word, category="VI")
    assert "VI" not in kb.associations("化").get("suffix", {})
    kb.train(["compounds"])
    assert kb.associations("化")["suffix"]["VI"] > 0
    assert ("Na", "VA+Na", 0.9, "user") in kb.categorical_rules(category="Na")
    assert sum(rule.probability for rule in kb.categorical_rules(category="VI")) == pytest.approx(1, abs=1e-4)
    with pytest.raises(morphdb.NotFoundError):
        kb.remove_affix("杯", "suffix")


@pytest.mark.parametrize(
    ("call", "field"),
    [
        (lambda kb: kb.add_affix(" ", "suffix", "Na"), "form"),
        (lambda kb: kb.add_affix("控", "end", "Na"), "position"),
        (lambda kb: kb.add_affix("控", "suffix", ""), "categories"),
        (lambda kb: kb.add_affix("控", "suffix", "Na", "noun"), "makes"),
        (lambda kb: kb.add_categorical_rule("Na", "Na", 0.5), "parts"),
        (lambda kb: kb.add_categorical_rule("Na,VA", "Na+Na", 0.5), "category"),
        (lambda kb: kb.add_categorical_rule("Na", "Na+Na", float("nan")), "probability"),
    ],
)
def test_bad_rows_are_refused_by_field(empty, call, field):
    with pytest.raises(morphdb.InputError) as raised:
        call(empty)
    assert raised.value.field == field
    assert empty.log() == []


def test_analyze_formats(cli):
    columns = cli("analyze", "--format", "tsv", "攝影機").out.rstrip("\n").split("\t")
    assert (len(columns), columns[:2], columns[3:5]) == (7, ["攝影機", "攝影+機"], ["Na", "modifier-head"])
    records = [json.loads(line) for line in cli("analyze", "--format", "json", "茶杯", "cups").out.splitlines()]
    assert [record["language"] for record in records] == ["zh", "en"]
    table = cli("analyze", "--explain", "攝影機").out
    assert "modifier-head, head 機" in table
    assert "P(Na|摄影+机) × P(modifier-head|Na) ×" in table


def test_a_refused_word_does_not_stop_the_batch(cli, tmp_path):
    (tmp_path / "words").write_text(f"茶杯\n\n{'机' * 201}\n？\n", encoding="utf-8")
    outcome = cli("analyze", "--format", "tsv", "-i", tmp_path / "words")
    assert [line.split("\t")[0] for line in outcome.out.splitlines()] == ["茶杯", "？"]
    assert outcome.status == 1
    assert "line 3: 机机机" in outcome.err


def test_affix_and_rule_commands(cli):
    assert cli("affix", "add", "-控", "--category", "Na,VC", "--makes", "Na").status == 0
    listed = json.loads(cli("affix", "list", "控", "--position", "suffix", "--format", "json").out)
    assert (listed["categories"], listed["source"]) == (["Na", "VC"], "user")
    assert [cli("affix", "remove", "控", "--position", "suffix").status for _ in range(2)] == [0, 1]
    assert cli("affix", "add", "控").status == 2
    assert cli("affix", "add", "cyber-").status == 0
    assert cli("affix", "add", "-ish").status == 0
    assert {"cyber", "ish"} <= set(cli("affix", "list", "--english").out.split())
    assert cli("rule", "add", "VHC", "Nd+VHC", "0.25").status == 0
    assert "0.2500" in cli("rule", "list", "Nd+", "--category", "VHC").out
    assert [cli("rule", "remove", "VHC", "Nd+VHC").status for _ in range(2)] == [0, 1]
    assert "suffix" in cli("rule", "associations", "機").out


def test_evaluation_scores_the_columns_that_are_filled(kb, tmp_path):
    gold = tmp_path / "gold.tsv"
    gold.write_text("攝影機\t攝影+機\t\tNa|Nc\n綠茶杯\t綠+茶杯\n", encoding="utf-8")
    assert kb.evaluate_compounds(gold) == {"words": 2, "morphemes": 50, "category": 100}
    gold.write_text("relation\tword\nmodifier-head\t茶杯\n", encoding="utf-8")
    assert kb.evaluate_compounds(gold, "paper") == {"words": 1, "relation": 100}
    for text, message in [
        ("茶杯\tNa\n", "line 1: Na does not spell"),
        ("茶杯\n", "nothing to score"),
        ("word\tx\n", "column x"),
    ]:
        gold.write_text(text, encoding="utf-8")
        with pytest.raises(morphdb.InputError, match=message):
            kb.evaluate_compounds(gold)
