"""Peak memory of `morphdb segment` on files of growing size, and what a second job gains.

    python benchmarks/scale.py STARTER TEXT [--megabytes 100 1000]

TEXT is repeated, without its spaces, to each size. Linux only: it reads the peak from `wait4`.
"""

import argparse
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path


def run(starter: Path, text: Path, jobs: int) -> tuple[float, float]:
    """Seconds, and the peak resident megabytes of the largest process."""
    command = [sys.executable, "-m", "morphdb", "--db", str(starter), "segment", "-i", str(text), "--jobs", str(jobs)]
    start = time.perf_counter()
    _, status, usage = os.wait4(subprocess.Popen(command, stdout=subprocess.DEVNULL).pid, 0)
    if status:
        sys.exit("morphdb failed")
    return time.perf_counter() - start, usage.ru_maxrss / 1024


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("starter", type=Path)
    parser.add_argument("text", type=Path)
    parser.add_argument("--megabytes", type=int, nargs="+", default=[100, 1000])
    args = parser.parse_args()
    block = args.text.read_bytes().replace(b" ", b"")
    for size in args.megabytes:
        with tempfile.NamedTemporaryFile() as file:
            for _ in range(size * 10**6 // len(block) + 1):
                file.write(block)
            file.flush()
            (alone, memory), (shared, _) = (run(args.starter, Path(file.name), jobs) for jobs in (1, 2))
        print(
            f"{size:5} MB: {memory:4.0f} MB of memory, {alone:5.1f} s; two jobs {shared:5.1f} s, {alone / shared:.2f}x"
        )


if __name__ == "__main__":
    main()
