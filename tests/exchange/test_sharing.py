"""Whether a file may be passed on."""

from pathlib import Path

from exchange_helpers import take

CORPUS = (Path(__file__).parents[1] / "data/mini/corpus.txt").read_text(encoding="utf-8") * 12


def test_the_starter_names_what_keeps_it_from_being_passed_on(kb, cli, tmp_path):
    restricted = {source.name for source in kb.sources() if source.sharing == "restricted"}
    assert restricted == {"peoples-daily", "cilin", "derived"}
    line = "May not be passed on without permission for peoples-daily, cilin."
    assert line in cli("info").out
    assert line in cli("pack", tmp_path / "out.sqlite").out


def test_an_import_declares_its_sharing_and_a_refresh_keeps_it(empty):
    assert empty.info().sharing == "May be passed on under MIT."
    take(empty, "云栖阁\n", format="words", source="halls", terms="CC BY 4.0")
    assert empty.info().sharing == "May be passed on under MIT, but only if the terms of halls allow it."
    take(empty, "云栖阁\n", format="words", source="halls", sharing="open")
    take(empty, "听雨轩\n", format="words", source="halls")
    assert empty.info().sharing == "May be passed on under CC BY 4.0 and MIT."


def test_what_was_learned_from_a_restricted_source_is_restricted_until_it_is_learned_afresh(empty):
    take(empty, CORPUS, source="lent", sharing="restricted")
    empty.train("tagging")
    empty.drop_source("lent")
    empty.train("english")
    assert empty.info().sharing.startswith("May not be passed on: it was trained on a restricted source")
    empty.train(force=True)
    assert empty.info().sharing == "May be passed on under MIT."
