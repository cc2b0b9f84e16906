"""Writes the input of report.py: a day of orders in many small files, and the list of stores."""
import json
import random
from pathlib import Path

random.seed(1)
Path("input/orders").mkdir(parents=True, exist_ok=True)
Path("input/stores.csv").write_text("".join(f"{store},region-{store % 12}\n" for store in range(200)))

for minute in range(360):
    orders = (
        {
            "store": random.randrange(200),
            "customer": random.randrange(50_000),
            "cents": random.randrange(100, 20_000),
            "placed": f"2025-03-01 {minute // 60:02}:{minute % 60:02}:{random.randrange(60):02}",
        }
        for _ in range(1000)
    )
    Path(f"input/orders/{minute:04}.json").write_text("".join(json.dumps(order) + "\n" for order in orders))
