"""The web page: its structure and, where Chromium is installed, its search."""

import json
import os
import re
import shutil
import subprocess
from html import unescape
from html.parser import HTMLParser

import pytest
from exchange_helpers import exported, worked_on


class Page(HTMLParser):
    def __init__(self, data):
        super().__init__()
        self.html, self.elements = data.decode(), []
        self.feed(self.html)

    def handle_starttag(self, tag, attributes):
        self.elements.append((tag, dict(attributes)))

    def values(self, name, of=None):
        return [found[name] for tag, found in self.elements if name in found and of in (None, tag)]

    def text(self, tag, id):
        inside = re.search(rf'<{tag} id="{re.escape(id)}"[^>]*>(.*?)</{tag}>', self.html, re.DOTALL)[1]
        return " ".join(unescape(re.sub("<[^>]*>", "", inside)).split())


def test_an_entry_is_whole_and_every_link_leads_somewhere(dictionary):
    worked_on(dictionary)
    page = Page(exported(dictionary, "html", mine=True))
    ids = page.values("id")
    assert len(set(ids)) == len(ids) and set(page.values("href")) <= {f"#{each}" for each in ids}
    assert not page.values("src") and "url(" not in page.html
    assert page.text("article", "w-云栖阁").startswith("云栖阁 雲棲閣 Yún qī gé")
    assert page.text("li", "w-云栖阁.2") == (
        "2 a teahouse synonym 茗, 茶寮 see 银行 登云栖阁 two lines note <i>rare</i> & old heard in Hangzhou"
    )
    assert "#w-茗" in page.values("href") and "young tea leaves" in page.text("section", "referred")
    assert "CC BY-SA 4.0" in page.text("section", "credits")
    assert all(form in page.text("section", "index") for form in ("云栖阁", "雲棲閣"))


def test_entries_stand_in_the_order_of_their_syllables(dictionary):
    dictionary.add("3D")
    page = Page(exported(dictionary, "html", words=["先", "西安", "女", "努", "发", "3D"]))
    assert page.values("id", "article")[:7] == ["w-发", "w-发-2", "w-努", "w-女", "w-西安", "w-先", "w-3D"]


def test_a_morpheme_has_its_family_by_sense_and_a_guess_is_marked(dictionary):
    worked_on(dictionary)
    dictionary.add("听雨阁", type="NounSfx", segs="听雨_阁")
    page = Page(exported(dictionary, "html", mine=True))
    assert page.text("li", "w-阁.1") == "1 bound a shelf"
    assert set(page.text("li", "w-阁.2").partition(" in ")[2].split()) == {"云栖阁", "听雨阁?"}
    assert "阁2 ‘a pavilion’?" in page.text("article", "w-听雨阁") and "?" not in page.text("article", "w-云栖阁")
    assert "#w-阁.2" in page.values("href")
    alone = Page(exported(dictionary, "html", words=["阁"]))
    assert alone.text("li", "w-阁.2").endswith("in 云栖阁 a hall")


def test_a_user_s_text_stays_text(empty):
    text = '"></title></script><img src=x onerror=a()>{{ 1 }}'
    empty.define(
        text.replace("{{ 1 }}", "茶"), gloss=text, labels=text, examples=text, note=text, fields={"<img>": text}
    )
    empty.define("茶", gloss="tea", links={"see": text})
    page = Page(exported(empty, "html", title=text))
    tags = [tag for tag, _ in page.elements]
    assert "img" not in tags and tags.count("script") == 1 and not page.values("onerror")
    assert unescape(page.html).count(text) == 8


SEARCHES = {
    "頭髮": ["头发"],
    "行": ["行", "行", "旅行", "银行"],
    "yinh": ["银行"],
    "fa4": ["发"],
    "nǚ": ["女"],
    "lv3 xing": ["旅行"],
    "travel": ["旅行"],
    "hair": ["发", "头发"],
    "(zzz": [],
}
# Types each search, and then follows a link in a result.
DRIVER = """<script>
const found = {};
for (const query of %s) {
  search.value = query;
  search.dispatchEvent(new Event("input"));
  found[query] = Array.from(results.querySelectorAll("h3 > b"), each => each.textContent);
}
results.querySelector(".parts a").click();
found.followed = [book.hidden, document.querySelector(":target").id];
document.title = JSON.stringify(found);
</script>"""


@pytest.mark.skipif(not shutil.which("chromium"), reason="needs Chromium")
def test_search_in_a_browser(dictionary, tmp_path):
    data = exported(dictionary, "html", words=["头发", "行", "银行", "旅行", "发", "女", "努"])
    (path := tmp_path / "d.html").write_bytes(data + (DRIVER % json.dumps([*SEARCHES, "bank"])).encode())
    offline = ("gpu", "quic", "background-networking", "component-update", "sync")
    flags = ["--headless", "--no-first-run", f"--user-data-dir={tmp_path / 'profile'}"]
    flags += [f"--disable-{name}" for name in offline] + ["--no-sandbox"] * (os.geteuid() == 0)
    done = subprocess.run(["chromium", *flags, "--dump-dom", path.as_uri()], capture_output=True, check=True)
    found = json.loads(re.search("<title>(.*?)</title>", done.stdout.decode())[1])
    assert found == SEARCHES | {"bank": ["银行"], "followed": [False, "w-银.1"]}
