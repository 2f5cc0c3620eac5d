"""Tags of words that the corpus lacks, and the corpus's own corrections."""

from morphdb.starter import corrections
from morphdb.store import schema
from morphdb.store.history import edits
from morphdb.store.queries import corpus, layers


def tag_of(kb, word, text):
    return next(token.pos for token in kb.segment(text) if token.text == word)


def test_a_definition_tags_a_new_word_until_it_is_undone(kb):
    kb.add("氪金", force=True)
    guessed = tag_of(kb, "氪金", "我们氪金")
    kb.define("氪金", gloss="a clink", tag="o")
    assert tag_of(kb, "氪金", "我们氪金") == "o" != guessed
    kb.undo()
    assert tag_of(kb, "氪金", "我们氪金") == guessed


def test_a_definition_is_evidence_and_an_added_tag_an_order(own_starter):
    kb = own_starter
    kb.define("髮", gloss="hair of the head", tag="Ng")
    assert tag_of(kb, "发", "我给你发了邮件") == "v"
    kb.define("氪肝", gloss="to grind", tag="v")
    kb.define("氪肝", gloss="a grind", tag="n")
    assert [tag_of(kb, "氪肝", text) for text in ("他又氪肝了一个晚上", "这是一种氪肝。")] == ["v", "n"]
    kb.add("氪肝", tag="a")
    assert tag_of(kb, "氪肝", "这是一种氪肝。") == "a"


def test_an_added_term_is_tagged_like_its_head(kb):
    kb.add("云栖实验学校")
    assert tag_of(kb, "云栖实验学校", "我们在云栖实验学校喝茶") == "n"


def test_listed_words_that_the_corpus_lacks_are_no_names(starter):
    words = {"布洛芬": "他每天吃布洛芬", "路由器": "家里的路由器坏了", "磨磨蹭蹭": "他总是磨磨蹭蹭"}
    assert not {tag_of(starter, word, text) for word, text in words.items()} & {"nr", "ns"}


def test_a_rare_verb_by_itself_is_no_name(starter):
    assert not {token.pos for word in ("打痛", "踩痛", "撞晕") for token in starter.segment(word)} & {"nr"}


def test_an_idiom_that_the_corpus_lacks_is_whole(starter):
    for idiom in ("对牛弹琴", "小题大做", "自讨苦吃", "无中生有"):
        assert idiom in starter.cut(f"你这是{idiom}啊")


def test_a_correction_minds_its_context_and_never_changes_the_text():
    written = [corrections.tagged(text) for text in ("我会/n 买/v 两/m 本书/r", "本书/r 来/v 自/p 北京/ns")]
    meant = [corrections.tagged(text) for text in ("我/r 会/v 买/v 两/m 本/q 书/n", "本书/r 来自/v 北京/ns")]
    assert corrections.corrected(written) == meant
    assert all("".join(row.written.words) == "".join(row.meant.words) for row in corrections.read())


def test_a_sentence_that_is_cut_anew_keeps_its_place(kb):
    def put(*texts):
        with edits.edit(kb._store, "corpus") as edit:
            corpus.put(edit, "peoples-daily", None, [corpus.Sentence(text.split(), None) for text in texts], only=True)
        return [words for (words,) in layers.stored(kb._store, [schema.sentences.c.words])]

    put("我会 来", "你 好")
    assert put("新 句", "我 会 来", "你 好") == ["我 会 来", "你 好", "新 句"]
