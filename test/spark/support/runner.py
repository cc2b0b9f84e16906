"""Runs NAME.py for each NAME. Keeps what it prints in NAME.out, what it cost in NAME.cost, a failure in NAME.failed."""
import contextlib
import runpy
import sys
import time
import traceback
from pathlib import Path

from pyspark import SparkContext


def counters():
    """Milliseconds, bytes shuffled and bytes read, so far."""
    context = SparkContext.getOrCreate()._jsc.sc()
    context.listenerBus().waitUntilEmpty()
    executor = context.statusStore().executorSummary("driver")
    return time.monotonic_ns() // 1_000_000, executor.totalShuffleWrite(), executor.totalInputBytes()


for name in sys.argv[1:]:
    with open(f"{name}.out", "w", encoding="utf-8") as out, contextlib.redirect_stdout(out):
        try:
            before = counters()
            runpy.run_path(f"{name}.py", run_name="__main__")
            Path(f"{name}.cost").write_text("".join(f"{new - old}\n" for old, new in zip(before, counters())))
        except Exception:
            Path(f"{name}.failed").write_text(traceback.format_exc(), encoding="utf-8")
