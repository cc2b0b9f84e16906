"""Runs NAME.py for each NAME, and keeps what it prints in NAME.out, and any failure in NAME.failed."""
import contextlib
import runpy
import sys
import traceback

for name in sys.argv[1:]:
    with open(f"{name}.out", "w", encoding="utf-8") as out, contextlib.redirect_stdout(out):
        try:
            runpy.run_path(f"{name}.py", run_name="__main__")
        except Exception:
            with open(f"{name}.failed", "w", encoding="utf-8") as failed:
                traceback.print_exc(file=failed)
