"""Runs a Python plug-in in a process of its own, for python_plugin.cpp: host.py FILE CHANNEL."""

import inspect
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
from typing import Any, BinaryIO, NamedTuple, Optional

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


def construct(policy: Any, frames: int, seed: int) -> Any:
    """A second parameter with a default is the class's own, unless it is named seed."""
    parameters = list(inspect.signature(policy).parameters.values())
    if len(parameters) < 2:
        return policy(frames) if parameters else policy()

    second = parameters[1]
    if second.kind is second.VAR_KEYWORD:
        return policy(frames)
    if second.name != "seed" and second.default is not second.empty:
        return policy(frames)
    if second.kind is second.KEYWORD_ONLY:
        return policy(frames, **{second.name: seed})
    return policy(frames, seed)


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


def send(reply: str, replies: BinaryIO) -> None:
    replies.write(reply.encode() + b"\n")
    replies.flush()


def serve(path: Path, requests: BinaryIO, replies: BinaryIO) -> None:
    sys.path.insert(0, str(path.parent))
    source = path.read_bytes()
    code = compile(source, path, "exec")
    plugin = Copies(lambda: globals_of(code), construct)
    send(plugin.greeting(path.name, source), replies)

    ahead: dict[int, Frames] = {}
    layout = struct.Struct(CALL)
    while request := requests.read(layout.size):
        call = layout.unpack(request)
        number, copy, accesses, time, frames, sees_future, period = call
        if HOOKS[number] == "destroy":
            ahead.pop(copy, None)

        if HOOKS[number] == "run_ahead":  # Its frames and its accesses follow.
            if frames > 0:
                ahead[copy] = Frames(*read_accesses(requests, frames))
            pages, writes = read_accesses(requests, accesses)
            next_uses = read_numbers(requests, accesses if sees_future else 0)
            errand = Errand(time, period, pages, writes, next_uses)
            bits = plugin.memories.get(copy)
            choices = ahead[copy].run(plugin.copies[copy], plugin.hooks, bits, errand)
            send(json.dumps(choices), replies)
        elif reply := plugin.answer(call):
            send(reply, replies)


def traceback_of(error: BaseException) -> str:
    report = traceback.TracebackException.from_exception(error)
    own_calls = [call for call in report.stack if call.filename != "<string>"]
    report.stack[:] = own_calls[-CALLS_IN_TRACEBACK:]

    # Marks under a line point nowhere once a table has folded it.
    text = re.sub(r"(?m)^ *[~^]+\n", "", "".join(report.format()))
    return text.encode(errors="replace").decode()


def main() -> None:
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    channel = int(sys.argv[2])
    with open(channel, "rb", closefd=False) as requests, open(channel, "wb") as replies:
        try:
            serve(Path(sys.argv[1]), requests, replies)
        except BaseException as error:  # A plug-in's sys.exit() is a failure too.
            send(json.dumps({"error": traceback_of(error)}), replies)


main()
