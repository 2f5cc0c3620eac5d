"""The paper's Table 1: how the size of the dictionary changes the learned affixes and the paper's method.

    python benchmarks/english_dictionary_size.py starter.sqlite GOLD [SIZE ...]

GOLD is a Morpho Challenge file. The letter trees always hold the whole word list; a size of 0 makes the
dictionary the whole list too. The knowledge file is copied, never changed.
"""

import argparse
import shutil
import tempfile
from pathlib import Path

import morphdb

PAPER_SIZES = (0, 57_046, 14_760)  # its largest, 167,377, is more than the starter's list holds


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("db")
    parser.add_argument("gold")
    parser.add_argument("sizes", type=int, nargs="*", default=PAPER_SIZES)
    options = parser.parse_args()

    print("dictionary  prefixes  suffixes  precision  recall      F")
    with tempfile.TemporaryDirectory() as folder, morphdb.open(shutil.copyfile(options.db, Path(folder, "kb"))) as kb:
        for size in options.sizes:
            kb.train("english", dictionary_size=size)
            learned = [affix.position for affix in kb.english_affixes(limit=None) if affix.score is not None]
            score = kb.evaluate_english(options.gold, method="paper")
            print(
                f"{size or 'all':>10}{learned.count('prefix'):>10}{learned.count('suffix'):>10}"
                f"{score.precision:>11.2f}{score.recall:>8.2f}{score.f:>7.2f}"
            )


if __name__ == "__main__":
    main()
