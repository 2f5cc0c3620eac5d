"""The train and evaluate commands, and the files that they read."""

import json

import pytest

import morphdb
from morphdb.formats import english_words, gold, morpho_challenge
from morphdb.results.english import EnglishSettings

STEMS = ("blorf", "crand", "dwelk", "frump", "glisk")


@pytest.fixture
def write(tmp_path):
    def written(text, encoding="utf-8"):
        path = tmp_path / "input.txt"
        path.write_text(text, encoding=encoding)
        return path

    return written


def learned(kb):
    return {affix.form for affix in kb.english_affixes(limit=None) if affix.score}


@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        (["walk 12", "talk\t3", "7 walk", "run,2"], {"walk": 19, "talk": 3, "run": 2}),
        (["The dog’s 2 dogs, the café-dogs."], {"The": 1, "the": 1, "dog’s": 1, "dogs": 2, "café": 1}),
        (["walk;12", "talk\t1,200", '"run","2"', "sit 3.0"], {"walk": 12, "talk": 1200, "run": 2, "sit": 3}),
        (["词典 5", "", "12 34"], {}),
    ],
)
def test_word_lists_and_plain_text(lines, expected):
    assert english_words.read(lines) == expected


@pytest.mark.parametrize("method", ["best", "paper"])
def test_an_empty_file_learns_from_plain_text(empty, write, method):
    text = " ".join(f"{stem.title()}, {stem} {stem} {stem}uzz." for stem in STEMS) + " Snurt."
    change = empty.train(words=write(text, "utf-16"))
    assert (change.summary, learned(empty)) == ("train english", {"uzz"})
    assert [part.text for part in empty.analyze("snurtuzz", method=method).morphemes] == ["snurt", "uzz"]
    empty.undo()
    assert empty.english_affixes() == []


def test_options_are_remembered_until_reset(kb, write):
    before = learned(kb)
    kb.train(words=write("\n".join(f"{stem} 9\n{stem}uzz 2" for stem in STEMS)), dictionary_size=5, cut_threshold=0.5)
    assert learned(kb) == {"uzz"}
    assert kb.train("english") is None
    assert kb.english_settings() == EnglishSettings(dictionary_size=5, cut_threshold=0.5)
    assert kb.analyze("happy").known
    kb.train(defaults=True)
    assert (learned(kb), kb.english_settings(), kb.analyze("blorf").known) == (before, EnglishSettings(), False)


def test_the_filter_decides_the_papers_cuts(kb):
    kb.train(cut_threshold=0.4)
    assert len(kb.analyze("teacher", method="paper").morphemes) == 1
    kb.train(cut_threshold=0.7)
    assert len(kb.analyze("teacher", method="paper").morphemes) == 2


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"parts": ["french"]}, "french cannot be trained"),
        ({"parts": ["tagging"], "reward": 3}, "only to the part english"),
        ({"reward": 0}, "reward must be above 0"),
        ({"penalty": float("nan")}, "penalty must be"),
        ({"dictionary_size": 2.5}, "whole number"),
        ({"cut_threshold": 1.5}, "from 0 to 1"),
        ({"words": "no such file"}, "cannot read"),
    ],
)
def test_bad_options_change_nothing(kb, options, message):
    with pytest.raises(morphdb.InputError, match=message):
        kb.train(**options)
    assert kb.log() == []


@pytest.mark.parametrize(("text", "message"), [("没有英文\n", "no English words"), ("walk " + "9" * 5000, "line 1")])
def test_unusable_word_lists(kb, write, text, message):
    with pytest.raises(morphdb.InputError, match=message):
        kb.train(words=write(text))


def test_train_command_reports_what_it_learned(cli, write):
    outcome = cli("train", "--words", write("\n".join(f"{stem} 9\n{stem}uzz 2" for stem in STEMS)))
    assert (outcome.status, outcome.out) == (0, "")
    assert "0 English prefixes and 1 suffix" in outcome.err


@pytest.mark.parametrize(
    "line",
    [
        "walkers\twalk er s|walker s",
        "walkers\twalk er s, walker s",
        "walkers\twalk:walk_V er:er_s s:+PL, walker:walker_N s:+PL ~:+GEN",
    ],
)
def test_morpho_challenge_formats(line):
    assert morpho_challenge.read(["# comment", line]) == [("walkers", [["walk", "er", "s"], ["walker", "s"]])]


@pytest.mark.parametrize("line", ["walkers walk er s", "walkers\twalk_V er_s +PL"])
def test_a_bad_gold_line_is_named(line):
    with pytest.raises(morphdb.InputError, match="line 2"):
        morpho_challenge.read(["walk\twalk", line])


@pytest.mark.parametrize(
    ("lines", "kind"),
    [
        (["我们 研究 生命", "2024"], "segmentation"),
        (["我们\t研究\t生命"], "segmentation"),
        (["我们/r 研究/v"], "segmentation"),
        (["攝影展\t攝影+展"], "compounds"),
        (["word\tcategory", "攝影展\tNa"], "compounds"),
        (["walked\twalk ed"], "english"),
    ],
)
def test_kinds_of_gold_file(lines, kind):
    assert gold.kind_of(lines) == kind


def test_boundaries_are_scored_against_the_nearest_analysis(kb, write):
    # Found: teach+er+s, walk+ed, happy. Three boundaries, of which two are among the three wanted.
    scores = kb.evaluate(write("teachers\tteachers|teach er s\nwalked\twalked\nhappy\thapp y\n"))
    assert scores == pytest.approx(
        {"precision": 200 / 3, "recall": 200 / 3, "f": 200 / 3, "accuracy": 100 / 3, "words": 3}
    )


def test_evaluate_command(cli, kb, write):
    path = write(" ".join(kb.cut("研究生命的起源")) + "\n")
    assert {"F", "OOV", "precision", "recall"} <= set(cli("evaluate", path).out.split())
    assert json.loads(cli("evaluate", path, "--format", "json").out)["f"] == 100
    assert json.loads(cli("evaluate", write("研究生\t研究+生\n"), "--format", "json").out)["words"] == 1


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        ("", {}, "`kind`"),
        ("", {"kind": "english"}, "no words"),
        ("walk\twalk", {"kind": "french"}, "not a kind"),
        ("walk\twalk", {"profile": "pku"}, "profile"),
        ("walk\twalk", {"method": "hmm"}, "not a method"),
    ],
)
def test_evaluate_refuses(kb, write, text, options, message):
    with pytest.raises(morphdb.InputError, match=message):
        kb.evaluate(write(text), **options)
