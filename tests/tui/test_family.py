"""A morpheme's words are sorted into its senses, and the guesses are reviewed."""

import threading

import pytest
from tui_user import in_event_loop, using

# isort: split
from textual import events

import morphdb

WORDS = ("铁寮", "铁寮子", "寮铁", "木寮", "寮友", "寮长")


@pytest.fixture
def hut(kb):
    """A morpheme with two senses and six words, none of them tied."""
    kb.define("寮", pinyin="liao2", gloss="hut", use="bound", semantic_class=kb.word_classes("机器")[0].code[:4])
    kb.define("寮", gloss="[b]colleague")
    for frequency, word in enumerate(reversed(WORDS), 1):
        kb.add(word, type="NounSfx", segs=f"{word[:-1]}_{word[-1]}", frequency=frequency)
    return kb


def tied(kb, morpheme="寮"):
    return {each.word: each.sense for each in kb.relatives(morpheme) if each.own}


def glosses(kb):
    return [sense.gloss for sense in kb.headwords("寮")[0].definitions]


def listed(user):
    return [word.text for word in user.page.rows]


async def select(user, word):
    await user.press("home", *["down"] * listed(user).index(word))


@in_event_loop
async def test_senses_stand_beside_their_words_and_are_narrowed(hut):
    async with using(hut, "8", size=(80, 24)) as user:
        await user.search("寮")
        assert listed(user) == list(WORDS)
        for text in ("寮 liáo", "6 words, 6 guessed", "铁寮?", "2 [b]colleague", "bound"):
            assert text in user.screen
        await user.press("p")
        assert listed(user) == ["寮铁", "寮友", "寮长"] and "only first" in user.screen
        await user.search("寮 鐵")
        assert listed(user) == ["寮铁"]
        await user.press("down")
        assert "No word has this sense" in user.screen
        await user.press("4")
        assert user.page.id == "history"


@in_event_loop
async def test_marked_words_move_with_a_digit_as_one_change(hut):
    async with using(hut, "8") as user:
        await user.search("寮")
        await user.press("right", "end", "m", "up", "space", "2", "enter")
        assert not tied(hut) and "2 marked" in user.screen
        await user.press("2", "ctrl+s")
        assert tied(hut) == {"寮友": 2, "寮长": 2} and "marked" not in user.screen and "寮友" not in listed(user)
        await user.press("ctrl+z")
        assert not tied(hut) and listed(user) == list(WORDS)
        await user.press("7")
        assert "has no sense 7" in user.screen and user.page.id == "family"


@in_event_loop
async def test_senses_are_added_split_reordered_and_merged_in_place(hut):
    async with using(hut, "8") as user:
        await user.search("寮")
        await user.press("a")
        await user.submit(gloss="window", use="bound suffix")
        assert hut.headwords("寮")[0].definitions[2].use == ("bound", "suffix")
        await user.press("right", "s")
        await user.submit(gloss="shed")
        assert glosses(hut) == ["hut", "shed", "[b]colleague", "window"] and tied(hut)["铁寮"] == 2
        await user.press("left", "down", "shift+down", "shift+down")
        assert glosses(hut)[3] == "shed" and user.page.group.sense.gloss == "shed" and "铁寮" in listed(user)
        await user.press("J")
        await user.submit(merge_into=3)
        assert glosses(hut) == ["hut", "[b]colleague", "window; shed"] and tied(hut)["铁寮"] == 3
        await user.press("ctrl+z", "ctrl+z", "ctrl+z", "ctrl+z")
    assert glosses(hut) == ["hut", "[b]colleague", "window"] and not tied(hut)


