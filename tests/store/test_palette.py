"""Arrays of 64-bit numbers are stored by palette."""

import random
import sqlite3
from array import array
from contextlib import closing, suppress
from io import BytesIO

import pytest

from morphdb.store.file import arrays, palette


def decoded(data):
    return palette.decoded(BytesIO(data).read, len(data), arrays.allocate)


def mixed(size, common):
    """Common values, some with a fingerprint, among rare ones of both widths."""
    chance = random.Random(size)
    values = [chance.getrandbits(chance.choice([8, 32, 64])) for _ in range(common)]
    makers = (
        lambda: chance.choice(values),
        lambda: chance.choice(values) & 0xFFFFFFFF | chance.getrandbits(32) << 32,
        lambda: chance.getrandbits(chance.choice([32, 64])),
    )
    return array("Q", [chance.choice(makers)() for _ in range(size)])


@pytest.mark.parametrize(
    "items",
    [
        array("Q", [2**64 - 1]),
        array("Q", [0] * 9),
        mixed(40_000, 900),
        array("Q", [n << 30 for n in range(70_000)] * 3),
    ],
    ids=["one", "zeros", "several blocks", "more common values than the palette holds"],
)
def test_an_array_comes_back_whole(items):
    assert decoded(palette.encoded(memoryview(items))) == items


def test_a_cut_off_array_is_refused():
    data = palette.encoded(memoryview(mixed(60, 3)))
    for size in range(len(data) - 8):
        with pytest.raises(ValueError, match="short"):
            decoded(data[:size])


def test_a_changed_byte_gives_an_error_or_an_array_of_bounded_size():
    data = palette.encoded(memoryview(mixed(60, 3)))
    for place in range(len(data)):
        with suppress(ValueError):
            assert len(decoded(data[:place] + b"\xff" + data[place + 1 :])) <= len(data)


def test_training_stores_its_large_tables_by_palette(kb):
    with closing(sqlite3.connect(kb.path)) as connection:
        query = "SELECT type FROM models WHERE name = 'cutter' AND part = 'weights'"
        assert connection.execute(query).fetchall() == [("Q by palette",)]
    assert "damaged-model" not in [problem.code for problem in kb.check()]
