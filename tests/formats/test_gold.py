"""Gold files as people save them: each gives the score of the clean file, or is refused."""

import openpyxl
import pytest

from morphdb.errors import InputError

WORDS = "攝影機\t攝影+機\n綠茶杯\t綠+茶杯\n"
ENGLISH = "teachers\tteach er s\nhappy\thapp y\n"
TEXT = "我们 在 学校 喝茶\n他们 研究 机器\n"


@pytest.fixture
def scored(kb, tmp_path):
    def score(text):
        (path := tmp_path / "gold.txt").write_text(text, encoding="utf-8")
        return kb.evaluate(path)

    return score


@pytest.mark.parametrize(
    ("clean", "saved"),
    [
        (WORDS, "攝影+機\t攝影機\n綠+茶杯\t綠茶杯\n"),
        (WORDS, '"攝影機","攝影+機"\n,\n"綠茶杯","綠+茶杯"\n'),
        (WORDS, "My answers\n\n攝影機\t攝影＋機\n\t\n綠茶杯\t綠_茶杯\n"),
        (WORDS, "词语;切法\n攝影機;攝影 機\n綠茶杯;綠/茶杯\n"),
        (WORDS, "甲栏\t乙栏\n攝影機\t攝影|機\n綠茶杯\t綠 + 茶杯\n"),
        (WORDS, "攝影機 攝影+機\n綠茶杯 綠+茶杯\n"),
        (WORDS, "| word | cut |\n|-|-|\n| 攝影機 | 攝影+機 |\n| 綠茶杯 | 綠+茶杯 |\n"),
        (WORDS, "攝影＋機\n綠＋茶杯\n"),
        (ENGLISH, "teachers\tteach @@er @@s\t110\nhappy\thapp @@y\t010\n"),
        (ENGLISH, "word,segments\nteachers,teach+er+s\nhappy,happ-y\n"),
        (ENGLISH, "teach er s\tteachers\nhapp y\thappy\n"),
        (TEXT, TEXT.replace(" ", "/")),
        (TEXT, TEXT.replace(" ", " | ")),
        (TEXT, TEXT.replace(" ", "\t")),
        (TEXT, "raw\tcut\n我们在学校喝茶\t我们 在 学校 喝茶\n他们研究机器\t他们/研究/机器\n"),
        (TEXT, "我们 在 学校 喝茶,我们在学校喝茶\n他们 研究 机器,他们研究机器\n"),
        (TEXT, "我们在学校喝茶\n我们 在 学校 喝茶\n他们研究机器\n他们 研究 机器\n"),
        (TEXT, "1\t我们 在 学校 喝茶\n2\t他们 研究 机器\n"),
        (TEXT, 'Test set\n\n"我们 在 学校 喝茶"\n"他们 研究 机器"\n'),
        ("我们/r 喝茶/v\n", "我们_r 喝茶_v\n"),
        ("我们 喝茶\n", "我们_PN 喝茶_VV\n"),
        ("我们 喝茶\n", "我 B\n们 E\n喝 B\n茶 E\n"),
    ],
)
def test_a_saved_file_scores_as_the_clean_one(scored, clean, saved):
    assert scored(saved) == scored(clean)


@pytest.mark.parametrize(
    "text",
    [
        "攝影機\t攝影+機\t120\n",
        "攝影機\t攝影+機\t\tmodifier-head\tNa\n",
        "攝影機,攝影+機\n綠茶杯,紅+茶杯\n綠茶,綠+茶\n",
        "茶杯,Na\n",
        "我们/_ 喝茶/_ 了/y\n",
        "茶杯 Na\n学校 Nc\n",
        "我们在学校喝茶。\n他们研究机器。\n",
        "我们,在,学校\n他们,研究,机器\n",
        "我们_在_学校\n他们_研究\n",
        "我们在学校喝茶\t我们 在 家 喝茶\n他们研究机器\t他们 研究\n",
    ],
)
def test_a_file_that_is_not_understood_gets_no_score(scored, text):
    with pytest.raises(InputError, match="gold file"):
        scored(text)


@pytest.mark.parametrize("format", ["table", "tsv", "json"])
@pytest.mark.parametrize("words", [("攝影機", "綠茶杯", "walked"), ("teachers", "walked")])
def test_what_analyze_prints_scores_100(scored, cli, format, words):
    scores = scored(cli("analyze", "--format", format, *words).out)
    assert scores.pop("words") == len(words)
    assert set(scores.values()) == {100}


def test_a_workbook(kb, scored, tmp_path):
    book = openpyxl.Workbook()
    for line in WORDS.splitlines():
        book.active.append(line.split("\t"))
    book.save(tmp_path / "gold.xlsx")
    assert kb.evaluate(tmp_path / "gold.xlsx") == scored(WORDS)
