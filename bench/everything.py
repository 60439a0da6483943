#!/usr/bin/env python3
"""Time every policy, format, kernel path and command, and list them with the slowest first.

Each job runs on a short and on a long input, under each build in turn. Times are the best, for the
whole process on one thread. That for a reference leaves out the short run's time. Builds must agree
on the output.

    bench/everything.py build/pagelab build/web/installed/node_modules/.bin/pagelab
"""

import argparse
import json
import math
import os
import re
import shlex
import subprocess
import sys
import tempfile
import time
import zlib
from pathlib import Path
from typing import NamedTuple

from jobs import Job, all_jobs, write_inputs

SHORT = 1000


class Timing(NamedTuple):
    seconds: float  # Infinite if it failed or ran out of time.
    mebibytes: float
    checksum: int


def timed(build: Path, job: Job, folder: Path, most_seconds: int) -> Timing:
    command = ["timeout", str(most_seconds), str(build), *shlex.split(job.words)]
    with tempfile.TemporaryFile() as output:
        start = time.perf_counter()
        child = subprocess.Popen(command, cwd=folder, stdout=output, stderr=subprocess.DEVNULL)
        _, status, usage = os.wait4(child.pid, 0)
        seconds = time.perf_counter() - start if status == 0 else math.inf
        if status != 0:
            print(f"{job.name}: {build.name} failed or ran out of time", file=sys.stderr)
        output.seek(0)
        return Timing(seconds, usage.ru_maxrss / 1024, zlib.crc32(output.read(1 << 20)))


def best_times(args: argparse.Namespace, length: int) -> dict[Job, list[Timing]]:
    """For each job, one for each build."""
    listing = subprocess.check_output([args.builds[0], "list", "policies", "--format", "json"])
    policies = [each["name"] for each in json.loads(listing)["results"]]
    jobs = [job for job in all_jobs(policies, length) if re.search(args.only, job.name)]

    best = {}
    with tempfile.TemporaryDirectory() as name:
        write_inputs(args.builds[0], args.generate, length, jobs, Path(name))
        for job in jobs:
            rounds = [[timed(build, job, Path(name), args.limit) for build in args.builds]
                      for _ in range(args.runs)]
            best[job] = [min(of_build) for of_build in zip(*rounds)]
            if len({each.checksum for each in best[job] if each.seconds < math.inf}) > 1:
                print(f"{job.name}: the builds disagree", file=sys.stderr)
    return best


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("builds", type=lambda name: Path(name).absolute(), nargs="+")
    parser.add_argument("--generate", default="zipf:pages=100000:writes=0.3", help="the input")
    parser.add_argument("--length", type=int, default=4_000_000, help="of the long input")
    parser.add_argument("--runs", type=int, default=3)
    parser.add_argument("--limit", type=int, default=20, help="seconds for one run")
    parser.add_argument("--only", default="", help="a regular expression for the jobs' names")
    args = parser.parse_args()

    short = {job.name: timings for job, timings in best_times(args, SHORT).items()}
    long = best_times(args, args.length)

    def nanoseconds(job: Job, build: int) -> float:
        seconds: float = long[job][build].seconds - min(short[job.name][build].seconds, args.limit)
        return 1e9 * seconds / job.references

    print(f"{'':44}" + "   short ms   long ns/ref    MiB" * len(args.builds))
    for job in sorted(long, key=lambda job: -nanoseconds(job, 0)):
        cells = (f"{1e3 * few.seconds:11.0f}{nanoseconds(job, i):14.1f}{many.mebibytes:7.0f}"
                 for i, (few, many) in enumerate(zip(short[job.name], long[job])))
        print(f"{job.name:44}" + "".join(cells))


if __name__ == "__main__":
    main()
