"""The open starter: its classes and names, what it must not hold, and the user's work put on it."""

import gzip
import json
import shutil

import pytest
from conftest import MINI, built_once
from exchange_helpers import copy_of, dump, take

import morphdb
from morphdb.formats import seeds
from morphdb.formats.records import CedictLine
from morphdb.progress import silent
from morphdb.starter import build, ingredients, names
from morphdb.starter.ingredients import CORPUS, DICTIONARY, NAMES, THESAURUS, WORD_CLASSES, Ingredient
from morphdb.store.names import PRESENT_DAY

ONLY_IN_CORPUS, ONLY_IN_CILIN = "饕餮宴", "魑魅机"


@pytest.fixture(scope="session")
def open_ingredients(tmp_path_factory, mini_ingredients):
    folder = tmp_path_factory.mktemp("open")
    tables = {
        "class_words": "class\twords\tothers\nBo01\t机器 机械\nBo22\t飞机 轮船\t机器\nBr12\t绿茶\n",
        "senses": "morpheme\tclass\n机\tBo22\n机\tBo01\n茶\tBr12\n",
        "sentences_alone": "",  # a genre is found here, and read from the seeds
    }
    for name, text in tables.items():
        (folder / f"{name}.tsv").write_text(text, encoding="utf-8")
    people = "魯迅 鲁迅 [Lu3 Xun4] /a writer (1881-1936)/\n"
    (folder / "names.gz").write_bytes(gzip.compress(people.encode()))
    kept = {name: each for name, each in mini_ingredients.items() if name not in (CORPUS, THESAURUS)}
    own = {WORD_CLASSES: folder, PRESENT_DAY: folder, NAMES: folder / "names.gz"}
    return kept | {name: Ingredient(path, "mini") for name, path in own.items()}


@pytest.fixture
def installed(monkeypatch, mini_ingredients, open_ingredients):
    monkeypatch.setattr(ingredients, "installed", lambda only_open: open_ingredients if only_open else mini_ingredients)


@pytest.fixture
def open_kb(tmp_path_factory, tmp_path, open_ingredients, installed):
    path = built_once(tmp_path_factory, "open.sqlite", lambda path: build.create(path, open_ingredients, silent))
    with copy_of(path, tmp_path, "open.sqlite") as opened:
        yield opened


@pytest.fixture
def marked(tmp_path_factory, tmp_path, mini_ingredients, installed):
    """A default file whose restricted sources each have a word that no other source has."""

    def create(path):
        corpus, cilin = path.with_name("marked.txt"), path.with_name("marked.json")
        shutil.copyfile(mini_ingredients[CORPUS].path, corpus)
        with corpus.open("a", encoding="utf-8") as file:
            file.write(f"我们/r  喜欢/v  {ONLY_IN_CORPUS}/n  。/w\n" * 12)
        tree = json.loads((MINI / "thesaurus.json").read_text(encoding="utf-8"))
        for minor in ("01", "22"):
            tree["B"]["sub"]["o"]["sub"][minor]["sub"]["A"]["sub"]["01="].insert(0, ONLY_IN_CILIN)
        cilin.write_text(json.dumps(tree), encoding="utf-8")
        changed = {CORPUS: Ingredient(corpus, "marked"), THESAURUS: Ingredient(cilin, "marked")}
        build.create(path, mini_ingredients | changed, silent)

    with copy_of(built_once(tmp_path_factory, "marked.sqlite", create), tmp_path, "marked.sqlite") as opened:
        yield opened


def source_names(kb):
    return {source.name for source in kb.info().sources}


def test_the_open_starter_needs_no_restricted_package(monkeypatch):
    find = ingredients.metadata.distribution
    monkeypatch.setattr(ingredients.metadata, "distribution", lambda name: find(name.replace("cilin", "no-such")))
    sharing = {row["name"]: row["sharing"] for row in seeds.read("sources")}
    assert {sharing[name] for name in ingredients.installed(only_open=True)} == {"open"}
    with pytest.raises(morphdb.StoreError, match="needs the package cilin"):
        ingredients.installed()


def test_a_file_is_not_both_empty_and_open(cli, tmp_path):
    refused = cli("init", tmp_path / "new.sqlite", "--empty", "--open")
    assert refused.status and "not both" in refused.err
    assert not (tmp_path / "new.sqlite").exists()


def test_every_seeded_class_has_a_name():
    named = {row["code"] for row in seeds.read("class_names") if row["chinese"] and row["english"]}
    used = {row["class"] for table in ("class_words", "senses", "head_senses") for row in seeds.read(table)}
    assert used - {""} <= named
    assert {code[:end] for code in named for end in (1, 2)} <= named


