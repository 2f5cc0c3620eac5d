"""What the default method learns from labelled words."""

from morphdb.english import affixes, analyzer, rules, vocabulary, weights
from morphdb.english.best import Best
from morphdb.english.train.weights import _Choices, _fit
from morphdb.formats import seeds


def best_of(kb, learned):
    store = kb._store
    return Best(rules.rules(store), vocabulary.vocabulary(store), analyzer.forms(store), learned, training=True)


def bases(best, word):
    return tuple(morpheme.base or morpheme.text for morpheme in best.morphemes(word))


def test_weights_carry_over_to_words_that_they_were_not_learned_from(starter):
    rows = [(row["word"], tuple(row["morphemes"].split("+"))) for row in seeds.read("english_analyses")]
    labels, held_out = dict(rows[::3]), rows[1::18]
    untrained = best_of(starter, weights.UNTRAINED)
    choices = _Choices(untrained, labels, vocabulary.vocabulary(starter._store).frequencies)
    for word, morphemes in labels.items():
        choices.follow(word, morphemes)
    trained = best_of(starter, _fit(choices, weights.UNTRAINED)._replace(exceptions={}))
    before, after = (sum(bases(best, word) != wanted for word, wanted in held_out) for best in (untrained, trained))
    assert after < 0.9 * before


def test_an_exception_yields_to_the_users_affix(kb):
    learned = weights.Weights({}, {"walked": ""})
    assert bases(best_of(kb, learned), "walked") == ("walked",)
    kb.add_english_affix("ed", "suffix")
    assert bases(best_of(kb, learned), "walked") == ("walk", "ed")


def test_learning_does_not_see_the_users_edits(kb):
    kb.remove_english_affix("ness", "suffix")
    kb.remove("walk")
    assert "ness" in affixes.table(kb._store, False, False).suffixes
    assert "walk" in vocabulary.KnownWords(kb._store, own=False).frequencies


def test_only_a_large_word_list_learns_weights(kb, starter):
    assert weights.load(kb._store) == weights.UNTRAINED
    assert weights.load(starter._store).of_features
