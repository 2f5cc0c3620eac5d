"""What keeps the starter small, and an edit as quick in a large file as in a new one."""

import pytest

from morphdb.store.queries import corpus, sentences


def steps_of(kb, work):
    """How many instructions SQLite runs."""
    counted, connection = [], kb._store.connection
    connection.set_progress_handler(lambda: counted.append(1), 1)
    work()
    connection.set_progress_handler(None, 0)
    return len(counted)


def test_an_edit_and_a_look_up_do_not_read_all_the_users_words(kb):
    def work(word):
        kb.define("茶", gloss=word)
        kb.define(word, gloss="a pavilion")
        kb.tree(word), kb.links_to(word)

    work("云栖阁")
    few = steps_of(kb, lambda: work("月栖阁"))
    with kb.together("many"):
        for number in range(600):
            kb.define(f"星{chr(0x4E00 + number)}楼", gloss="a tower")
    work("花栖阁")
    assert steps_of(kb, lambda: work("雨栖阁")) < few + 600  # one for each word of theirs


def test_the_starter_does_not_repeat_its_keys_but_exports_them(kb, tmp_path):
    kb.add("飞机", frequency=3)
    stored = dict(kb._store.query("SELECT source, form FROM entries WHERE key = '飞机'"))
    assert (stored["jieba"], stored["cc-cedict"], stored["user"]) == (None, None, "飞机")
    kb.export(dump := tmp_path / "jieba.jsonl", source="jieba")
    assert '"form":"飞机"' in dump.read_text("utf-8").replace('": "', '":"')
    counts = dict(kb._store.query("SELECT source, count(*) FROM entries GROUP BY source"))
    assert {each.name: each.entries for each in kb.sources() if each.entries} == counts


@pytest.mark.parametrize("key", ["12月", "卡拉ok", "看着", "a*[^]-?", "月,唱"])
def test_a_sentence_of_the_starters_is_found_in_any_width(kb, key):
    written = (["１２", "月", "，", "唱"], ["卡拉ＯＫ"], ["看", "著"], ["a＊［^］-？"], ["13", "月", "ab[^]-c"])
    with kb._edit("sentences") as edit:
        corpus.put(edit, "jieba", None, [corpus.Sentence(words, None) for words in written])
    found = [words for words in sentences.containing(kb._store, key) if words in written]
    assert found == [words for words in written if key in kb.fold("".join(words))] != []
