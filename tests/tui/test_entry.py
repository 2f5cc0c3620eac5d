"""Reading and writing an entry, and the user's texts."""

from tui_user import in_event_loop, using

import morphdb


def glosses(kb, word):
    return [sense.gloss for headword in kb.headwords(word) for sense in headword.definitions]


async def open_entry(user, word):
    await user.search(word)
    await user.press("enter")
    assert user.page.id == "entry"


async def select(user, kind, nth=0):
    place = [place for place, row in enumerate(user.page.rows) if row.kind == kind][nth]
    await user.press("home", *["down"] * place)


@in_event_loop
async def test_an_entry_reads_like_a_dictionary(kb):
    kb.define("茶寮", pinyin="cha2 liao2", gloss="tea hut", labels=["literary"], examples=["山中有茶寮"])
    kb.define("茶寮", pinyin="cha2 liao2", gloss="tea stall", note="heard in the south", fields={"checked": "2026"})
    async with using(kb) as user:
        await user.search("茶寮")
        for text in ("茶寮  chá liáo", "1 literary tea hut ✎ yours", "▸ 山中有茶寮", "2 tea stall", "checked: 2026"):
            assert text in user.screen


@in_event_loop
async def test_definitions_are_added_changed_moved_and_removed_in_place(kb):
    async with using(kb) as user:
        await open_entry(user, "机器")
        await user.press("a")
        await user.submit(gloss="apparatus of state", examples="国家机器 | 宣传机器", fields="register=formal")
        assert glosses(kb, "机器") == ["machine", "apparatus of state"]
        await select(user, "Definition", 1)
        await user.press("shift+up")
        assert glosses(kb, "机器") == ["apparatus of state", "machine"] and user.page.selected.sense.number == 1
        await user.press("enter")
        await user.submit(note="figurative", fields="checked=yes")
        sense = kb.headwords("机器")[0].definitions[0]
        assert (sense.note, dict(sense.fields)) == ("figurative", {"checked": "yes"})
        assert sense.examples == ("国家机器", "宣传机器")
        await user.press("d", "enter")
        assert len(glosses(kb, "机器")) == 2
        await user.press("d", "ctrl+s")
    assert glosses(kb, "机器") == ["machine"]


@in_event_loop
async def test_traditional_form_rename_and_reset(kb):
    kb.define("后院", pinyin="hou4 yuan4", traditional="后院", gloss="back yard")
    kb.add("机器", frequency=3)
    async with using(kb) as user:
        await open_entry(user, "后院")
        await select(user, "Reading")
        await user.press("e")
        await user.submit(traditional="後院")
        assert kb.headwords("后院")[0].traditional == "後院"
        await user.press("r")
        await user.submit(new="后园")
        assert kb.entry("后院") is None and glosses(kb, "后园") == ["back yard"] and "后园" in user.screen
        await user.search("机器")
        await user.press("x")
        await user.submit(field="frequency")
    assert kb.entry("机器").frequency != 3


@in_event_loop
async def test_a_part_shows_its_guess_and_takes_the_sense_of_the_number_typed(kb):
    for gloss in ("hut", "window"):
        kb.define("寮", pinyin="liao2", gloss=gloss)
    kb.add("茶寮", pinyin="cha2 liao2")
    async with using(kb) as user:
        await open_entry(user, "茶寮")
        await select(user, "Part", 1)
        assert "寮 liáo 1? hut" in user.screen
        await user.press("y", "ctrl+s")
        assert "寮 liáo 1 hut ✎" in user.screen
        await user.press("e")
        await user.submit(sense=2)
    assert kb.parts("茶寮")[1].definition.gloss == "window"


@in_event_loop
async def test_each_sense_is_listed_once_with_its_use_class_and_words(kb):
    code = kb.word_classes("机器")[0].code[:4]
    kb.define("寮", pinyin="liao2", gloss="hut", use=["bound", "suffix"], semantic_class=code)
    kb.add("茶寮")
    kb.tie("茶寮", "寮", sense=1)
    async with using(kb, "W", size=(80, 24)) as user:
        await user.search("寮")
        (line,) = (line for line in user.screen.splitlines() if "hut" in line)
        assert all(text in line for text in ("bound suf", code, "茶寮"))


@in_event_loop
async def test_a_proposed_reading_is_confirmed_or_corrected(dictionary):
    dictionary.add("银发")
    dictionary.add("银女")
    async with using(dictionary, "W") as user:
        await user.search("银女")
        await user.press("down")
        assert "银女 / 銀女  yín nǚ ?" in user.screen
        await user.press("y", "ctrl+s")
        await user.search("银发")
        await user.press("down", "enter")
        await user.submit(pinyin="yin2 fa4", traditional="銀髮")
        assert "Proposed" not in user.screen
    assert [each.name for word in ("银女", "银发") for each in dictionary.headwords(word)] == [
        "銀女 yín nǚ",
        "銀髮 yín fà",
    ]