def test_both_starters_show_our_names(kb, open_kb, cli):
    label = "船只与飞行器 boats, ships and aircraft"
    assert kb.semantic_class("Bo22").label == open_kb.semantic_class("Bo22").label == label
    assert label in cli("class", "list", "aircraft").out


def test_words_and_morphemes_are_members_with_their_main_class_first(open_kb):
    assert [each.code for each in open_kb.word_classes("机器")] == ["Bo01", "Bo22"]
    assert [each.code for each in open_kb.word_classes("机")] == ["Bo22", "Bo01"]
    assert "飞机" in [each.word for each in open_kb.similar("轮船") if each.similarity == 1]


@pytest.mark.parametrize(
    ("word", "pinyin", "gloss", "found"),
    [
        ("鲁迅", "Lu3 Xun4", "a writer (1881-1936)", [(("鲁", "迅"), "nr")]),
        ("司马光", "Si1 ma3 Guang1", "a historian (1019-1086)", [(("司马", "光"), "nr")]),
        ("鲁山", "Lu3 Shan1", "a mountain", []),
        ("娜塔莉", "Na4 ta3 li4", "Natalie (name)", [(("娜塔莉",), "nr")]),
        ("金曜日", "Jin1 yao4 ri4", "Friday", []),
        ("里斯本", "Li3 si1 ben3", "Lisbon", [(("里斯本",), "ns")]),
        ("简·奥斯汀", "Jian3 · Ao4 si1 ting1", "a novelist (1775-1817)", [(("奥斯汀",), "nr")]),
    ],
)
def test_names_are_told_by_their_capitals_and_glosses(word, pinyin, gloss, found):
    tags = {"娜塔莉": "nr", "金曜日": "nr", "里斯本": "ns"}
    assert names.names_in(CedictLine(1, word, word, pinyin, gloss), tags, {"鲁", "司马"}) == found


def test_upgrade_keeps_a_files_kind_and_the_users_classes(kb, open_kb):
    before = dump(open_kb)
    open_kb.upgrade()
    assert dump(open_kb) == before
    open_kb.add_class("Bo01", "机器")
    open_kb.remove_class("Bo22")
    open_kb.upgrade()
    assert open_kb.semantic_class("Bo01").label == "机器"
    assert open_kb.word_classes("飞机") == []
    kb.upgrade()
    assert source_names(kb) - source_names(open_kb) == {CORPUS, THESAURUS}
    assert source_names(kb).isdisjoint({WORD_CLASSES, NAMES})


def test_cilin_and_a_corpus_can_be_imported_and_taken_out_again(open_kb, tmp_path):
    assert open_kb.info().sharing == "May be passed on under CC BY-SA 4.0 and MIT."
    before = dump(open_kb)
    take(open_kb, f"Bo22C01= 飞机 {ONLY_IN_CILIN}\n", format="cilin", source=THESAURUS, sharing="restricted")
    take(open_kb, f"我们/r 喜欢/v {ONLY_IN_CORPUS}/n 。/w\n" * 12, format="tagged", source=CORPUS, sharing="restricted")
    open_kb.upgrade()
    assert open_kb.analyze("飞机").semantic_class == "Bo22C"
    assert ONLY_IN_CORPUS in open_kb.cut(f"我们喜欢{ONLY_IN_CORPUS}。")
    assert open_kb.info().sharing.startswith("May not be passed on")
    open_kb.pack(tmp_path / "out.sqlite", open=True, corpus=True)
    with morphdb.open(tmp_path / "out.sqlite") as packed:
        assert dump(packed) == before


def test_packing_an_unedited_file_gives_just_the_open_starter(marked, open_kb, tmp_path):
    """Every row and every model is equal, so nothing that was derived from a restricted source is left."""
    before = dump(marked)
    marked.pack(tmp_path / "out.sqlite", open=True, corpus=True)
    with morphdb.open(tmp_path / "out.sqlite") as packed:
        assert dump(packed) == dump(open_kb)
    assert dump(marked) == before


