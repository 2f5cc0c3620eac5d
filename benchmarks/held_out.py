"""Trains on nine tenths of the starter's corpus and tests on the last tenth; then rechecks jieba's output on it.

python benchmarks/held_out.py STARTER
"""

import argparse
import shutil
import sqlite3
import tempfile
from contextlib import closing
from pathlib import Path

import jieba

import morphdb
from morphdb.store.queries.corpus import Sentence
from morphdb.tagging.scoring import score, spans


def hold_out(path: Path) -> list[Sentence]:
    """Takes the last tenth of the sentences out of the file. The models learn the corpus's words from the rest."""
    with closing(sqlite3.connect(path)) as connection, connection:
        news = "FROM sentences WHERE source = 'peoples-daily'"
        (count,) = connection.execute(f"SELECT count(*) {news}").fetchone()
        last = f"SELECT id {news} ORDER BY id DESC LIMIT ?"
        rows = connection.execute(f"DELETE FROM sentences WHERE id IN ({last}) RETURNING words, tags", (count // 10,))
        return [Sentence(words.split(" "), tags.split(" ")) for words, tags in rows.fetchall()]


def by_dictionary(text: str) -> list[morphdb.Token]:
    words = jieba.lcut(text, HMM=False)
    return [morphdb.Token(word, *span) for word, span in zip(words, spans(words), strict=True)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("starter", type=Path)
    args = parser.parse_args()
    jieba.setLogLevel("ERROR")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(shutil.copyfile(args.starter, Path(folder, "kb.sqlite")))
        gold = hold_out(path)
        with morphdb.open(path) as kb:
            kb.train(["tagging"])
            print(f"{sum(len(words) for words, _ in gold):,} words held out")
            for method in ("perceptron", "hmm", "hmm-plain"):
                result = score(gold, lambda text, method=method: kb.segment(text, "pku", method=method), bool)
                print(f"{method:28} word F {result.f:.2f}   with tags {result.tagged_f:.2f}")

            # jieba does not know full-width digits, which would flatter the recheck.
            gold = [Sentence([kb.fold(word) for word in words], None) for words, _ in gold]
            print(f"{'jieba, dictionary only':28} word F {score(gold, by_dictionary, bool).f:.2f}")
            for method in ("hmm", "perceptron"):

                def recheck(text: str, method: str = method) -> list[morphdb.Token]:
                    return kb.segment(" ".join(jieba.lcut(text, HMM=False)), "pku", method=method, recheck=True)

                print(f"{'  rechecked by ' + method:28} word F {score(gold, recheck, bool).f:.2f}")


if __name__ == "__main__":
    main()
