"""The real program in a real terminal."""

import fcntl
import os
import pty
import re
import select
import struct
import subprocess
import sys
import termios
import time

import pytest
from tui_user import PATIENCE

_ESCAPE_CODE = re.compile(r"\x1b\[[0-9;?<>=$ ]*[A-Za-z]")


class Terminal:
    def __init__(self, *arguments):
        self._ours, theirs = pty.openpty()
        fcntl.ioctl(theirs, termios.TIOCSWINSZ, struct.pack("HHHH", 24, 80, 0, 0))
        inherited = {name: value for name, value in os.environ.items() if not name.startswith("TEXTUAL")}
        self.process = subprocess.Popen(
            [sys.executable, "-m", "morphdb", *arguments],
            stdin=theirs,
            stdout=theirs,
            stderr=theirs,
            env=inherited | {"TERM": "xterm-256color"},
            start_new_session=True,
        )
        os.close(theirs)
        self.output = b""
        self._since = 0

    def send(self, text):
        self._since = len(self.output)
        os.write(self._ours, text.encode())

    def until(self, condition):
        deadline = time.monotonic() + PATIENCE
        while not condition():
            assert time.monotonic() < deadline, self._text()
            if select.select([self._ours], [], [], 0.05)[0]:
                try:
                    self.output += os.read(self._ours, 1 << 16)
                except OSError:  # the program has closed its end
                    self.process.wait(PATIENCE)
                    assert condition(), self._text()

    def _text(self):
        return _ESCAPE_CODE.sub("", self.output[self._since :].decode(errors="replace"))

    def sees(self, text):
        self.until(lambda: text in self._text())

    def close(self):
        self.process.kill()
        self.process.wait()
        self.vanish()

    def vanish(self):
        ours, self._ours = self._ours, None
        if ours is not None:
            os.close(ours)


@pytest.fixture
def terminal(kb):
    opened = Terminal("--db", str(kb.path))
    yield opened
    opened.close()


def test_a_long_commit_and_a_paste_reach_the_file(kb, terminal):
    word, gloss = "中华人民共和国国家语言文字工作委员会", "主管語言文字工作的機構 (a commission)"
    terminal.sees("Pinyin")
    terminal.send("\r")
    terminal.sees("Delete")
    terminal.send(f"a{word}\t\t\x1b[200~{gloss}\x1b[201~")
    terminal.sees("commission")
    terminal.send("\r")
    terminal.sees("Saved")
    terminal.send("q")
    terminal.until(lambda: terminal.process.poll() is not None)
    assert terminal.process.returncode == 0 and kb.entry(word).gloss == gloss
    assert not re.search(rb"\x1b\[>\d+u", terminal.output), "the Kitty keyboard protocol was switched on"
    assert b"\x1b[?1049l" in terminal.output and b"Traceback" not in terminal.output


def test_it_exits_when_its_terminal_vanishes(terminal):
    terminal.sees("Pinyin")
    terminal.vanish()
    assert terminal.process.wait(PATIENCE) != 0


def test_a_waiting_edit_lands_and_the_dead_terminal_is_not_read_meanwhile(kb, terminal):
    """Reading it returns at once, so that would take a whole processor."""
    kb.add("云栖阁")
    terminal.sees("Pinyin")
    with kb.together("holds the lock"):
        terminal.send("\r")
        terminal.sees("Delete")
        terminal.send("\x1a4")  # undo, and on to the history
        terminal.sees("State")
        terminal.vanish()
        deadline = time.monotonic() + PATIENCE
        while not os.readlink(f"/proc/{terminal.process.pid}/fd/0").startswith("pipe"):
            assert time.monotonic() < deadline
            time.sleep(0.05)
    assert terminal.process.wait(PATIENCE) != 0 and not kb.entry("云栖阁")


def test_without_a_terminal_it_says_so(cli):
    outcome = cli("tui")
    assert outcome.status == 1 and "needs a terminal" in outcome.err
