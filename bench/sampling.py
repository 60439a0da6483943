#!/usr/bin/env python3
"""How often the true count of faults lies within the bounds of a sampled curve.

Usage: bench/sampling.py PAGELAB [TRACE...]
"""

import collections
import itertools
import json
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from typing import Any

GENERATORS = [
    "zipf:pages=60000:alpha=0.9:length=300000",
    "uniform:pages=30000:length=300000",
    "hot-cold:pages=40000:length=300000",
    "loop:pages=16000:length=300000",
    "phased:pages=60000:size=8000:phase=30000:drift=4000:length=300000",
]
FRAMES = "1024,4096,16384"
RATES = ["0.01", "0.03", "0.1"]
SEEDS = "1..3"

Estimate = tuple[int, int, int, int]  # The truth, then low, faults and high.


def ask(*words: str) -> Any:
    command = [sys.argv[1], *words, "--format", "json"]
    return json.loads(subprocess.run(command, check=True, capture_output=True).stdout)


def can_estimate(policy: str) -> bool:
    """pagelab warns of the others, and finds their exact curves."""
    words = ["curve", "--generate", GENERATORS[0], "--limit", "9000", "--policy", policy]
    return not ask(*words, "--frames", "1024", "--sample", "0.2")["warnings"]


def estimates(trace: str, policies: str) -> Iterator[tuple[str, Estimate]]:
    """A curve that was too small to sample is exact, and gives none."""
    curve = ["curve", "--trace", trace, "--policy", policies, "--frames", FRAMES, "--jobs", "1"]
    truths = {
        exact["policy"]: dict(zip(exact["frames"], exact["faults"], strict=True))
        for exact in ask(*curve)["results"]
    }

    for rate in RATES:
        for found in ask(*curve, "--sample", rate, "--seed", SEEDS)["results"]:
            for i, low in enumerate(found.get("faults_low", [])):
                truth = truths[found["policy"]][found["frames"][i]]
                yield found["policy"], (truth, low, found["faults"][i], found["faults_high"][i])


def report(name: str, rows: list[Estimate]) -> None:
    held = sum(low <= truth <= high for truth, low, _, high in rows)
    width = statistics.median((high - low) / truth for truth, low, _, high in rows)
    errors = [abs(faults - truth) / truth for truth, _, faults, _ in rows]
    print(
        f"{name:16} {held:6} of {len(rows):6} held, {held / len(rows):6.1%};"
        f" median width {width:4.0%}; error: median {statistics.median(errors):5.1%},"
        f" worst {max(errors):5.0%}"
    )


def main() -> None:
    names = [policy["name"] for policy in ask("list", "policies")["results"]]
    # plru changes the rate for all that run beside it.
    groups = ["plru", ",".join(name for name in names if name != "plru" and can_estimate(name))]
    by_policy: dict[str, list[Estimate]] = collections.defaultdict(list)
    with tempfile.TemporaryDirectory() as folder:
        traces = sys.argv[2:]
        for number, generator in enumerate(GENERATORS):
            traces.append(f"{folder}/{number}.txt")
            write = ["trace", "write", "--generate", generator, "--to", "pages", "-o", traces[-1]]
            subprocess.run([sys.argv[1], *write], check=True)
        for trace, policies in itertools.product(traces, groups):
            for policy, estimate in estimates(trace, policies):
                by_policy[policy].append(estimate)

    for policy, rows in by_policy.items():
        report(policy, rows)
    report("all", [row for rows in by_policy.values() for row in rows])


main()
