#!/usr/bin/env python3
"""Time the paths that labs take, beside the bare run: LRU with 64 frames on two inputs.

One is 20 copies of a trace, which is `rw` text of a million lines, perhaps in gzip. The other is 10
million Zipf references in the same format, of which three in four fault. Several builds of pagelab
take turns, and must agree on the faults. Times are the best, for the whole process.

    bench/paths.py gcc.trace.gz build/pagelab
"""

import argparse
import gzip
import json
import re
import shlex
import subprocess
import sys
import tempfile
import time
from pathlib import Path

COPIES = 20
PROCESSES = 8
ZIPF = "zipf:pages=100000:length=10000000:writes=0.3"
RUN = "run whole.yaml --jobs 1"
TLB = "--set mmu.tlb.entries=16"
FILE = "{pages: 0..0xfffff, file: true}"
PATHS = {
    "The bare run": RUN,
    "A 16-entry TLB and four levels": f"{RUN} {TLB} --set mmu.levels=x86-64",
    "A 64-entry TLB and four levels": f"{RUN} --set mmu.tlb.entries=64 --set mmu.levels=x86-64",
    "Costs": f"{RUN} --set kernel.costs.access=1",
    "A process with a file area": f"{RUN} --set 'processes=[{{areas: [{FILE}]}}]'",
    "Restart, with a TLB": f"{RUN} {TLB} --set kernel.restart=true",
    "Read-ahead and a daemon": f"{RUN} --read-ahead 3 --set 'kernel.daemon={{low: 4, high: 8}}'",
    "A dirty preload": f"{RUN} --preload '1w 2 3'",
    "Ten steps": f"{RUN} --steps --window 1..10",
    "8 processes": "run processes.yaml --jobs 1",
    "The same with local scope": "run processes.yaml --jobs 1 --set kernel.scope=local",
    "The same, timed": "run processes.yaml --jobs 1 --set kernel.schedule=timed",
    "Phases": "phases whole.yaml --jobs 1",
    "The bare run on two cores": "run whole.yaml --jobs 2",
    "(h,k)": f"{RUN} --opt-frames 32",
    "(h,k) on two cores": "run whole.yaml --opt-frames 32 --jobs 2",
    "A Python plug-in": f"{RUN} --limit 1M --frames 16 --plugin lru.py --policy my-lru",
}
PLUGIN = """
from collections import OrderedDict

class Lru:
    name = "my-lru"
    def __init__(self, frames): self.by_use = OrderedDict()
    def on_load(self, access): self.by_use[access.frame] = None
    def on_hit(self, access): self.by_use.move_to_end(access.frame)
    def on_remove(self, frame): del self.by_use[frame]
    def victim(self, wanted): return next(iter(self.by_use))
"""


def write_inputs(trace: Path, folder: Path) -> None:
    once = gzip.decompress(trace.read_bytes()) if trace.suffix == ".gz" else trace.read_bytes()
    lines = once.splitlines(keepends=True) * COPIES
    (folder / "long").write_bytes(once * COPIES)
    (folder / "share").write_bytes(b"".join(lines[: len(lines) // PROCESSES]))
    (folder / "lru.py").write_text(PLUGIN)


def write_scenarios(whole: object, share: object, folder: Path) -> None:
    common = {"policies": "lru", "frames": 64}
    processes = [{"name": f"p{i}", "workload": share} for i in range(PROCESSES)]
    kernel = {"quantum": 1000, "costs": {"access": 1, "swap_in": 100, "swap_out": 100}}
    (folder / "whole.yaml").write_text(json.dumps({**common, "workload": whole}))
    (folder / "processes.yaml").write_text(
        json.dumps({**common, "processes": processes, "kernel": kernel}))


def timed(build: Path, words: str, folder: Path) -> tuple[float, str]:
    """The seconds, and the faults."""
    start = time.perf_counter()
    done = subprocess.run([build.resolve(), *shlex.split(words), "--format", "json"], cwd=folder,
                          capture_output=True, check=True)
    return time.perf_counter() - start, str(json.loads(done.stdout)["results"][0]["faults"])


def print_times(names: list[str], builds: list[Path], runs: int, folder: Path) -> None:
    times: dict[str, list[list[float]]] = {name: [] for name in names}
    for name in names * runs:
        results = [timed(build, PATHS[name], folder) for build in builds]
        if len({faults for _, faults in results}) > 1:
            sys.exit(f"{name}: the builds disagree")
        times[name].append([seconds for seconds, _ in results])

    best = {name: [min(of_build) for of_build in zip(*rounds)] for name, rounds in times.items()}
    for name, seconds in best.items():
        pairs = zip(seconds, best["The bare run"])
        print(f"{name:32}", *(f"{own:7.3f} s {own / bare:5.1f}x" for own, bare in pairs))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("trace", type=Path)
    parser.add_argument("builds", type=Path, nargs="+")
    parser.add_argument("--runs", type=int, default=5)
    parser.add_argument("--only", default="", help="a regular expression for the paths' names")
    args = parser.parse_args()

    names = [name for name in PATHS if name == "The bare run" or re.search(args.only, name)]
    inputs = {args.trace.name: ({"trace": "long"}, {"trace": "share"}),
              "Zipf": ({"trace": "zipf"}, {"trace": "zipf", "limit": 10_000_000 // PROCESSES})}
    with tempfile.TemporaryDirectory() as folder:
        write_inputs(args.trace, Path(folder))
        subprocess.run([args.builds[0].resolve(), "trace", "write", "--generate", ZIPF, "--to",
                        "rw", "-o", "zipf"], cwd=folder, capture_output=True, check=True)
        for title, (whole, share) in inputs.items():
            print(title)
            write_scenarios(whole, share, Path(folder))
            print_times(names, args.builds, args.runs, Path(folder))


if __name__ == "__main__":
    main()
