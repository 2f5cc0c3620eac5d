"""Speed of `analyze_all` on Chinese words: python benchmarks/compounds.py KNOWLEDGE_FILE WORDS...

The words are the first column of each file. Each is analysed once, from a newly opened file; times are CPU time.
"""

import argparse
import time

import morphdb
from morphdb.api.compounds import METHODS
from morphdb.formats import decoding


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("db")
    parser.add_argument("words", nargs="+")
    arguments = parser.parse_args()
    lines = [line for path in arguments.words for line in decoding.lines(path) if line.strip()]
    first, *rest = dict.fromkeys(line.split()[0] for line in lines)
    for method in METHODS:
        start = time.process_time()
        with morphdb.open(arguments.db, readonly=True) as kb:
            kb.analyze(first, method=method)
            ready = time.process_time()
            count = sum(1 for _ in kb.analyze_all(rest, method=method))
            rate = count / (time.process_time() - ready)
        print(f"{method}: first word {1000 * (ready - start):.0f} ms, then {rate:,.0f} words/s over {count:,}")


if __name__ == "__main__":
    main()
