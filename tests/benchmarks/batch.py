"""A batch of simulated 15-minute years: `python -m tests.benchmarks.batch [COUNT...]`.

Fifty different homes are repeated under other names. Memory is the peak of all its processes.
"""

import shutil
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path

import numpy as np
import pandas as pd
import psutil

from due.simulate.home import simulate_home
from due.simulate.population import random_household

DIFFERENT_HOMES = 50


def make_pool(folder, count):
    for number in range(count):
        own = folder / f"{number:05}"
        if number >= DIFFERENT_HOMES:
            shutil.copytree(folder / f"{number % DIFFERENT_HOMES:05}", own)
            continue
        rng = np.random.default_rng(number)
        home = simulate_home(random_household(rng), "2025-01-01", 365, rng)
        readings = home.readings()
        flows = pd.DataFrame({"import_w": readings.import_w, "export_w": readings.export_w})
        own.mkdir(parents=True)
        flows.dropna(axis=1).round(1).to_csv(own / "meter.csv", index_label="interval_start")
        (own / "household.json").write_text(home.household.to_json())


def memory_mb(process):
    with suppress(psutil.Error):
        return (
            sum(p.memory_info().rss for p in [process, *process.children(recursive=True)]) / 2**20
        )
    return 0


def measure(pool, out):
    command = [sys.executable, "-m", "due", "batch", pool, "--out", out]
    began, peak_mb = time.perf_counter(), 0
    process = psutil.Popen(command, stderr=subprocess.DEVNULL)
    while process.poll() is None:
        peak_mb = max(peak_mb, memory_mb(process))
        time.sleep(0.2)
    return time.perf_counter() - began, peak_mb


if __name__ == "__main__":
    for count in map(int, sys.argv[1:] or [100, 1000]):
        with tempfile.TemporaryDirectory() as scratch:
            pool, out = Path(scratch, "pool"), Path(scratch, "out")
            make_pool(pool, count)
            seconds, peak_mb = measure(pool, out)
            again, _ = measure(pool, out)
            disk_mb = sum(file.stat().st_size for file in out.rglob("*")) / 2**20
            print(
                f"{count}: {seconds:.0f} s, {peak_mb:.0f} MB, "
                f"{disk_mb:.0f} MB out; again {again:.0f} s"
            )
