"""Runs the recipe of docs/python.md on a local cluster."""

import re
import subprocess
import sys
from pathlib import Path

RECIPE = re.search(
    r"```python\n(import dask.*?)```", (Path(__file__).parents[2] / "docs/python.md").read_text("utf-8"), re.S
)[1]

DRIVER = """
def count_loads():
    from morphdb.tagging import loading

    build, loading.loads = loading.CUTTER.build, []
    loading.CUTTER.build = lambda parts: loading.loads.append(1) or build(parts)


if __name__ == "__main__":
    import sys
    from distributed import Client, LocalCluster

    options = dict(n_workers=2, threads_per_worker=2, host="127.0.0.1", dashboard_address="127.0.0.1:0")
    with LocalCluster(**options) as cluster, Client(cluster) as client:
        client.run(count_loads)
        segment_corpus(client, *sys.argv[1:])
        print(sorted(client.run(lambda: len(sys.modules["morphdb.tagging.loading"].loads)).values()))
"""


def test_two_workers_each_load_the_model_once(kb, tmp_path):
    kb.add("云栖阁")
    kb.pack(tmp_path / "shipped.sqlite")
    for number in range(24):
        (tmp_path / f"raw{number:02}.txt").write_text(f"我们在云栖阁喝茶，{number}\n" * 200, encoding="utf-8")
    (tmp_path / "job.py").write_text(RECIPE + DRIVER, encoding="utf-8")
    paths = [tmp_path / name for name in ("job.py", "shipped.sqlite", "raw*.txt", "cut*.txt")]
    done = subprocess.run([sys.executable, *paths], capture_output=True, text=True, timeout=300)
    assert done.stdout.strip() == "[1, 1]", done.stderr
    for number in range(24):
        lines = (tmp_path / f"cut{number:02}.txt").read_text("utf-8").splitlines()
        assert lines == [f"我们 在 云栖阁 喝 茶 ， {number}"] * 200