@in_event_loop
async def test_an_answer_teaches_the_other_guesses_and_any_can_be_taken_back(hut):
    async with using(hut, "8") as user:
        await user.search("寮")
        await user.press("v")
        sureness = [word.relative.confidence for word in user.page.rows]
        assert "6 left" in user.screen and sureness == sorted(sureness)
        await user.press("2", "ctrl+s")
        assert "Other guesses:" in user.screen and "铁寮子→2" in user.screen
        second, coming = user.page.selected, listed(user)[2:4]
        await user.press("y")
        assert listed(user)[2:4] == coming
        assert tied(hut)[second.text] == second.relative.sense
        third = user.page.selected.text
        await user.press("d")
        assert third not in hut.family("寮") and third in listed(user)
        await user.press("up", "x", "home", "x")
    assert third in hut.family("寮") and "铁寮" not in tied(hut) and second.text in tied(hut)


@in_event_loop
async def test_keys_that_outrun_the_file_mean_the_words_on_the_screen(hut):
    async with using(hut, "8") as user:
        await user.search("寮 寮?")
        await user.press("v", "1", "ctrl+s")
        words, gate = listed(user), threading.Event()
        user.page.editor.writer.submit(gate.wait)
        for key in ("down", "2", "up", "1"):
            user.app.post_message(events.Key(key, None))
        try:
            await user.until(lambda: user.page.rows[1].relative.own)
        finally:
            gate.set()
        await user.settle()
    assert tied(hut) == {words[0]: 1, words[1]: 1, words[2]: 2}


@in_event_loop
async def test_a_word_moves_to_another_reading(dictionary):
    for word in ("银行", "旅行"):
        dictionary.add(word, type="NounSfx", segs="_".join(word))
    async with using(dictionary, "8") as user:
        await user.search("行 旅")
        assert "行 xíng" in user.screen and "行 háng" in user.screen and listed(user) == ["旅行"]
        await user.press("right", "t")
        await user.submit(sense="b2")
        assert not listed(user)
        await user.search("行 旅行")
        assert listed(user) == ["旅行"] and user.page.group.sense.gloss == "a row of things"
    assert dictionary.parts("旅行")[1].definition.gloss == "a row of things"


@in_event_loop
async def test_a_part_leads_to_its_family_and_back(hut):
    hut.tie("寮友", "寮", sense=2)
    async with using(hut, "W") as user:
        await user.search("寮友")
        await user.press("end", "up", "F")
        assert (user.page.id, user.page.group.sense.number, user.page.selected.text) == ("family", 2, "寮友")
        await user.press("enter")
        assert user.page.id == "entry"
        await user.press("b")
        assert user.page.listing.has_focus and user.page.selected.text == "寮友"


@in_event_loop
async def test_an_english_affix_has_the_same_page(kb):
    kb.add_english_affix("er", "suffix")
    kb.define("-er", gloss="a tool for")
    kb.define("-er", gloss="someone who")
    number = len(kb.headwords("-er")[0].definitions)
    async with using(kb, "0") as user:
        await user.search("er")
        while user.page.selected.form != "er":
            await user.press("down")
        await user.press("enter", "v")
        assert listed(user) == ["teacher"]
        await user.press(str(number), "ctrl+s")
        assert "0 left" in user.screen
    assert tied(kb, "-er") == {"teacher": number}


@in_event_loop
async def test_a_class_that_no_sense_has_is_pruned_glossed_or_removed(hut):
    codes = [hut.word_classes(word)[0].code[:4] for word in ("茶", "学校")]
    hut.add_sense("寮", codes[0], "铁寮 石寮")
    hut.add_sense("寮", codes[1])
    async with using(hut, "8") as user:
        await user.search("寮")
        await user.press("end", "right")
        await select(user, "石寮")
        await user.press("d", "ctrl+s")
        assert listed(user) == ["铁寮"]
        await user.press("left", "e")
        await user.submit(gloss="tea room")
        await user.press("end", "d", "ctrl+s")
    assert {each.code: each.gloss for each in hut.head_senses("寮") if each.code in codes} == {codes[0]: "tea room"}


@in_event_loop
async def test_a_read_only_file_shows_no_answer_that_it_cannot_store(hut):
    with morphdb.open(hut.path, readonly=True) as shipped:
        async with using(shipped, "8") as user:
            await user.search("寮")
            await user.press("right", "2")
            assert listed(user) == list(WORDS) and "read-only" in user.messages[0]
