"""Records, patterns, odd input, and the classifiers on the real starter."""

import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

import morphdb
from morphdb.compounds.kernels.families import Families
from morphdb.compounds.models import FAMILIES
from morphdb.compounds.train import adagrad
from morphdb.compounds.train.adagrad import Instance
from morphdb.compounds.train.families import collect
from morphdb.store import schema
from morphdb.store.history import edits
from morphdb.store.queries.lexemes import Lexeme
from morphdb.store.rows import Membership


def cut(analysis):
    return "+".join(morpheme.text for morpheme in analysis.morphemes)


def leaves(morphemes):
    return [leaf for each in morphemes for leaf in (leaves(each.children) if each.children else [each.text])]


@pytest.fixture(scope="module")
def mini(mini_path):
    with morphdb.open(mini_path, readonly=True) as opened:
        yield opened


def test_a_record_has_the_users_characters_down_to_single_morphemes(mini):
    record = mini.analyze("攝影機").to_dict()
    assert (record["word"], record["language"], record["known"], record["head"]) == ("攝影機", "zh", False, 1)
    stem, suffix = record["morphemes"]
    assert [child["text"] for child in stem["children"]] == ["攝", "影"]
    assert suffix == {"text": "機", "tag": "Na"}
    assert json.loads(json.dumps(record)) == record


@given(st.text("机器学校攝影不得一三年个ab1 +，😀𠮷", min_size=1, max_size=24), st.sampled_from(["best", "paper"]))
def test_any_string_gets_a_record_that_spells_it(mini, text, method):
    if text.strip():
        analysis = mini.analyze(text, method=method, explain=True)
        assert "".join(leaves(analysis.morphemes)) == text.strip()
        shares = [other.probability for other in analysis.alternatives]
        assert shares == sorted(shares, reverse=True)


@pytest.mark.parametrize("method", ["best", "paper"])
def test_the_longest_word_is_analysed_and_a_longer_one_refused(mini, method):
    word = "".join(map(chr, range(0x4E10, 0x4E10 + 200)))
    assert "".join(leaves(mini.analyze(word, method=method).morphemes)) == word
    with pytest.raises(morphdb.InputError, match="at most 200"):
        mini.analyze(word + "机", method=method)


def test_a_batch_gives_what_single_calls_do(mini):
    words, refusals = ["攝影機", "cups", "", "茶杯", "攝影機"], []
    found = list(mini.analyze_all(words, explain=True, refused=lambda index, *_: refusals.append(index)))
    assert found == [mini.analyze(word, explain=True) for word in words if word]
    assert refusals == [2]
    with pytest.raises(morphdb.InputError, match="empty"):
        list(mini.analyze_all(words))


def test_what_cannot_be_taken_apart_is_its_own_morpheme(empty):
    record = empty.analyze("？！").to_dict()
    assert record["morphemes"] == [{"text": "？！", "tag": None}]
    assert [record[name] for name in ("category", "relation", "head", "semantic_class", "plausibility")] == [None] * 5


def test_a_latin_run_is_one_foreign_morpheme(mini):
    assert mini.analyze("DVD機").morphemes[0][:2] == ("DVD", "FW")


@pytest.mark.parametrize(
    ("word", "parts", "category"),
    [
        ("一九三六年", "一九三六+年", "Nd"),
        ("１９３６年5月3日", "１９３６年+5月+3日", "Nd"),
        ("三十多張", "三十多+張", "DM"),
        ("這三台", "這+三+台", "DM"),
        ("三分之一", "三分之+一", "Neqa"),
        ("三點一四", "三+點+一四", "Neu"),
    ],
)
def test_quantities_are_matched_first(mini, word, parts, category):
    analysis = mini.analyze(word)
    assert (cut(analysis), analysis.category) == (parts, category)


@pytest.mark.parametrize(
    ("arguments", "field"), [(("",), "word"), (("茶杯", "Zz"), "category"), (("茶杯", None, "x"), "method")]
)
def test_bad_arguments_are_named(mini, arguments, field):
    with pytest.raises(morphdb.InputError) as raised:
        mini.analyze(*arguments)
    assert raised.value.field == field


def test_a_classifier_learns_from_sets_of_labels():
    examples = [Instance(["wet"], ["Na", "Nc"]), Instance(["wet", "deep"], ["Nc"]), Instance(["fast"], ["VA"])] * 30
    model = adagrad.fit(examples, epochs=20)
    shares = model.evidence(["wet", "unseen"]).probabilities()
    assert shares[0][1] == "Nc"
    assert sum(share for share, _ in shares) == pytest.approx(1)
    assert model.evidence(["fast"]).probabilities()[0][1] == "VA"


@pytest.mark.parametrize(("labels", "weights"), [("Na\nVA", b"abc"), ("Na\nZz", b"abcd")])
def test_a_damaged_classifier_is_refused(kb, labels, weights):
    with edits.edit(kb._store, "damage") as edit:
        edit.save_model("compound category", {"features": "a\nb", "labels": labels, "weights": weights})
    with pytest.raises(morphdb.StoreError, match="morphdb train"):
        kb.analyze("茶杯")


