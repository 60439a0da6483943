#!/usr/bin/env python3
"""How far the scenario linux-6.1 is from the counts that linux.py has measured on a real kernel.

    bench/linux_errors.py build/pagelab measured.jsonl FOLDER

FOLDER holds the traces, each under the name in its row and any ending.
"""

import argparse
import collections
import json
import statistics
import subprocess
from pathlib import Path
from typing import Any

# A count of the model's, and the kernel's count that it is held against.
PAIRS = [
    ("pages_read", "pages_read"),
    ("major_faults", "major_faults"),
    ("disk_reads", "major_faults"),
]


def simulate(pagelab: Path, row: dict[str, Any], folder: Path) -> Any:
    trace = next(folder.glob(row["trace"] + ".*"))
    command = [str(pagelab), "run", "linux-6.1", "--trace", str(trace), "--format", "json"]
    command += ["--frames", str(row["frames"] - row["kernel_pages"]), "--policy", row["reclaim"]]
    command += ["--read-ahead", str(row["read_ahead"])]
    return json.loads(subprocess.run(command, capture_output=True, check=True).stdout)["results"][0]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("pagelab", type=Path)
    parser.add_argument("measured", type=Path)
    parser.add_argument("folder", type=Path)
    args = parser.parse_args()

    errors: dict[tuple[str, int], list[list[float]]] = collections.defaultdict(list)
    for line in args.measured.read_text().splitlines():
        row = json.loads(line)
        model = simulate(args.pagelab, row, args.folder)
        errors[row["reclaim"], row["read_ahead"]].append(
            [abs(model[own] / row[real] - 1) for own, real in PAIRS])

    for (policy, read_ahead), rows in sorted(errors.items()):
        print(f"{policy}, read-ahead {read_ahead}, {len(rows)} runs: the median and the worst")
        for (own, real), column in zip(PAIRS, zip(*rows)):
            print(f"  {own} beside {real}: {statistics.median(column):.1%} and {max(column):.1%}")


if __name__ == "__main__":
    main()
