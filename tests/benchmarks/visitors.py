"""Many visitors on one server, each with a year: `python -m tests.benchmarks.visitors [COUNT]`.

All are real Chromium pages on loopback, so the browser shares the cores with the server. They
upload one after another, then all ask for their results at once.
"""

import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import psutil
from playwright.sync_api import sync_playwright

from tests.benchmarks.batch import memory_mb
from tests.browser.driver import CHROMIUM, CHROMIUM_FLAGS, Visitor, serve
from tests.homes import meter_csv, simulated

# Times itself inside the page, so that one visitor's wait does not include our look at the others.
ASK_FOR_RESULTS = """at => setTimeout(() => {
  [...document.querySelectorAll('a')].find(a => a.innerText.includes('Next: Results')).click();
  const watch = setInterval(() => {
    if (document.body.textContent.includes('What each category means')) {
      window.waited = Date.now() - at; clearInterval(watch);
    }
  }, 250);
}, at - Date.now())"""


def arrive(browser, address, file, seed):
    readings = simulated(None, "2025-01-01", 365, seed).readings()
    file.write_bytes(meter_csv(readings))
    visitor = Visitor(browser, address)
    visitor.enter_home("Zurich", file)
    visitor.sees("What we understood")
    return visitor, f"How the {readings.import_kwh:,.0f} kWh"


def main(count):
    with (
        serve(stdout=subprocess.DEVNULL) as (address, server),
        sync_playwright() as playwright,
        tempfile.TemporaryDirectory() as scratch,
    ):
        browser = playwright.chromium.launch(executable_path=CHROMIUM, args=CHROMIUM_FLAGS)
        process, file = psutil.Process(server.pid), Path(scratch, "meter.csv")
        first, own_total = arrive(browser, address, file, count)
        first.press("Next: Results")
        first.sees(own_total)
        idle_mb = peak_mb = memory_mb(process)

        visitors = [arrive(browser, address, file, seed) for seed in range(count)]
        at = 1000 * (time.time() + 10)
        for visitor, _ in visitors:
            visitor.page.evaluate(ASK_FOR_RESULTS, at)
        waits = []
        for visitor, _ in visitors:
            while not (waited := visitor.page.evaluate("window.waited")):
                peak_mb = max(peak_mb, memory_mb(process))
                assert time.time() < at / 1000 + 300, "a visitor got no result"
                time.sleep(0.3)
            waits.append(waited / 1000)
        for visitor, own_total in visitors:
            visitor.sees(own_total)
        print(f"{count} visitors: median {statistics.median(waits):.1f} s, most {max(waits):.1f} s")
        each_mb = (memory_mb(process) - idle_mb) / count
        print(f"{idle_mb:.0f} MB with one, {each_mb:.0f} MB for each more, peak {peak_mb:.0f} MB")


if __name__ == "__main__":
    main(int(sys.argv[1]) if sys.argv[1:] else 20)
