"""Made the files beside it, with the morphdb of commit e2e79d3. The tests call `answers` and `senses` with today's."""

import gzip
import json
import lzma
import os
import shutil
import tempfile
from pathlib import Path

import morphdb

HERE = Path(__file__).parent
MINI = HERE.parent / "mini"
TEXT = "我們在雲棲閣喝鸭屎香和奶茶，高速公路已经开放，志愿者吃布洛芬"
LONG_LIST = [f"长{chr(0x4E00 + 7 * n)}单" for n in range(1200)]  # long enough to be one step of the history
WORDS = (
    *("云栖阁", "机器", "行", "发", "银行", "茶", "绿茶", "冷萃", "冷粹", "飞机", "摄影", "学校", "鸭屎香", "蜜兰香"),
    *("盖碗", "茶宠", "茶则", "机车", "听雨轩", "废词", "末一词", "同事词", "先", "女", LONG_LIST[0], LONG_LIST[-1]),
)


def take(kb, folder, name, text, **options):
    (folder / name).write_text(text, encoding="utf-8")
    kb.import_file(folder / name, **options)


def edit_words(kb, folder):
    kb.import_file(HERE.parent / "several_readings.u8", source="readings")
    teas = "word,pinyin,gloss,frequency\n鸭屎香,ya1 shi3 xiang1,an oolong,5\n蜜兰香,,,7\n绿茶,,unfermented tea,\n"
    take(kb, folder, "teas.csv", teas, source="teas", credit="a tea list")
    take(kb, folder, "teas.csv", teas.replace("an oolong", "a Phoenix oolong"), source="teas")
    take(kb, folder, "gone.csv", "word,gloss\n茶则,a tea scoop\n学校,a place of learning\n", source="gone")
    kb.drop_source("gone")
    take(kb, folder, "own.csv", "word,variant,pinyin,gloss\n盖碗,蓋碗,gai4 wan3,a lidded cup\n茶宠,,,a tea pet\n")
    take(kb, folder, "long.csv", "word,gloss\n" + "".join(f"{word},list {n}\n" for n, word in enumerate(LONG_LIST)))
    kb.add("云栖阁", tag="nz", category="Nc", frequency=12, pinyin="yun2 xi1 ge2", gloss="a tea room", force=True)
    kb.add("云栖阁", pinyin="yun2 qi1 ge2", gloss="a teahouse; a pavilion")
    kb.add("雲棲閣", semantic_class="Bo01", type="NounSfx", segs="云栖_阁")
    kb.define("云栖阁", sense=1, note="a note on the whole gloss")
    kb.define("云栖阁", gloss="a brand of tea")
    kb.add("機器", gloss="my own gloss")
    kb.add("行", pinyin="hang2", gloss="a line")
    kb.add("髮", gloss="hair of the head")
    kb.add("学校", gloss="")
    kb.add("先", pinyin="xian1; xian4")
    kb.add("茶宠", gloss="a clay figure")
    kb.add("女", gloss="set, and then reset")
    kb.reset("女", "gloss")
    kb.define("冷粹", pinyin="leng3 cui4", gloss="to brew cold", tag="v", labels="coll.", examples="冷萃咖啡")
    kb.define("冷粹", gloss="cold-brew coffee", semantic_class="Bo01", note="a note", fields={"heard": "2024"})
    kb.define("冷粹", sense=2, move_to=1)
    kb.rename("冷粹", "冷萃")
    kb.define("摄影", sense=2, note="a note on a source's sense")
    kb.define("摄影", sense=2, move_to=1)
    kb.define("机车", sense=1, remove=True)
    kb.define("发", pinyin="fa1", gloss="a round of ammunition")
    kb.define("银行", gloss="a river bank")
    kb.revert(kb.log(1)[0].id)
    kb.tie("银行", "行", pinyin="hang2", sense=1)
    kb.tie("旅行", "行", pinyin="xing2", sense=1)
    kb.add("飞机", gloss="gone with its word")
    kb.remove("飞机")
    kb.remove("高速公路")
    kb.add("奶茶", apart=True)
    kb.add_tag("drug", "n")
    kb.add("布洛芬", tag="drug")
    kb.edit("茶?", frequency=3)


def edit_the_rest(kb, folder):
    take(kb, folder, "chat.txt", "我们/r 喝/v 冷泡茶/n\n", source="chat")
    (folder / "notes.txt").write_text("他们在听雨轩喝茶。听雨轩很好。我喜欢听雨轩。\n" * 3, encoding="utf-8")
    os.chdir(folder)
    kb.add_corpus("notes.txt", "notes")
    kb.discover("notes.txt")
    kb.accept("听雨轩", gloss="a pavilion")
    kb.reject(["茶茶茶"])
    kb.remove_structure("三月五日")
    kb.add_affix("栖", "suffix", ["Nc"], "Nc")
    kb.remove_affix("们", "suffix")
    kb.add_categorical_rule("Na", "VH+VH", 0.25)
    kb.add_class("Bo33", "机器人", ["扫地机"])
    kb.remove_class("Bo22")
    kb.add_sense("阁", "Bo01", ["听雨阁"])
    kb.add_english_affix("zorp", "prefix", "derivational")
    kb.add_to_word_list("pair", "文理")
    kb.add_to_word_list("stop", "其实")
    kb.copy_profile("ud", "house", "ours")
    kb.set_profile("house", {"NounSfx": "join", "ResCmpd": 0.5})
    kb.pin("我们在学校", ["我们", "在", "学校"])
    kb.pin_analysis("攝影展", ["攝影", "展"])
    kb.train(["english"], reward=15)