@in_event_loop
async def test_links_classifiers_and_the_relation_are_edited(kb):
    kb.define("机器", sense=1, links={"see": "学校"})
    async with using(kb) as user:
        await open_entry(user, "机器")
        await select(user, "Definition")
        await user.press("l")
        await user.submit(classifier="台，部 架", synonym="机械", see="")
        await select(user, "Parts")
        await user.press("e")
        await user.submit(relation="verb-object")
    links = [link[:2] for link in kb.headwords("机器")[0].definitions[0].links]
    assert links == [("synonym", "机械"), *(("classifier", each) for each in "台部架")]
    assert kb.analyze("机器").relation == "verb-object"


@in_event_loop
async def test_adding_a_listed_word_opens_it_and_overwrites_nothing(kb):
    async with using(kb, "a") as user:
        await user.submit(word="機器", gloss="robot", category="Nb")
        assert "Edit 机器" in user.screen and "you typed: robot" in user.screen
        assert user.field("gloss").editor.value == "machine"
    assert not kb.log()


@in_event_loop
async def test_the_list_sorts_by_key_and_by_heading(kb):
    async with using(kb) as user:
        await user.click("Freq")
        counts = [kb.frequency(row.form).per_million for row in user.page.rows]
        assert counts == sorted(counts, reverse=True) and len(set(counts)) > 1 and "Freq↓" in user.screen
        await user.press("s", "s", "s")
        words = [row.key for row in user.page.rows]
        assert words == sorted(words) and "Word↑" in user.screen
        await user.press("S")
        assert user.page.rows[0].key > words[-1]


@in_event_loop
async def test_marked_words_are_edited_exported_and_removed_together(kb, tmp_path):
    async with using(kb) as user:
        for word in ("机器", "学校"):
            await user.search(word)
            await user.press("m")
        assert "2 marked" in user.screen
        await user.press("e")
        await user.submit(tag="nz")
        assert [kb.entry(word).tags[0] for word in ("机器", "学校")] == ["nz", "nz"] and len(kb.log()) == 1
        await user.press("E")
        await user.submit(file=tmp_path / "two.txt", format="words")
        await user.until(lambda: any("Wrote 2 rows" in message for message in user.messages))
        await user.press("d", "ctrl+s")
        assert "marked" not in user.screen
    assert sorted((tmp_path / "two.txt").read_text("utf-8").split()) == ["学校", "机器"]
    assert kb.entry("机器") is None and kb.entry("学校") is None


@in_event_loop
async def test_texts_are_added_counted_and_quoted(kb, tmp_path):
    (tmp_path / "a.txt").write_text("天亮了。这台机器很好！我们走。\n", "utf-8")
    (tmp_path / "b.txt").write_text("学校的机器坏了\n", "utf-8")
    async with using(kb, "X", "a") as user:
        await user.submit(file=tmp_path / "*.txt", name="notes")
        await user.sees("Per million")
        await user.press("v")
        assert "Keyness" in user.screen
        await user.search("機器")
        assert [line.file[-5:] for line in user.page.rows] == ["a.txt", "b.txt"]
        await user.press("e", "ctrl+s")
        assert kb.headwords("机器")[0].definitions[0].examples == ("这台机器很好！",)
        await user.press("escape", "v", "d", "ctrl+s")
        assert len(kb.corpora()[0].files) == 1
        await user.press("1")
        await user.search("机器")
        assert "学校的机器坏了" in user.screen


@in_event_loop
async def test_history_names_the_author_and_reverts_one_change(kb, monkeypatch):
    monkeypatch.setenv("MORPHDB_AUTHOR", "editor-2")
    kb.add("云栖阁")
    kb.add("茶寮")
    async with using(kb, "4") as user:
        assert "editor-2" in user.screen
        await user.press("down", "r", "ctrl+s")
    assert kb.entry("云栖阁") is None and kb.entry("茶寮")


@in_event_loop
async def test_conflicts_are_settled_one_by_one(kb, tmp_path):
    words = ("学校", "机器", "茶寮")
    with morphdb.open(kb.pack(tmp_path / "theirs.sqlite").path) as other:
        for word in (*words, "云栖阁"):
            other.add(word, frequency=2)
    for word in words:
        kb.add(word, frequency=1)
    async with using(kb, "M", "o") as user:
        await user.submit(file=tmp_path / "theirs.sqlite")
        await user.sees("Theirs")
        conflicts = [row.subject for row in user.page.rows if row.state == "conflict"]
        await user.press("right", "left", "m", "enter")
        assert kb.entry("云栖阁") is None
        await user.press("m", "ctrl+s")
        await user.until(lambda: len(user.page.rows) == 1)
    assert [kb.entry(word).frequency for word in (*conflicts, "云栖阁")] == [2, 1, 1, 2]
