"""The rules' patterns match as the regular expressions that they are written as."""

import random
import re

import pytest

from morphdb.trees.kernels import patterns
from morphdb.trees.kernels.matcher import matcher, trie_of
from morphdb.trees.rules import RULES
from morphdb.trees.word_lists import load

FORMS = [form for rule in RULES.values() for form in rule.forms]
DECLARED = sorted({source for form in FORMS for source in (form.pattern, form.cue, form.seam, form.spread) if source})


def expression(source, lists):
    def spelled(found):
        if found[1] == "han":
            return r"[^\W\d_a-z]"
        return "(?:" + "|".join(map(re.escape, sorted(lists[found[1]], key=len, reverse=True))) + ")"

    return re.compile(re.sub(r"\{([a-z][a-z-]*)\}", spelled, source).replace("$", r"\Z"))


def compare(source, lists, trie, texts):
    """Returns how many of the texts matched."""
    ours, theirs, matched = patterns.compiled(source), expression(source, lists), 0
    for text in texts:
        found = matcher(trie, text)
        for start, limit in ((0, len(text)), (1, len(text) - 1), (0, 99)):
            expected = theirs.match(text, start, limit)
            assert found.match(ours, start, limit) == (expected.end() if expected else 0), text
            if expected:
                matched += 1
                assert [found.group(number) for number in range(ours.groups)] == list(expected.groups(""))
        assert found.spells(ours) == bool(theirs.fullmatch(text)), text
    return matched


def test_each_declared_pattern_matches_as_its_expression_does(kb):
    lists, chance, unmatched = load(kb._store), random.Random(0), []
    for source in DECLARED:
        named = [sorted(lists.members[name]) for name in patterns.lists_in(source)]
        pools = [*named, "看看走", "12", ".,%a𠮷\n"]
        texts = ["".join(chance.choice(chance.choice(pools)) for _ in range(chance.randint(1, 6))) for _ in range(1500)]
        if not compare(source, lists.members, lists.trie, texts):
            unmatched.append(source)
    assert len(unmatched) < len(DECLARED) / 10  # else the texts would prove little


@pytest.mark.parametrize(
    "source",
    ["({x})({x})", "(.+?)(b+)$", "(a{1,3}?)(a|b){2}", "(?!{x})(.)(?=b)", r"(\D+)(?<=\d)|(\d)", r"(.{2})\1[ab]?"],
)
def test_the_notation(source):
    lists, chance = {"x": ["a", "ab", "abb", "1"]}, random.Random(0)
    texts = ["".join(chance.choices("aabb1", k=chance.randint(1, 6))) for _ in range(500)]
    assert compare(source, lists, trie_of(lists), texts) > 10


@pytest.mark.parametrize(
    ("source", "needed"),
    [("({x})({y})", "xy"), ("{x}?{y}+", "y"), ("{x}|{y}", ""), ("{x}{y}|a{y}", "y"), ("(?!{x})(?={y}).", "")],
)
def test_the_lists_that_a_pattern_needs(source, needed):
    assert "".join(filter(patterns.compiled(source).needs, "xy")) == needed


@pytest.mark.parametrize("source", ["a*", "a{2,}", r"\w", "a)b", "(.)" * 9])
def test_what_the_notation_lacks_is_refused(source):
    with pytest.raises(ValueError, match="pattern"):
        patterns.compiled(source)
