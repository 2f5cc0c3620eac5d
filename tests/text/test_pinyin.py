import pytest

from morphdb.text import pinyin, zhuyin


@pytest.mark.parametrize(
    ("numbered", "marked"),
    [
        ("lu:4 se4", "lǜ sè"),
        ("nv3hai2", "nǚhái"),
        ("gui4 zhou1", "guì zhōu"),
        ("liu2", "liú"),
        ("Xi1 an1 ma5", "Xī ān ma"),
        ("Xi1'an1", "Xī'ān"),
        ("pi2ao3", "pí'ǎo"),
        ("hello 2019", "hello 2019"),
    ],
)
def test_tone_marks(numbered, marked):
    assert pinyin.with_marks(numbered) == marked


@pytest.mark.parametrize(
    ("marked", "numbered"),
    [("lǜsè", "lu:4 se4"), ("Xī'ān", "Xi1 an1"), ("fāngàn", "fan1 gan4"), ("nǎr", "na3 r5"), ("K xiàn", "K xian4")],
)
def test_tone_numbers(marked, numbered):
    assert pinyin.with_numbers(marked) == numbered


@pytest.mark.parametrize("text", ["hello", "ma9", "", "3", "茶", "bv3", "ma33"])
def test_what_is_not_pinyin(text):
    assert pinyin.syllables(text) is None


def test_a_no_break_space_parts_syllables_as_a_space_does():
    assert pinyin.with_marks("lv4\xa0cha2") == "lǜ chá"


@pytest.mark.parametrize(("numbered", "marked"), [("hu2tong4kour3", "hútòngkǒur"), ("er2", "ér"), ("na3r5", "nǎr")])
def test_a_number_after_an_r_is_the_tone_of_its_syllable(numbered, marked):
    assert pinyin.with_marks(numbered) == marked
    assert pinyin.syllables(numbered) == [
        each._replace(tone=each.tone or (5 if numbered.endswith("5") else 0)) for each in pinyin.syllables(marked)
    ]


@pytest.mark.parametrize(
    ("word", "reading", "numbered"),
    [
        ("反而堂", "fǎnértáng", "fan3 er2 tang2"),
        ("西安", "Xīān", "Xi1 an1"),
        ("西安", "xian", "xi5 an5"),
        ("先", "xiān", "xian1"),
        ("女儿", "nǚér", "nu:3 er2"),
        ("哪儿", "nǎr", "na3 r5"),
        ("T恤", "Txù", "T xu4"),
        ("县城游", "xiàn chéng", "xian4 cheng2"),
    ],
)
def test_the_characters_say_how_many_syllables_there_are(word, reading, numbered):
    assert pinyin.with_numbers(reading, word) == numbered


@pytest.mark.parametrize(("word", "reading"), [("县城游", "xiàn chéng"), ("茶", "lǜ chá"), ("茶", "hello"), ("茶", "")])
def test_a_reading_that_does_not_fit_the_characters(word, reading):
    assert pinyin.by_character(reading, word) is None


@pytest.mark.parametrize(
    ("typed", "reading", "word", "agrees"),
    [
        ("yídìng", "yī dìng", "一定", True),
        ("bu2yao4", "bù yào", "不要", True),
        ("yi1ding4", "yí dìng", "一定", True),
        ("yǐdìng", "yī dìng", "一定", False),
        ("yíyuàn", "yī yuàn", "医院", False),
        ("tǒngyí", "tǒng yī", "统一", False),
    ],
)
def test_only_yi_and_bu_change_their_tones(typed, reading, word, agrees):
    assert pinyin.agrees(pinyin.typed(typed), reading, word) == pinyin.alike(typed, reading, word) == agrees


@pytest.mark.parametrize(
    ("symbols", "marked"),
    [
        ("ㄓㄨㄥ ㄍㄨㄛˊ", "zhōng guó"),
        ("ㄕˋㄧㄡˇㄩㄥˋ", "shì yǒu yòng"),
        ("ㄌㄩˋㄐㄩㄣㄒㄩㄥˊ", "lǜ jūn xióng"),
        ("ㄨㄟˋㄍㄨㄟˋㄧㄣㄨㄥㄩㄝˋ", "wèi guì yīn wēng yuè"),
        ("ㄇㄚ˙ㄇㄚ", "mā ma"),
        ("ㄇㄚㄇㄚ˙", "mā ma"),
        ("ㄦˊㄋㄚˇㄦ", "ér nǎ r"),
    ],
)
def test_zhuyin(symbols, marked):
    assert pinyin.with_marks(zhuyin.to_pinyin(symbols)) == marked
