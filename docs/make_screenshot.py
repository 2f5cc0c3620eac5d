"""Takes the README's picture of the Family page: python docs/make_screenshot.py STARTER_FILE"""

import argparse
import asyncio
import html
import re
from pathlib import Path

from rich.cells import cell_len
from textual.events import Paste

import morphdb
from morphdb.tui.actions import PAGES
from morphdb.tui.app import MorphdbApp

MORPHEME = "机"
SIZE = (120, 24)

_TEXT_ELEMENT = re.compile(r'<text (class="[^"]*") x="([\d.]+)" (y="[\d.]+") textLength="([\d.]+)"[^>]*>(.*?)</text>')
_RUN = re.compile(r"[!-~]+|\S")
_FONTS = '"DejaVu Sans Mono", Menlo, Consolas, "Noto Sans CJK TC", "PingFang TC", "Microsoft JhengHei", monospace'


async def capture(kb: morphdb.KnowledgeBase) -> str:
    app = MorphdbApp(kb)
    async with app.run_test(size=SIZE) as pilot:

        async def press(*keys: str) -> None:
            await pilot.press(*keys)
            for _ in range(3):  # the result of one worker starts the next
                await asyncio.gather(*(worker.wait() for worker in app.workers), return_exceptions=True)
                await pilot.pause()

        await press()
        await press("escape", PAGES["family"].key)
        app.post_message(Paste(MORPHEME))
        await press()
        # The words beside a sense; a selected word would quote the corpus, which may not be passed on.
        await press("enter", "down", "p", "p", "p")
        return app.export_screenshot(title="morphdb")


def on_the_grid(svg: str) -> str:
    """Rich fits text to its length in characters, which squeezes Chinese. This puts each character in its own cells."""

    def place(element: re.Match[str]) -> str:
        style, x, y, length, escaped = element.groups()
        text = html.unescape(escaped)
        cell = float(length) / max(len(text), 1)
        return "".join(
            f'<text {style} x="{float(x) + cell * (cell_len(text[: run.start()]) + cell_len(run[0]) / 2):.1f}" {y} '
            f'text-anchor="middle">{html.escape(run[0])}</text>'
            for run in _RUN.finditer(text)
        )

    svg = re.sub(r"@font-face \{.*?\}", "", svg, flags=re.DOTALL)  # an image in a README cannot fetch fonts
    return _TEXT_ELEMENT.sub(place, svg).replace("Fira Code, monospace", _FONTS)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("db")
    with morphdb.open(parser.parse_args().db) as kb:
        svg = on_the_grid(asyncio.run(capture(kb)))
    Path(__file__).with_name("family.svg").write_text(svg, encoding="utf-8")


if __name__ == "__main__":
    main()