def edit_with_a_colleague(kb, folder):
    """Leaves the colleague's file with one edit that is not merged yet, and one that conflicts."""
    with morphdb.open(shutil.copy(kb.path, folder / "colleague.sqlite")) as other:
        os.environ["MORPHDB_AUTHOR"] = "colleague"
        other.add("同事词", gloss="the colleague's word")
        kb.merge(other.path)
        other.add("云栖阁", gloss="the colleague's later gloss")
        other.add("盖碗", gloss="theirs")
        os.environ["MORPHDB_AUTHOR"] = "owner"
    kb.add("盖碗", gloss="mine")
    kb.add("同事词", gloss="corrected after the merge")
    kb.add("废词", gloss="undone, then abandoned")
    kb.undo()
    with kb.together("two words"):
        kb.add("甲乙茶")
        kb.add("丙丁茶")
    kb.add("末一词", gloss="undone, and can be redone")
    kb.add("末一词", pinyin="mo4 yi1 ci2")
    kb.undo()
    kb.undo()


def senses(kb):
    """What the dictionary shows of the words that were edited."""

    def said(sense):
        return [sense.gloss, sense.tag, sense.semantic_class, sense.labels, sense.examples, sense.note, sense.fields]

    found = {word: [[*each[:3], [*map(said, each.definitions)]] for each in kb.headwords(word)] for word in WORDS}
    return json.loads(json.dumps(found))


def cuts(kb):
    return json.loads(json.dumps([kb.cut(TEXT), kb.cut(TEXT, "house"), [token.pos for token in kb.segment(TEXT)]]))


def answers(kb):
    """What the API reads back of the other edits."""

    def own(rows):
        return [row for row in rows if row.source == "user"]

    def tie(word):
        return [[part.text, part.definition.gloss] for part in kb.parts(word) if part.own]

    found = {
        "entries": [kb.entry(word) for word in ("云栖阁", "机器", "蜜兰香", "鸭屎香", "盖碗", "冷萃", "冷粹", "飞机")],
        "cuts": cuts(kb),
        "ties": [tie("银行"), tie("旅行")],
        "apart": kb.is_apart("奶茶"),
        "structures": [kb.structure("云栖阁"), kb.tree("三月五日").children],
        "classes": [own(kb.word_classes("云栖阁")), kb.find_classes("Bo22")],
        "head senses": [[row.code, row.examples] for row in own(kb.head_senses("阁"))],
        "affixes": [[row[:4] for row in own(kb.affixes("栖"))], [a for a in kb.affixes("们") if a.form == "们"]],
        "rules": own(kb.categorical_rules(limit=10_000)),
        "english": [[row.form for row in kb.english_affixes("zorp")], kb.english_settings()],
        "word lists": [own(kb.word_lists(name=name, limit=10_000)) for name in ("pair", "stop")],
        "pins": kb.pins(),
        "candidates": [[row.word, row.state] for row in kb.candidates(state=None)],
        "corpus": [kb.examples("冷泡茶"), len(kb.concordance("听雨轩", "notes"))],
        "sources": [source[:6] for source in kb.sources() if source.kind == "imported"],
    }
    return json.loads(json.dumps(found))


def main(folder):
    from morphdb.progress import silent
    from morphdb.starter import build, ingredients

    os.environ["MORPHDB_AUTHOR"] = "owner"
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
        for edit in (edit_words, edit_the_rest, edit_with_a_colleague):
            edit(kb, folder)
        for name in ("mine.jsonl", "mine.csv"):
            kb.export(folder / name, mine=True)
        kb.export(folder / "whole.jsonl")
        kb.pack(folder / "small.sqlite", only="segment")
        log = [[*change, change.author] for change in kb.log(100)]
        recorded = {"answers": answers(kb), "log": log, "senses": []}
    with morphdb.open(shutil.copy(path, folder / "undone.sqlite")) as kb:
        kb.redo()
        kb.redo()
        recorded["senses"].append(senses(kb))  # with all redone, and then after each undo
        for _ in [change for change in kb.log(100) if change.state == "done"]:
            kb.undo()
            recorded["senses"].append(senses(kb))
    (folder / "recorded.json").write_text(json.dumps(recorded, ensure_ascii=False), encoding="utf-8")
    made = ("kb.sqlite", "colleague.sqlite", "small.sqlite", "mine.jsonl", "mine.csv", "whole.jsonl", "recorded.json")
    for name in made:
        (HERE / f"{name}.xz").write_bytes(lzma.compress((folder / name).read_bytes()))


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch))
