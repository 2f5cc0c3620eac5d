"""The paper's arithmetic, on a thesaurus small enough to work out by hand."""

from math import log2

import pytest
from hypothesis import given
from hypothesis import strategies as st

from morphdb.semantics.hierarchy import Hierarchy, lineage, modifier_of
from morphdb.semantics.kernels.similarity import Example, MorphologicalRule, Steps, lines_of

# Sixteen bottom classes: eight in H, four of those in Hg, two of those in Hg11.
BOTTOM = ["Hg11A", "Hg11B", "Hg19A", "Hg19B", "Hh03A", "Hh03B", "He03A", "He03B", *(f"Ae17{c}" for c in "ABCDEFGH")]
THESAURUS = Hierarchy({ancestor for code in BOTTOM for ancestor in lineage(code)})


def rule_of(hierarchy, examples):
    return MorphologicalRule(Steps(hierarchy), lines_of(examples))


MACHINE = rule_of(
    THESAURUS,
    [
        Example("摄影机", ["Hh03A"], 3),
        Example("售货机", ["He03B"], 2),
        Example("绘图机", ["Hg19A"]),
        Example("歌手机", ["Ae17A"]),
    ],
)


@pytest.mark.parametrize(("code", "bits"), [("H", 1), ("Hg", 2), ("Hg11", 3), ("Hg11A", 4), ("Ae", 1)])
def test_information_load_is_the_entropy_that_a_class_removes(code, bits):
    assert THESAURUS.total_entropy == 4
    assert THESAURUS.information_load(code) == bits


def test_sim1_sums_the_loads_of_common_ancestors_over_the_largest_sum():
    # Hg11A shares H with 3 + 2 examples and Hg with one. Hh03A does best: 3 x 4 + (2 + 1) x 1.
    assert MACHINE.sim1("Hg11A") == pytest.approx((1 * 3 + 1 * 2 + 2 * 1) / 15)
    assert MACHINE.sim1("Hh03A") == 1


def test_sim2_takes_the_nearest_example_alone():
    assert [MACHINE.sim2(code) for code in ("Hg11A", "Hg19B", "Hg19A", "Bo01A")] == [2 / 4, 3 / 4, 1, 0]


def test_sim_blends_both_and_names_its_evidence():
    found = MACHINE.similarity(["Hg11A"])
    assert found.value == pytest.approx(0.3 * 7 / 15 + 0.7 * 0.5)
    assert (found.ancestor, MACHINE.nearest(found.ancestor)) == ("Hg", ("绘图机",))


def test_an_ambiguous_modifier_competes_with_its_best_class():
    assert MACHINE.similarity(["Ae17B", "Hh03B", "Hg11A"]).modifier_class == "Hh03B"


def test_nothing_is_similar_to_a_sense_without_examples():
    assert rule_of(THESAURUS, []).similarity(["Hg11A"]).value == 0
    assert rule_of(Hierarchy([]), [Example("绘图机", ["Hg19A"])]).similarity(["Hg11A"]).value == 0


@given(st.lists(st.tuples(st.sampled_from(BOTTOM), st.integers(1, 9)), min_size=1), st.sampled_from(BOTTOM))
def test_the_kept_sums_equal_the_formula_as_printed(lines, code):
    def load(one, other):
        shared = [ancestor for ancestor in lineage(one) if other.startswith(ancestor)]
        return log2(16 / sum(bottom.startswith(shared[-1]) for bottom in BOTTOM)) if shared else 0

    def total(sem):
        return sum(load(sem, other) * frequency for other, frequency in lines)

    rule = rule_of(THESAURUS, [Example("", [other], frequency) for other, frequency in lines])
    assert rule.sim1(code) == pytest.approx(total(code) / max(map(total, BOTTOM)))
    assert rule.sim2(code) == pytest.approx(max(load(code, other) for other, _ in lines) / 4)


def test_only_a_verb_may_start_with_its_head():
    assert modifier_of("洗衣机", "机", "Bo01") == "洗衣"
    assert modifier_of("打碎", "打", "Fa01") == "碎"
    assert modifier_of("机器", "机", "Bo01") is None
    assert modifier_of("机", "机", "Bo01") is None
