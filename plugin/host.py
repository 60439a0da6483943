"""Runs a Python plug-in for python_plugin.cpp, in the page or as: host.py FILE CHANNEL."""

import itertools
import json
import re
import signal
import struct
import sys
import traceback
from array import array
from pathlib import Path
from types import CodeType, ModuleType
from typing import Any, BinaryIO, Iterator, NamedTuple, Optional

from pagelab_hooks import CALL, HOOKS, Access, Copies, Memory, access_of, victim_of

CALLS_IN_TRACEBACK = 8
OWN_MODULES = set(sys.modules)


def forget_helpers(folder: Path) -> None:
    """The modules beside a plug-in have globals too. After this, an import runs them again."""
    for name in set(sys.modules) - OWN_MODULES:
        package = name.partition(".")[0]
        if (folder / f"{package}.py").exists() or (folder / package).is_dir():
            del sys.modules[name]


def globals_of(code: CodeType) -> dict[str, Any]:
    forget_helpers(Path(code.co_filename).parent)
    module = sys.modules["plugin"] = ModuleType("plugin")
    module.__file__ = code.co_filename
    exec(code, vars(module))
    return vars(module)


def read_numbers(requests: BinaryIO, count: int) -> list[int]:
    return array("Q", requests.read(8 * count)).tolist()


def read_accesses(requests: BinaryIO, count: int) -> tuple[list[int], list[int]]:
    """The pages, and for each a 1 if it is written."""
    return read_numbers(requests, count), list(requests.read(count))


class Errand(NamedTuple):
    """As in runtime.hpp."""

    first_time: int
    period: int
    pages: list[int]
    writes: list[int]
    next_uses: list[int]


class Frames:
    """A full memory, in which a copy runs ahead of pagelab. Its victims are checked there."""

    def __init__(self, pages: list[int], modified: list[int]) -> None:
        self.pages = pages
        self.modified = modified
        self.frame_of = {page: frame for frame, page in enumerate(pages)}

    def run(self, copy: Any, hooks: set[str], bits: Optional[Memory], errand: Errand) -> list[int]:
        """Returns the time and the frame of each victim, in turn."""
        frame_of, modified = self.frame_of, self.modified
        first_time, period, pages, writes, next_uses = errand
        on_hit = copy.on_hit if "on_hit" in hooks else None
        on_load = copy.on_load if "on_load" in hooks else None
        new = tuple.__new__  # Access() takes twice as long.
        choices: list[int] = []

        for now, page, write in zip(itertools.count(first_time), pages, writes):
            frame, hook = frame_of.get(page), on_hit
            if frame is None:
                frame, hook = victim_of(copy, page), on_load
                choices += now, frame
                if not 0 <= frame < len(modified):
                    break
                if "on_remove" in hooks:
                    copy.on_remove(frame)

                del frame_of[self.pages[frame]]
                self.pages[frame] = page
                frame_of[page] = frame
                modified[frame] = write
            elif write:
                modified[frame] = 1

            if bits:
                bits._set(frame, True, modified[frame] == 1)
            if hook and next_uses:
                hook(access_of(page, now, frame, modified[frame], next_uses[now - first_time]))
            elif hook:
                hook(new(Access, (page, now, frame, modified[frame])))
            if period and now % period == 0:
                copy.on_tick()
        return choices


class Host:
    """One plug-in, with its copies."""

    def __init__(self, path: Path) -> None:
        sys.path.insert(0, str(path.parent))
        source = path.read_bytes()
        code = compile(source, path, "exec")
        self.plugin = Copies(lambda: globals_of(code))
        self.greeting = self.plugin.greeting(path.name, source)
        self.ahead: dict[int, Frames] = {}

    def replies(self, requests: BinaryIO) -> Iterator[str]:
        layout = struct.Struct(CALL)
        while request := requests.read(layout.size):
            call = layout.unpack(request)
            if HOOKS[call[0]] == "destroy":
                self.ahead.pop(call[1], None)

            if HOOKS[call[0]] == "run_ahead":
                yield json.dumps(self.run_ahead(call, requests))
            elif reply := self.plugin.answer(call):
                yield reply

    def run_ahead(self, call: tuple[int, ...], requests: BinaryIO) -> list[int]:
        """The errand's frames, accesses and next uses follow its call."""
        _, copy, accesses, time, frames, sees_future, period = call
        if frames > 0:
            self.ahead[copy] = Frames(*read_accesses(requests, frames))
        pages, writes = read_accesses(requests, accesses)
        next_uses = read_numbers(requests, accesses if sees_future else 0)

        errand = Errand(time, period, pages, writes, next_uses)
        bits = self.plugin.memories.get(copy)
        return self.ahead[copy].run(self.plugin.copies[copy], self.plugin.hooks, bits, errand)


def error_reply(error: BaseException) -> str:
    report = traceback.TracebackException.from_exception(error)
    own_calls = [call for call in report.stack if call.filename != "<string>"]
    report.stack[:] = own_calls[-CALLS_IN_TRACEBACK:]

    # Marks under a line point nowhere once a table has folded it.
    text = re.sub(r"(?m)^ *[~^]+\n", "", "".join(report.format()))
    return json.dumps({"error": text.encode(errors="replace").decode()})


def send(reply: str, replies: BinaryIO) -> None:
    replies.write(reply.encode() + b"\n")
    replies.flush()


def main() -> None:
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    channel = int(sys.argv[2])
    with open(channel, "rb", closefd=False) as requests, open(channel, "wb") as replies:
        try:
            host = Host(Path(sys.argv[1]))
            for reply in itertools.chain([host.greeting], host.replies(requests)):
                send(reply, replies)
        except BaseException as error:  # A plug-in's sys.exit() is a failure too.
            send(error_reply(error), replies)


if __name__ == "__main__":
    main()