@pytest.mark.parametrize(
    ("word", "parts", "category", "relation"),
    [
        ("攝影展", "攝影+展", "Na", "modifier-head"),
        ("新生活", "新+生活", "Na", "modifier-head"),
        ("起拍價", "起拍+價", "Na", "modifier-head"),
        ("調酒師們", "調酒師+們", "Na", "suffixed"),
        ("改編成", "改編+成", "VG", "head-suffix"),
        ("啃骨頭", "啃+骨頭", "VA", "verb-object"),
        ("踹碎", "踹+碎", "VC", "resultative"),
        ("扛不動", "扛+不+動", "VC", "resultative"),
        ("頭疼", "頭+疼", "VH", "subject-predicate"),
        ("中小學", "中小+學", "Nc", "parallel"),
        ("男女生", "男女+生", "Na", "parallel"),
        ("大中型", "大中+型", "A", "parallel"),
        ("H股", "H+股", "Na", "modifier-head"),
        ("毛毛蟲", "毛毛+蟲", "Na", "modifier-head"),
        ("巧克力", "巧克力", "Na", None),
        ("沙發", "沙發", "Na", None),
        ("斯特拉諾夫斯基", "斯特拉諾夫斯基", "Nb", None),
    ],
)
def test_the_starter_analyses(starter, word, parts, category, relation):
    analysis = starter.analyze(word)
    assert (cut(analysis), analysis.category, analysis.relation) == (parts, category, relation)


@pytest.mark.parametrize("parts", ["大中小+學", "陸海空+軍", "中西+醫", "內外+科", "室+內外"])
def test_merged_nouns_are_parallel(starter, parts):
    analysis = starter.analyze(parts.replace("+", ""))
    assert (cut(analysis), analysis.relation) == (parts, "parallel")


@pytest.mark.parametrize("word", ["聊聊天", "幫幫忙", "點點頭"])
def test_a_verb_doubles_its_first_character_as_a_verb(starter, word):
    analysis = starter.analyze(word)
    assert (analysis.relation, analysis.category, analysis.morphemes[0].tag[0]) == ("reduplication", "VA", "V")


@pytest.mark.parametrize("word", ["大中型", "亮晶晶", "綠油油"])
def test_conjuncts_and_doubled_endings_are_not_read_as_nouns(starter, word):
    analysis = starter.analyze(word)
    assert [each.tag for each in analysis.morphemes if len(each.text) == 2] == ["VH"]


def test_the_starter_derives_categories_from_usage(starter):
    found = {word: starter.entry(word).categories[0] for word in ("認為", "打算", "散步", "拆除", "醫院", "昨天", "很")}
    assert list(found.values()) == ["VE", "VF", "VA", "VC", "Nc", "Nd", "Dfa"]


@pytest.mark.parametrize(
    ("word", "relation", "head"), [("椅子", "suffixed", 0), ("木頭", "suffixed", 0), ("阿姨", "prefixed", 1)]
)
def test_a_mere_affix_is_not_the_head(starter, word, relation, head):
    analysis = starter.analyze(word)
    assert (analysis.relation, analysis.head) == (relation, head)


@pytest.mark.parametrize("word", ["外展", "清列", "橫列", "輕劃", "暗記"])
def test_the_head_of_a_verb_is_a_verb(starter, word):
    analysis = starter.analyze(word, "VC")
    assert analysis.morphemes[analysis.head].tag.startswith("V")


def test_a_word_on_the_list_is_opaque(kb, cli):
    kb.add("茶杯")
    plain = kb.analyze("茶杯")
    kb.add_to_word_list("opaque", "茶杯")
    opaque = kb.analyze("茶杯")
    assert (plain.opaque, opaque.opaque, opaque.to_dict()["opaque"]) == (False, True, True)
    assert opaque == plain._replace(opaque=True)
    assert all("opaque" in cli(command, "茶杯").out for command in ("analyze", "show"))


@pytest.mark.parametrize("word", ["撈蟹", "剝栗", "曬襪", "擦鏡"])
def test_a_new_verb_and_its_object_are_not_taken_for_a_noun(starter, word):
    analysis = starter.analyze(word)
    assert (analysis.category, analysis.relation) == ("VA", "verb-object")


@pytest.mark.parametrize("word", ["頭髮", "外賣", "牙刷", "圖畫"])
def test_the_head_of_a_common_noun_is_a_noun_if_it_can_be(starter, word):
    analysis = starter.analyze(word)
    categories = starter.affixes(word[1], position="root")[0].categories
    assert analysis.morphemes[1].tag.startswith("N") == any(name.startswith("N") for name in categories)


def test_a_mere_suffix_leaves_the_class_of_its_stem(starter):
    assert starter.analyze("鋼琴家們").semantic_class == starter.analyze("鋼琴家").semantic_class


def test_characters_are_alike_if_their_words_are():
    def word(key, code, gloss):
        return Lexeme(key).changed(memberships=(Membership(key, code, key, 0, "test"),)), gloss

    words = [word("公路", "Bn11A01=", "highway"), word("国道", "Bn11A01=", "highway"), word("茶杯", "Bp07A01=", "cup")]
    found = Families(collect(words))
    assert found.likeness("路", "道") == [1, 1, 1]
    assert found.likeness("路", "杯") == found.likeness("公", "路") == found.likeness("路", "?") == [0, 0, 0]


def test_classifiers_without_families_still_answer(kb):
    with edits.edit(kb._store, "as before families") as edit:
        edit.delete(schema.models, name=FAMILIES.name)
    assert kb.analyze("茶機").relation in [row.name for row in kb.grammar("relations")]


def test_a_reduplication_means_what_its_base_does(starter):
    assert starter.analyze("打掃打掃").semantic_class == starter.analyze("打掃").semantic_class


def test_a_batch_gives_the_answers_of_single_words(kb, mini_path):
    words = [
        first + last for first in ("茶", "打", "豆浆", "钢琴", "A", "云栖") for last in "机家杯们碎化水花学子生人员者性"
    ]
    words += [word + last for word in words[:30] for last in "机厂"]
    with morphdb.open(mini_path, readonly=True) as other:
        assert list(kb.analyze_all(words, explain=True)) == [other.analyze(word, explain=True) for word in words]
