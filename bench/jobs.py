"""What everything.py times, and the files that those jobs read."""

import json
import subprocess
from pathlib import Path
from typing import Callable, NamedTuple


class Job(NamedTuple):
    name: str
    words: str
    references: int


LRU = "--policy lru --frames 64"
BARE = f"run --trace rw {LRU}"
FEW = "run --trace rw --policy lru --frames 3"
TLB = "--set mmu.tlb.entries=16"
TIMED = "--set kernel.schedule=timed"
BY_SETS = f"{TIMED} --set kernel.load_control.by=working-set"

KERNEL_PATHS = {
    "the bare run": BARE,
    "a TLB and four levels": f"{BARE} {TLB} --set mmu.levels=x86-64",
    "costs": f"{BARE} --set kernel.costs.access=1",
    "a file area": f"{BARE} --set 'processes=[{{areas: [{{pages: 0..0xfffff, file: true}}]}}]'",
    "restart, with a TLB": f"{BARE} {TLB} --set kernel.restart=true",
    "read-ahead and a daemon": f"{BARE} --read-ahead 3 --set 'kernel.daemon={{low: 4, high: 8}}'",
    "a dirty preload": f"{BARE} --preload '1w 2 3'",
    "8 processes": "run 8.yaml",
    "8 processes, local scope": "run 8.yaml --set kernel.scope=local",
    "8 processes, timed": f"run 8.yaml {TIMED}",
    "8 processes, load control": f"run 8.yaml {BY_SETS}",
    "500 processes, load control": f"run 500.yaml {BY_SETS}",
}

# With the share of the input that each gets.
COMMANDS = {
    "ten steps": (f"{BARE} --steps --window 1..10", 1),
    "steps, k = 3": (f"{FEW} --steps", 0.02),
    "steps as JSON, k = 3": (f"{FEW} --steps --format json", 0.02),
    "(h,k)": (f"{BARE} --opt-frames 32", 1),
    "least disk cost": (f"{BARE} --opt-frames 64 --write-cost 10", 1),
    "HTML report": (f"{BARE} --html report.html", 1),
    "a sweep of 10 TLBs": (f"{BARE} --sweep mmu.tlb.entries=1..10", 0.1),
    "phases": (f"phases --trace rw {LRU}", 1),
    "phases, k = 2": ("phases --trace rw --policy lru --frames 2", 1),
    "trace info": ("trace info --trace rw", 1),
    "trace write": ("trace write --trace rw --to pages", 1),
    **{f"curve of {policy}, 256 sizes": (f"curve --trace rw --policy {policy} --frames 1..256", 0.1)
       for policy in ("lru", "opt", "fifo", "clock")},
    **{f"Python that sees {sees}": (f"{BARE} --plugin {sees}.py --policy mine", 0.1)
       for sees in ("references", "bits", "future")},
}

PLUGIN = """
class Ring:
    name = "mine"
    sees = "{}"
    def __init__(self, frames): self.frames, self.hand = frames, 0
    def on_load(self, access): self.hand = (access.frame + 1) % self.frames
    def victim(self, wanted): return self.hand
"""


class Text(NamedTuple):
    """A format that pagelab does not write."""

    flags: str
    line: Callable[[int, bool], str]  # For a page, and whether it is written.
    header: str = ""


WRITTEN = ["rw", "pages", "addresses", "csv", "ls", "oracle-general"]
TEXTS = {
    "names": Text("", lambda page, w: f"p{page}{':w' * w}\n"),
    "one-long-line": Text("", lambda page, w: f"{page}{'w' * w} "),
    "keys": Text("--layout 'key op'", lambda page, w: f"user/{page:x}.jpg,{'RW'[w]}\n"),
    "quoted-csv": Text("", lambda page, w: f'"{page}","{"RW"[w]}"\n', '"page","op"\n'),
    "nyu": Text("--trace-format nyu", lambda page, w: f"{'rw'[w]} {page}\n",
                "1\n1\n0 1048575 0 0\nc 0\n"),
    "moss": Text("", lambda page, w: f"{'WRITE' if w else 'READ'} hex {page:x}123\n"),
    "lackey": Text("", lambda page, w: f" {'LS'[w]} {page:05x}120,8\n"),
    "dinero": Text("--trace-format dinero", lambda page, w: f"{w:d} {page:x}120\n"),
    "arc": Text("--trace-format arc", lambda page, w: f"{page} 1 0 0\n"),
    "spc": Text("--trace-format spc",
                lambda page, w: f"0,{8 * page},4096,{'RW'[w]},0.01\n"),
    "msr": Text("", lambda page, w: f"1,a,0,{'Write' if w else 'Read'},{4096 * page},4096,95\n"),
    "pin": Text("", lambda page, w: f"0x401a10: {'RW'[w]} 0x{page:x}120\n"),
}


def all_jobs(policies: list[str], length: int) -> list[Job]:
    whole = {f"kernel: {name}": words for name, words in KERNEL_PATHS.items()}
    for policy in policies:
        for frames in (64, 8192):
            whole[f"policy: {policy}, k = {frames}"] = (
                f"run --trace rw --policy {policy} --frames {frames}")
    for name in WRITTEN:
        whole[f"format: {name}"] = f"run --trace {name} --trace-format {name} {LRU}"
    for name, text in TEXTS.items():
        whole[f"format: {name}"] = f"run --trace {name} {text.flags} {LRU}"

    jobs = [Job(name, words, length) for name, words in whole.items()]
    for name, (words, share) in COMMANDS.items():
        part = int(length * share)
        jobs.append(Job(f"command: {name}", f"{words} --limit {part}", part))
    return [job if "trace " in job.name else job._replace(words=f"{job.words} --jobs 1")
            for job in jobs]


def write_scenario(processes: int, generator: str, length: int, folder: Path) -> None:
    name, *options = generator.split(":")
    workload = dict(each.split("=") for each in [f"generator={name}", *options])
    workload["length"] = str(length // processes)
    scenario = {
        "policies": "lru",
        "frames": 8 * processes,
        "processes": [{"name": "p", "workload": workload}],
        "copies": processes,
        "kernel": {"quantum": 1000, "costs": {"access": 1, "swap_in": 100, "swap_out": 100}},
    }
    (folder / f"{processes}.yaml").write_text(json.dumps(scenario))


def write_inputs(build: Path, generator: str, length: int, jobs: list[Job], folder: Path) -> None:
    wanted = {"rw", "pages"} | {job.name.removeprefix("format: ") for job in jobs}
    for name in wanted & set(WRITTEN):
        subprocess.run([build, "trace", "write", "--generate", f"{generator}:length={length}",
                        "--to", name, "--lossy", "-o", folder / name],
                       capture_output=True, check=True)

    for name in wanted & set(TEXTS):
        with (folder / "pages").open() as pages, (folder / name).open("w") as out:
            out.write(TEXTS[name].header)
            out.writelines(TEXTS[name].line(int(each.rstrip("w\n")), "w" in each) for each in pages)

    for sees in ("references", "bits", "future"):
        (folder / f"{sees}.py").write_text(PLUGIN.format(sees))
    for processes in (8, 500):
        write_scenario(processes, generator, length, folder)
