"""Runs a Python plug-in for python_plugin.cpp: host.py FILE REQUESTS REPLIES.

Each request is a line: a hook's name, the number of a copy of the policy, and more numbers. Only
victim, describe and finish get a reply. After an exception the last reply is "!" and the traceback.
"""

import inspect
import operator
import re
import signal
import sys
import traceback
from pathlib import Path
from types import CodeType, ModuleType
from typing import Any, NamedTuple, TextIO

HOOKS = ["on_load", "on_hit", "on_remove"]


class Access(NamedTuple):
    page: int
    time: int
    frame: int
    modified: int


class State:
    """What describe writes to."""

    def __init__(self) -> None:
        self.facts: list[str] = []

    def frame(self, frame: int, note: int = 0) -> None:
        self.facts.append(f"frame {operator.index(frame):d} {operator.index(note):d}")

    def page(self, page: int, note: int = 0) -> None:
        self.facts.append(f"page {operator.index(page):d} {operator.index(note):d}")

    def number(self, number: int) -> None:
        self.facts.append(f"number 0 {operator.index(number):d}")


def policy_in(code: CodeType) -> Any:
    """Runs the file afresh, so that copies of a policy share no globals. Returns its class with a
    victim method that no other there extends."""
    module = sys.modules["plugin"] = ModuleType("plugin")
    module.__file__ = code.co_filename
    exec(code, vars(module))
    classes = {
        each
        for each in vars(module).values()
        if inspect.isclass(each) and each.__module__ == "plugin" and hasattr(each, "victim")
    }
    leaves = classes - {base for each in classes for base in each.__mro__[1:]}
    if len(leaves) != 1:
        found = " and ".join(sorted(each.__name__ for each in leaves)) or "none"
        raise TypeError(f"the file needs one class with a victim method, but has {found}")
    return leaves.pop()


def refuse_misspelt_hooks(policy: Any, source: bytes) -> None:
    for name in dir(policy):
        if re.match("on[_A-Z]", name) and name not in HOOKS and source.count(name.encode()) == 1:
            raise TypeError(f"nothing calls {name}; the hooks are {', '.join(HOOKS)}")


def serve(path: Path, requests: TextIO, replies: TextIO) -> None:
    sys.path.insert(0, str(path.parent))
    source = path.read_bytes()
    code = compile(source, path, "exec")
    policy = policy_in(code)
    refuse_misspelt_hooks(policy, source)
    arguments = len(inspect.signature(policy).parameters)  # Of frames and seed, it may want fewer.
    flags = [int(bool(getattr(policy, name, False))) for name in ("randomized", "describe")]
    print(*flags, *str(getattr(policy, "name", path.name)).split(), file=replies, flush=True)

    copies: dict[str, Any] = {}
    for line in requests:
        hook, copy, *words = line.split()
        numbers = list(map(int, words))
        if hook in HOOKS:
            if hasattr(policy, hook):
                getattr(copies[copy], hook)(numbers[0] if hook == "on_remove" else Access(*numbers))
        elif hook == "victim":
            frame = copies[copy].victim(numbers[0])
            if not hasattr(frame, "__index__"):
                raise TypeError(f"victim() returned {frame!r}, which is not the number of a frame")
            print(int(frame), file=replies, flush=True)
        elif hook == "describe":
            state = State()
            if copies[copy].describe(state) is not None:
                raise TypeError("describe() returned something, but should call state.frame()")
            print(*state.facts, file=replies, flush=True)
        elif hook == "create":
            copies[copy] = policy_in(code)(*numbers[:arguments])
        elif hook == "destroy":
            del copies[copy]
        else:
            print(file=replies, flush=True)


def main() -> None:
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    with open(int(sys.argv[2])) as requests, open(int(sys.argv[3]), "w", encoding="utf-8") as out:
        try:
            serve(Path(sys.argv[1]), requests, out)
        except BaseException as error:  # A plug-in's sys.exit() is a failure too.
            report = traceback.TracebackException.from_exception(error)
            report.stack[:] = [call for call in report.stack if call.filename != "<string>"][-8:]
            # Marks under a line point nowhere once a table has folded it.
            out.write("!" + re.sub(r"(?m)^ *[~^]+\n", "", "".join(report.format())))


main()
