"""Each kind of knowledge can be found, added, changed and removed."""

from tui_user import in_event_loop, using

from morphdb.tui.actions import ACTIONS, PAGES


@in_event_loop
async def test_affixes(kb):
    async with using(kb, "5", "a") as user:
        await user.submit(form="喵", position="suffix", categories="Na")
        await user.press("e")
        await user.submit(categories="Na VH", makes="Nb")
        assert [affix[:4] for affix in kb.affixes("喵")] == [("喵", "suffix", ("Na", "VH"), "Nb")]
        await user.press("d", "ctrl+s")
    assert not kb.affixes("喵")


@in_event_loop
async def test_categorical_rules(kb):
    def found():
        return [rule.probability for rule in kb.categorical_rules("VL+VL+Nd")]

    async with using(kb, "6", "a") as user:
        await user.submit(parts="VL+VL+Nd", category="Na", probability="2")
        assert user.field("probability").editor.has_focus and not found()
        await user.submit(probability="0.5")
        await user.press("e")
        await user.submit(probability="0.25")
        assert found() == [0.25]
        await user.press("d", "ctrl+s")
    assert not found()


@in_event_loop
async def test_the_thesaurus_opens_and_closes_as_a_tree(kb):
    async with using(kb, "7") as user:
        top = len(user.page.rows)
        while not user.page.selected.word:
            await user.press("right", "down")
        assert user.page.selected.depth == 5
        await user.press("left")
        assert user.page.selected.depth == 4
        await user.press("home", "enter")
        assert len(user.page.rows) == top


@in_event_loop
async def test_classes_and_their_members(kb):
    code = kb.word_classes("机器")[0].code
    async with using(kb, "7", "a") as user:
        await user.submit(code="Zz01A", label="茶馆", words="云栖阁 茶楼")
        await user.press("e")
        await user.submit(label="茶室")
        assert kb.semantic_class("Zz01A").label == "茶室"
        await user.press("end", "e")
        moved = user.page.selected.word
        await user.submit(code=code)
        assert [listed.code for listed in kb.word_classes(moved)] == [code]
        await user.press("end", "d", "ctrl+s")
        assert not kb.class_members("Zz01A")
        await user.press("home", "d", "ctrl+s")
    assert not kb.find_classes("Zz01A")


@in_event_loop
async def test_structures(kb):
    async with using(kb, "9", "a") as user:
        await user.submit(word="云栖阁", type="NounSfx", segs="云_阁")
        assert "do not spell" in user.screen
        await user.submit(segs="云_栖阁")
        await user.press("e")
        await user.submit(segs="云栖_阁")
        assert kb.structure("云栖阁")[1:3] == ("NounSfx", "云栖_阁")
        await user.press("d", "ctrl+s")
    assert kb.structure("云栖阁") is None


@in_event_loop
async def test_the_types_of_words_come_before_those_of_dates(kb):
    async with using(kb, "9", "a", "tab", size=(80, 24)) as user:
        assert "NounSfx" in user.screen and "Compound" in user.screen and "Date" not in user.screen
        offered = [choice.value for choice in user.field("type").field.choices("")]
    assert sorted(offered) == sorted(rule.name for rule in kb.word_rules() if rule.number)
    assert {"Range", "Date"} < set(offered[-5:])


@in_event_loop
async def test_english_affixes(kb):
    async with using(kb, "0", "a") as user:
        await user.submit(form="gate", position="suffix")
        await user.press("e")
        await user.submit(kind="derivational")
        assert [affix[:3] for affix in kb.english_affixes("gate")] == [("gate", "suffix", "derivational")]
        await user.press("d", "ctrl+s")
    assert not kb.english_affixes("gate")


@in_event_loop
async def test_profiles(kb):
    async with using(kb, "P", "a") as user:
        await user.submit(new_name="house", name="pku")
        await user.press("e")
        await user.submit(rule="NounSfx", value="split")
        await user.press("m", "ctrl+s")
        assert kb.profile().name == "house"
        assert {each.rule for each in kb.profile().parameters if each.value == "split"} == {"NounSfx"}
        await user.press("ctrl+z", "d", "ctrl+s")
    assert "house" not in [profile.name for profile in kb.profiles()]


@in_event_loop
async def test_word_lists(kb):
    name = kb.word_lists(limit=1)[0].list
    async with using(kb, "L", "a") as user:
        await user.submit(word="喵", name=name)
        assert [each.list for each in kb.word_lists("喵")] == [name]
        await user.press("d", "ctrl+s")
    assert not kb.word_lists("喵")


@in_event_loop
async def test_pins(kb):
    async with using(kb, "N", "a") as user:
        await user.submit(text="我们 喝 茶")
        await user.press("e")
        await user.submit(text="我 们喝 茶")
        assert [pin.expected for pin in kb.pins()] == ["我 们喝 茶"]
        await user.press("c", "ctrl+s")
        assert "Problems: 1" in user.screen
        await user.press("escape", "d", "ctrl+s")
    assert not kb.pins()


@in_event_loop
async def test_history_undoes_redoes_and_searches(kb):
    kb.add("云栖阁")
    kb.add("茶楼")
    async with using(kb, "4") as user:
        await user.press("ctrl+z", "ctrl+z", "U")
        assert "Redo this change?" in user.screen
        await user.press("ctrl+s")
        assert [change.state for change in user.page.rows] == ["undone", "done"]
        await user.search("雲棲")
        assert [change.summary for change in user.page.rows] == ["add 云栖阁"]
    assert kb.entry("云栖阁") and not kb.entry("茶楼")


@in_event_loop
async def test_help_palette_and_themes(kb):
    async with using(kb, "question_mark", size=(120, 70)) as user:
        assert all(action.help in user.screen for action in ACTIONS["Editing"] + ACTIONS["Everywhere"])
        await user.press("escape", "ctrl+t")
        assert not user.app.current_theme.dark
        await user.press("ctrl+p")
        await user.type("Thesaurus")
        await user.until(lambda: PAGES["thesaurus"].about in user.screen and PAGES["affixes"].about not in user.screen)
        await user.press("enter")
        await user.until(lambda: user.page.id == "thesaurus")
