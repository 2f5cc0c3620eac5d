"""One answer to what the file says of a word."""

import subprocess
import sys

import pytest
from exchange_helpers import take

from morphdb.compounds import knowledge
from morphdb.store.queries import lexemes, lexicon


@pytest.mark.parametrize("gloss", ["a contraption", "zany contraption"])
def test_the_users_gloss_counts_however_it_sorts(kb, gloss):
    kb.add("机器", gloss=gloss)
    assert knowledge.current(kb._store).words["机器"].gloss == kb.entry("机器").gloss == gloss


def test_a_word_has_one_frequency_and_it_is_comparable(starter):
    words = lexemes.current(starter._store)
    assert knowledge.current(starter._store).words is words
    assert words["学生"].counts[0][0] == "peoples-daily"
    assert words["电脑"].frequency < words["高铁"].frequency  # counted in texts of very different sizes
    assert words.per_million("电脑") > 5 * words.per_million("高铁")


def test_fields_come_from_the_highest_source_that_gives_them(kb):
    take(kb, "word,gloss,tag,frequency\n机器,older,nz,7\n", format="csv", source="older")
    take(kb, "word,gloss\n机器,newer\n", format="csv", source="newer")
    entry = kb.entry("机器")
    assert (entry.gloss, entry.tags, entry.frequency, entry.pinyin) == ("newer", ("nz",), 7, "jī qì")
    assert entry.sources[:2] == ("newer", "older")
    assert kb.segment("机器")[0].pos == "n"  # a source does not retag the starter's words in text
    assert "机器" not in [found.form for found in kb.search("tag:n")]


@pytest.mark.parametrize("word", ["巧克力", "洗衣机", "马虎"])
def test_no_analyzer_says_that_a_removed_word_is_listed(own_starter, word):
    kb, code = own_starter, own_starter.word_classes(word)[0].code
    kb.remove(word)
    analysis = kb.analyze(word, explain=True)
    assert not analysis.known
    assert not [
        line for line in analysis.explanation if f"{word} is" in line or "labelled" in line or "as listed" in line
    ]
    assert (kb.word_classes(word), kb.structure(word)) == ([], None)
    assert word not in [member.word for member in kb.class_members(code, limit=None)]
    kb.undo()
    assert kb.analyze(word).known
    assert kb.word_classes(word)[0].code == code


def test_what_the_user_says_of_a_removed_word_afterwards_counts(kb):
    kb.remove("飞机")
    kb.add_class("Bo01", words=["飞机"])
    assert [found.code for found in kb.word_classes("飞机")] == ["Bo01"]


@pytest.mark.parametrize("options", [[], ["--profile", "ud", "--format", "conllu"], ["--format", "json", "--explain"]])
def test_segment_starts_without_sqlalchemy(kb, options):
    kb.add("云栖阁")
    code = "import sys; from morphdb.cli.main import run; exit(run(sys.argv[1:]) or 'sqlalchemy' in sys.modules)"
    subprocess.run([sys.executable, "-c", code, "--db", kb.path, "segment", *options, "在云栖阁的孩子们"], check=True)


@pytest.mark.parametrize("command", ["analyze", "show"])
def test_a_chinese_word_is_read_without_sqlalchemy(kb, command):
    kb.add("云栖阁")
    kb.remove("飞机")
    code = "import sys; from morphdb.cli.main import run; exit(run(sys.argv[1:]) or 'sqlalchemy' in sys.modules)"
    subprocess.run([sys.executable, "-c", code, "--db", kb.path, command, "云栖阁"], check=True)


def test_the_words_that_the_user_has_worked_on(kb):
    assert lexicon.worked_on(kb._store) == set()
    kb.add("雲棲閣")
    kb.define("工厂", gloss="works")
    kb.add("茶棚")
    kb.remove("茶棚")
    kb.remove("机器")
    assert lexicon.worked_on(kb._store) == {"云栖阁", "工厂"}
