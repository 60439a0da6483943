#!/usr/bin/env python3
"""Count the faults of a real Linux 6.1 on traces, under QEMU with no network.

A program maps a disk read-only, joins a cgroup of FRAMES pages, and reads a byte of each page of
the trace. A trace has one page number on each line, perhaps in gzip. Each run prints a JSON line.

It needs Debian 12's qemu-system-x86, gcc and libc6-dev on x86-64, and a kernel with its modules:
either installed, or a linux-image package unpacked with `dpkg-deb -x`. It does not need root.

    bench/linux.py ps.trace.gz --frames 500 1500 --kernel unpacked/boot/vmlinuz-6.1.0-61-amd64
"""

import argparse
import gzip
import itertools
import json
import lzma
import stat
import struct
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

PAGE_SIZE = 4096
SPARE_PAGES = 1024  # Read-ahead never meets the end of the disk.
MOST_PAGES = 1 << 28
COUNTS = ["major_faults", "minor_faults", "pages_read", "kernel_pages"]
# The disk's driver comes last, after what it needs.
MODULES = [
    "virtio_ring",
    "virtio",
    "virtio_pci_modern_dev",
    "virtio_pci_legacy_dev",
    "virtio_pci",
    "virtio_blk",
]
QEMU = "qemu-system-x86_64 -nodefaults -nic none -display none -serial stdio -no-reboot -smp 1"
BOOT = "console=ttyS0 quiet panic=-1 transparent_hugepage=never"


class Run(NamedTuple):
    trace: Path
    frames: int
    reclaim: str
    read_ahead: int


def read_trace(path: Path) -> list[int]:
    """The LIRS traces have a few lines with only a star."""
    text = gzip.decompress(path.read_bytes()) if path.suffix == ".gz" else path.read_bytes()
    words = [word for word in text.split() if word != b"*"]
    if not words or not all(word.isdigit() and int(word) < MOST_PAGES for word in words):
        sys.exit(f"{path}: expected a page number below {MOST_PAGES} on each line")
    return [int(word) for word in words]


def read_modules(kernel: Path) -> dict[str, bytes]:
    """They are numbered, since the guest loads them in order of name."""
    folder = kernel.resolve().parent.parent / "lib/modules" / kernel.name.removeprefix("vmlinuz-")
    modules = {}
    for number, name in enumerate(MODULES):
        path = next(folder.glob(f"kernel/drivers/*/{name}.ko*"), None)
        if path is None:
            sys.exit(f"{folder} has no module {name}")
        data = path.read_bytes()
        modules[f"{number}-{name}.ko"] = lzma.decompress(data) if path.suffix == ".xz" else data
    return modules


def cpio_entry(name: str, mode: int, data: bytes = b"") -> bytes:
    """One file of an initramfs, in the "newc" format."""
    fields = [0, mode | 0o700, 0, 0, 1, 0, len(data), 0, 0, 0, 0, len(name) + 1, 0]
    head = ("070701" + "".join(f"{field:08x}" for field in fields) + name + "\0").encode()
    return head + bytes(-len(head) % 4) + data + bytes(-len(data) % 4)


def write_machine(kernel: Path, runs: list[Run], folder: Path) -> None:
    guest = Path(__file__).with_name("linux_guest.c")
    subprocess.run(["gcc", "-O2", "-static", guest, "-o", folder / "init"], check=True)
    files = {"init": (folder / "init").read_bytes(), "runs": b"", **read_modules(kernel)}

    highest = 0
    names = {run.trace: f"trace{number}" for number, run in enumerate(runs)}
    for trace, name in names.items():
        pages = read_trace(trace)
        files[name] = struct.pack(f"<{len(pages)}I", *pages)
        highest = max(highest, max(pages))
    for run in runs:
        line = f"/{names[run.trace]} {run.frames} {run.reclaim == 'mglru':d} {run.read_ahead}\n"
        files["runs"] += line.encode()

    entries = [cpio_entry(name, stat.S_IFDIR) for name in ["dev", "sys"]]
    entries += [cpio_entry(name, stat.S_IFREG, data) for name, data in files.items()]
    (folder / "initramfs").write_bytes(b"".join(entries) + cpio_entry("TRAILER!!!", 0))
    with (folder / "disk").open("wb") as disk:
        disk.truncate((highest + SPARE_PAGES) * PAGE_SIZE)


def measure(kernel: Path, runs: list[Run]) -> list[dict[str, int]]:
    """All the runs share one boot."""
    # With room to spare, only the cgroup's limit causes reclaim.
    megabytes = 512 + max(run.frames for run in runs) * PAGE_SIZE // 2**20
    command = [*QEMU.split(), "-m", str(megabytes), "-kernel", str(kernel.resolve())]
    command += ["-initrd", "initramfs", "-append", BOOT]
    command += ["-drive", "file=disk,format=raw,if=virtio,readonly=on"]
    with tempfile.TemporaryDirectory() as folder:
        write_machine(kernel, runs, Path(folder))
        console = subprocess.check_output(command, cwd=folder, stdin=subprocess.DEVNULL, text=True)

    rows = [line.split()[1:] for line in console.splitlines() if line.startswith("counts:")]
    if len(rows) != len(runs):
        sys.exit(f"{console}\nThe guest finished {len(rows)} of {len(runs)} runs.")
    return [dict(zip(COUNTS, map(int, row), strict=True)) for row in rows]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("traces", type=Path, nargs="+")
    parser.add_argument("--frames", type=int, nargs="+", required=True)
    reclaims = ["linux", "mglru"]
    parser.add_argument("--reclaim", nargs="+", choices=reclaims, default=reclaims)
    parser.add_argument(
        "--read-ahead", type=int, nargs="+", default=[0, 32], help="0 turns off fault-around too"
    )
    installed = max(Path("/boot").glob("vmlinuz-6.1.*"), default=None)
    parser.add_argument("--kernel", type=Path, default=installed, required=installed is None)
    args = parser.parse_args()

    choices = itertools.product(args.traces, args.frames, args.reclaim, args.read_ahead)
    runs = [Run(*choice) for choice in choices]
    try:
        results = measure(args.kernel, runs)
    except (OSError, subprocess.CalledProcessError) as error:
        sys.exit(str(error))
    for run, counts in zip(runs, results, strict=True):
        print(json.dumps({**run._asdict(), "trace": run.trace.name.split(".")[0], **counts}))


if __name__ == "__main__":
    main()