@pytest.mark.parametrize("options", [{}, {"corpus": True, "history": True}, {"only": "segment"}])
def test_no_edit_carries_a_restricted_source_along(marked, tmp_path, options):
    take(marked, "綠茶 绿茶 [lu:4 cha2] /a secret brew/\n", format="cedict", source="bought", sharing="restricted")
    marked.define("绿茶", sense=1, note="mine")
    marked.add("云机", semantic_class="Bo01A01=")
    marked.remove_class("Bo22")
    marked.train()
    markers = [each.encode() for each in (ONLY_IN_CORPUS, ONLY_IN_CILIN, "secret brew")]
    assert all(each in marked.path.read_bytes() for each in markers)
    foretold = marked.pack(out := tmp_path / "out.sqlite", open=True, dry_run=True, **options)
    packed = marked.pack(out, open=True, **options)
    assert foretold.account == packed.account
    assert [each.decode() for each in markers if each in out.read_bytes()] == []
    assert packed.sharing == "May be passed on under CC BY-SA 4.0 and MIT."
    assert "what comes from bought and cilin and peoples-daily" in packed.left_out


@pytest.mark.parametrize(
    ("way", "options"), [("merge", None), ("merge", {"mine": True}), ("import", {"mine": True}), ("import", {})]
)
def test_edits_from_a_default_file_bring_no_cilin_into_an_open_one(marked, open_kb, tmp_path, way, options):
    marked.add("云机", semantic_class="Bo01A01=")
    marked.remove_class("Bo22")
    marked.remove_class("Bo01", "机械")
    if options is not None:
        marked.export(tmp_path / "dump.jsonl", **options)
    bring, file = getattr(open_kb, way.replace("import", "import_file")), tmp_path / "dump.jsonl"
    bring(file := marked.path if options is None else file)
    assert ONLY_IN_CILIN.encode() not in open_kb.path.read_bytes()
    assert open_kb.analyze("云机").semantic_class == "Bo01A01="
    assert open_kb.word_classes("轮船") == []
    assert open_kb.info().sharing == "May be passed on under CC BY-SA 4.0 and MIT."
    assert bring(file).change is None
    assert not marked.merge(open_kb.path).conflicts
    assert marked.word_classes("机械") == []
    assert [each.code for each in marked.word_classes(ONLY_IN_CILIN)] == ["Bo01A01="]


def test_synonyms_stand_beside_their_words_in_the_open_starter(open_kb):
    take(open_kb, "轮船, 火轮\n", format="solr")
    assert [each.code for each in open_kb.word_classes("火轮")] == ["Bo22Z01="]


def test_the_users_work_arrives_on_the_open_starter(marked, tmp_path):
    marked.add("云栖阁", tag="ns", force=True)
    marked.add("云机", semantic_class="Bo01A01=")
    marked.define(ONLY_IN_CILIN, gloss="a goblin engine")
    marked.remove_class("Bo01", "机械")
    take(marked, "穿越机 30 n\n", format="jieba", source="trade", sharing="open", terms="MIT")
    marked.pack(tmp_path / "out.sqlite", open=True)
    with morphdb.open(tmp_path / "out.sqlite") as packed:
        assert "云栖阁" in packed.cut("我们喜欢云栖阁")
        assert packed.analyze("云机").semantic_class == "Bo01A01="
        assert packed.entry(ONLY_IN_CILIN).gloss == "a goblin engine"
        assert packed.word_classes("机械") == []
        assert "trade" in packed.entry("穿越机").sources
        assert DICTIONARY in packed.entry("飞机").sources
        assert list(packed.check()) == []


def test_pack_names_the_pins_whose_answers_change(marked, cli, tmp_path):
    marked.add("云栖阁", force=True)
    marked.pin("云栖阁")
    marked.pin(f"我们喜欢{ONLY_IN_CORPUS}。")
    said = cli("--db", marked.path, "pack", tmp_path / "out.sqlite", "--open").out
    (line,) = (line for line in said.splitlines() if line.startswith("A pin"))
    assert f"expected 我们 喜欢 {ONLY_IN_CORPUS} 。, found" in line


@pytest.mark.starter
def test_the_real_open_starter(cli, tmp_path):
    path = tmp_path / "real.sqlite"
    assert cli("init", path, "--open").status == 0
    with morphdb.open(path) as kb:
        assert {source.sharing for source in kb.info().sources if source.kind != "user"} == {"open"}
        assert kb.cut("周恩来和邓小平在北京", "pku") == ["周", "恩来", "和", "邓", "小平", "在", "北京"]
        analysis = kb.analyze("豆漿機")
        assert ([each.text for each in analysis.morphemes], analysis.semantic_class) == (["豆漿", "機"], "Bo01")
        assert kb.similarity("飞机", "轮船") > kb.similarity("飞机", "苹果")
        assert sum(each.members for each in kb.classes()) > 30_000
    path.unlink()
