"""The tokenizer in spaCy's own pipelines."""

import copy
import gc
import pickle
import subprocess
import sys
from functools import partial

import spacy
from hypothesis import given
from hypothesis import strategies as st
from spacy.training import Example


def pipeline(path, **options):
    tokenizer = {"@tokenizers": "morphdb.Tokenizer.v1", "path": str(path), **options}
    return spacy.blank("zh", config={"nlp": {"tokenizer": tokenizer}})


def described(doc):
    return [(token.text, token.tag_, token.pos_, token.lemma_) for token in doc]


def test_tokens_have_tags_and_lemmas(starter):
    doc = pipeline(starter.path, profile="max")("他洗了澡。")
    assert described(doc) == [("他", "r", "PRON", "他"), ("洗了澡", "v", "VERB", "洗澡"), ("。", "w", "PUNCT", "。")]


def test_any_text_is_kept_exactly(kb):
    kb.add("New York")
    nlp = pipeline(kb.path)

    @given(st.lists(st.sampled_from(["學校", "喝茶", "New York", " ", "  ", "\n", "\t", "\u3000", "😀", "\0", "。"])))
    def check(pieces):
        doc = nlp(text := "".join(pieces))
        assert doc.text == text
        assert [token.text for token in doc if not token.is_space] == kb.cut(text)

    check()


def test_a_saved_pipeline_needs_no_other_file(kb, tmp_path):
    kb.add("云栖阁", tag="nz")
    nlp, text = pipeline(kb.path, profile="ud"), "我们在云栖阁喝茶。他们在学校。"
    nlp.add_pipe("sentencizer")
    nlp.initialize()
    expected, data = described(nlp(text)), nlp.to_bytes()
    assert ("云栖阁", "nz", "PROPN", "云栖阁") in expected
    assert described(pickle.loads(pickle.dumps(nlp))(text)) == expected
    nlp.to_disk(tmp_path / "saved")
    kb.path.unlink()

    loaded = spacy.load(tmp_path / "saved")
    loaded.to_disk(tmp_path / "saved")
    assert [described(doc) for doc in loaded.pipe([text, text], n_process=2)] == [expected] * 2
    assert len(list(loaded(text).sents)) == 2
    assert described(pipeline(kb.path, profile="ud").from_bytes(data)(text)) == expected


def test_a_restored_pipeline_can_be_pickled_and_copied(kb):
    nlp = pipeline(kb.path).from_bytes(pipeline(kb.path).to_bytes())
    expected, pickled, copied = described(nlp("在学校")), pickle.dumps(nlp), copy.deepcopy(nlp)
    del nlp
    gc.collect()
    assert described(pickle.loads(pickled)("在学校")) == described(copied("在学校")) == expected


def test_a_tagger_in_the_pipeline_sets_the_tags(kb):
    nlp = pipeline(kb.path)
    nlp.add_pipe("tagger")
    nlp.initialize(lambda: [Example.from_dict(nlp.make_doc("学校"), {"tags": ["MINE"]})])
    assert described(nlp("学校")) == described(copy.deepcopy(nlp)("学校")) == [("学校", "MINE", "NOUN", "学校")]


def test_a_vectorizer_is_unpickled_in_another_process(kb):
    from sklearn.feature_extraction.text import CountVectorizer

    terms = partial(kb.render, format="terms", skip_stop_words=True)
    fitted = CountVectorizer(preprocessor=terms, tokenizer=str.split, token_pattern=None).fit(["在学校"])
    program = "import pickle, sys; print(pickle.load(sys.stdin.buffer).transform(['\\u5b78\\u6821']).toarray())"
    done = subprocess.run([sys.executable, "-c", program], input=pickle.dumps(fitted), capture_output=True)
    assert done.stdout.strip() == b"[[1]]"


def test_adapters_do_not_import_their_hosts():
    program = "import sys, morphdb.adapters.spacy, morphdb.adapters.fts5; print({'spacy', 'apsw'} & set(sys.modules))"
    assert subprocess.run([sys.executable, "-c", program], capture_output=True, text=True).stdout == "set()\n"
