"""Made the files beside it, with the morphdb of commit ee3d3ca. The tests call `answers` with today's."""

import gzip
import json
import lzma
import tempfile
from pathlib import Path

import morphdb

HERE = Path(__file__).parent
MINI = HERE.parent / "mini"
TEXT = "我們在雲棲閣喝鸭屎香，高速公路已经开放，志愿者看了看三本书"


def edit(kb, folder):
    (folder / "teas.txt").write_text("鸭屎香 5 nz\n蜜兰香 7 nz\n", encoding="utf-8")
    (folder / "chat.txt").write_text("我们/r 喝/v 冷泡茶/n\n", encoding="utf-8")
    (folder / "new.txt").write_text("他们在听雨轩喝茶。听雨轩很好。我喜欢听雨轩。\n" * 3, encoding="utf-8")
    kb.import_file(folder / "teas.txt", source="teas", credit="a tea list")
    kb.import_file(folder / "chat.txt", source="chat")
    kb.add("云栖阁", tag="nz", category="Nc", frequency=12, pinyin="yun2 qi1 ge2", gloss="a teahouse", force=True)
    kb.add("云栖阁", semantic_class="Bo01", type="NounSfx", segs="云栖_阁")
    kb.add("機器", gloss="my own gloss")
    kb.add("蜜兰香", frequency=70)
    kb.remove("高速公路")
    kb.remove_structure("三月五日")
    kb.add_affix("栖", "suffix", ["Nc"], "Nc")
    kb.remove_affix("者", "suffix")
    kb.add_categorical_rule("Na", "VH+VH", 0.25)
    kb.add_class("Bo33", "机器人", ["扫地机"])
    kb.remove_class("Bo22")
    kb.add_sense("阁", "Bo01", ["听雨阁"])
    kb.add_english_affix("zorp", "prefix", "derivational")
    kb.remove_english_affix("ness", "suffix")
    kb.add_to_word_list("pair", "文理")
    kb.copy_profile("ud", "house", "ours")
    kb.set_profile("house", {"NounSfx": "join", "ResCmpd": 0.5})
    kb.set_default_profile("pku")
    kb.pin("我们在学校", ["我们", "在", "学校"])
    kb.pin_analysis("攝影展", ["攝影", "展"])
    kb.discover(folder / "new.txt")
    kb.reject(["茶茶茶"])
    kb.train(["tagging", "english"], reward=15)
    kb.add("废词", gloss="undone, then abandoned")
    kb.undo()
    with kb.together("two words"):
        kb.add("甲乙茶")
        kb.add("丙丁茶")
    kb.add("末一词", gloss="undone, and can be redone")
    kb.undo()


def answers(kb):
    """What the API reads back of the edits."""

    def own(rows):
        return [row for row in rows if row.source == "user"]

    words = ("云栖阁", "蜜兰香", "鸭屎香", "冷泡茶", "高速公路", "甲乙茶", "废词", "末一词")
    found = {
        "entries": [kb.entry(word) for word in words],
        "gloss": kb.entry("机器").gloss,
        "cuts": [kb.cut(TEXT), "志愿者" in kb.cut("志愿者", "house")],
        "structures": [kb.structure("云栖阁"), kb.tree("三月五日").children],
        "patterns": [kb.analyze(word).to_row()[1] for word in ("看了看", "三十本", "清清楚楚", "第三")],
        "classes": [own(kb.word_classes("云栖阁")), kb.semantic_class("Bo33"), kb.find_classes("Bo22")],
        "head senses": [row[:5] for row in own(kb.head_senses("阁"))],
        "affixes": [
            [row[:6] for row in own(kb.affixes("栖"))],
            [a for a in kb.affixes("者") if a[:2] == ("者", "suffix")],
        ],
        "rules": own(kb.categorical_rules(limit=None)),
        "english": [kb.english_affixes("zorp"), [a for a in kb.english_affixes("ness") if a.form == "ness"]],
        "english settings": kb.english_settings(),
        "word list": own(kb.word_lists(name="pair", limit=None)),
        "profiles": [kb.profile().name, own(row for row in kb.profile("house").parameters if row.rule == "ResCmpd")],
        "pins": kb.pins(),
        "candidates": kb.candidates(state=None),
        "corpus": kb.examples("冷泡茶"),
        "sources": [source[:6] for source in kb.sources() if source.kind == "imported"],
    }
    return json.loads(json.dumps(found))


def main(folder):
    from morphdb.progress import silent
    from morphdb.starter import build, ingredients

    (folder / "dictionary.gz").write_bytes(gzip.compress((MINI / "dictionary.txt").read_bytes()))
    (folder / "corpus.txt").write_bytes((MINI / "corpus.txt").read_bytes() * 12)
    files = {
        ingredients.CORPUS: folder / "corpus.txt",
        ingredients.DICTIONARY: folder / "dictionary.gz",
        ingredients.WORD_LIST: MINI / "words.txt",
        ingredients.THESAURUS: MINI / "thesaurus.json",
        ingredients.ENGLISH: MINI / "english.txt",
    }
    path = folder / "kb.sqlite"
    build.create(path, {name: ingredients.Ingredient(file, "mini") for name, file in files.items()}, silent)
    with morphdb.open(path) as kb:
        edit(kb, folder)
        kb.export(HERE / "mine.jsonl", mine=True)
        kb.export(folder / "whole.jsonl")
        recorded = {"answers": answers(kb), "log": kb.log(100)}
    (HERE / "recorded.json").write_text(json.dumps(recorded, ensure_ascii=False) + "\n", encoding="utf-8")
    for name in ("kb.sqlite", "whole.jsonl"):
        (HERE / f"{name}.xz").write_bytes(lzma.compress((folder / name).read_bytes()))


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch))
