"""Makes pagelab's calls to a Python plug-in.

Each request is a PluginCall of calls.h. The greeting, and the replies to victim and describe, are
lines of JSON. After an exception the reply is {"error": TRACEBACK}.
"""

import inspect
import json
import random
import re
from typing import Any, Callable, List, NamedTuple, Optional

HOOKS = """create destroy on_load on_hit on_remove on_tick victim describe set_bits create_idle
    run_ahead""".split()
EVENTS = [hook for hook in HOOKS if hook.startswith("on_")]
CALL = "<IIQQIIQ"
MOST_FRAMES = 2**30

Fields = NamedTuple("Fields", [("page", int), ("time", int), ("frame", int), ("modified", int)])


class Access(Fields):
    __slots__ = ()

    @property
    def next_use(self) -> int:
        raise AttributeError('only a class with sees = "future" is told next_use')


class ForeseenAccess(Fields):
    """next_use is no fifth item, so that every access unpacks into four."""

    next_use = 0


class ModifiedBits(List[bool]):
    def __setitem__(self, frame: Any, bit: Any) -> None:
        raise TypeError("a policy may read memory.modified, but not change it")


class Memory:
    """The hardware's bits, by frame, for a class with sees = "bits"."""

    def __init__(self, frames: int) -> None:
        self.referenced = [False] * frames
        self.modified = ModifiedBits(self.referenced)

    def _set(self, frame: int, referenced: bool, modified: bool) -> None:
        self.referenced[frame] = referenced
        list.__setitem__(self.modified, frame, modified)


class Idle:
    """Stands in for a policy, to time the calls alone."""

    def on_load(self, access: Access) -> None:
        pass

    def on_remove(self, frame: int) -> None:
        pass

    def on_tick(self) -> None:
        pass

    def victim(self, wanted: int) -> int:
        return 0

    on_hit = on_load


def is_whole(number: Any) -> bool:
    return isinstance(number, (int, bool)) or hasattr(number, "__index__")


def fitting(number: Any, lowest: int = -(2**63)) -> int:
    """Python's numbers have no limit, but the hooks' have 64 bits."""
    if not is_whole(number):
        raise TypeError(f"it gave {number!r}, which is not a whole number")
    if not lowest <= int(number) < lowest + 2**64:
        raise OverflowError(f"it gave the number {number}, which is out of range")
    return int(number)


class State:
    """What describe writes to. A fact is as in runtime.hpp."""

    def __init__(self) -> None:
        self.facts: list[tuple[int, int, int]] = []

    def frame(self, frame: int, note: int = 0) -> None:
        self.facts.append((0, fitting(frame, lowest=0), fitting(note)))

    def page(self, page: int, note: int = 0) -> None:
        self.facts.append((1, fitting(page, lowest=0), fitting(note)))

    def number(self, number: int) -> None:
        self.facts.append((2, 0, fitting(number)))


def policy_among(names: dict[str, Any]) -> Any:
    """The file's class with a victim method that no other there extends."""
    classes = {
        each
        for each in names.values()
        if isinstance(each, type) and hasattr(each, "victim") and each.__module__ == "plugin"
    }
    leaves = [
        each
        for each in classes
        if not any(other is not each and issubclass(other, each) for other in classes)
    ]
    if len(leaves) != 1:
        found = " and ".join(sorted(each.__name__ for each in leaves)) or "none"
        raise TypeError(f"the file needs one class with a victim method, but has {found}")
    return leaves[0]


def has(policy: Any, hook: str) -> bool:
    return getattr(policy, hook, None) is not None


def is_called_in(source: bytes, method: str) -> bool:
    return source.count(method.encode()) != 1


def refuse_misspelt_hooks(policy: Any, source: bytes) -> None:
    for name in dir(policy):
        is_like_hook = re.match("on_|on[A-Z]|(?i:on_?(load|hit|remove|tick)$)", name)
        if is_like_hook and name not in EVENTS and not is_called_in(source, name):
            raise TypeError(f"nothing calls {name}; the hooks are {', '.join(EVENTS)}")


def sees_bits(policy: Any) -> bool:
    return getattr(policy, "sees", None) == "bits"


def traits_of(policy: Any, file_name: str, source: bytes) -> dict[str, Any]:
    """As in runtime.hpp. Unless a class sees bits, period and on_tick may be its own affair."""
    period = getattr(policy, "period", 0) if sees_bits(policy) else 0
    if not isinstance(period, int) or not 0 <= period < 2**64:
        raise TypeError(f"period is {period!r}, which is not a number of events")

    ticks_itself = not sees_bits(policy) and is_called_in(source, "on_tick")
    return {
        "name": " ".join(str(getattr(policy, "name", file_name)).split()),
        "sees": str(getattr(policy, "sees", "references")),
        "period": int(period),
        "randomized": bool(getattr(policy, "randomized", False)),
        "describes": bool(getattr(policy, "describe", False)),
        "hears_hits": has(policy, "on_hit"),
        "ticks": has(policy, "on_tick") and not ticks_itself,
    }


def access_of(page: int, time: int, frame: int, modified: int, next_use: int) -> Fields:
    if next_use == 0:
        return Access(page, time, frame, modified)
    access = ForeseenAccess(page, time, frame, modified)
    access.next_use = next_use
    return access


def victim_of(copy: Any, wanted: int) -> int:
    frame = copy.victim(wanted)
    if type(frame) is int and 0 <= frame < MOST_FRAMES:  # The usual case needs no more time.
        return frame
    if not is_whole(frame):
        raise TypeError(f"victim() returned {frame!r}, which is not the number of a frame")
    return fitting(frame)


def facts_of(copy: Any) -> list[tuple[int, int, int]]:
    state = State()
    if copy is not None and copy.describe(state) is not None:
        raise TypeError("describe() returned something, but should call state.frame()")
    return state.facts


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


class Copies:
    """The running copies of one plug-in.

    run_file() runs its file afresh as the module "plugin", so that copies share no globals, and
    returns those.
    """

    def __init__(self, run_file: Callable[[], dict[str, Any]]) -> None:
        self.run_file = run_file
        self.copies: dict[int, Any] = {0: None}
        self.memories: dict[int, Memory] = {}
        self.hooks: set[str] = set()

    def fresh_policy(self, seed: int) -> Any:
        random.seed(seed)
        return policy_among(self.run_file())

    def greeting(self, file_name: str, source: bytes) -> str:
        policy = self.fresh_policy(seed=0)
        refuse_misspelt_hooks(policy, source)
        self.hooks = {hook for hook in EVENTS if has(policy, hook)}
        return json.dumps(traits_of(policy, file_name, source))

    def create(self, copy: int, frames: int, seed: int) -> None:
        policy = self.fresh_policy(seed)
        if sees_bits(policy):  # The class is this copy's alone, and __init__ may want the bits.
            policy.memory = self.memories[copy] = Memory(frames)
        self.copies[copy] = construct(policy, frames, seed)

    def answer(self, call: tuple[int, ...]) -> Optional[str]:
        """Makes the call, and returns its reply if it has one."""
        number, copy, page, time, frame, modified, next_use = call
        hook = HOOKS[number]
        if hook in EVENTS and hook not in self.hooks:
            return None

        if hook in ("on_load", "on_hit"):
            getattr(self.copies[copy], hook)(access_of(page, time, frame, modified, next_use))
        elif hook == "set_bits":
            self.memories[copy]._set(frame, referenced=bool(page), modified=bool(modified))
        elif hook == "on_remove":
            self.copies[copy].on_remove(frame)
        elif hook == "on_tick":
            self.copies[copy].on_tick()
        elif hook == "victim":
            return str(victim_of(self.copies[copy], page))
        elif hook == "describe":
            return json.dumps(facts_of(self.copies[copy]))
        elif hook == "create":
            self.create(copy, frames=frame, seed=page)
        elif hook == "create_idle":
            self.copies[copy] = Idle()
            self.memories[copy] = Memory(frames=frame)
        else:
            self.copies.pop(copy, None)
            self.memories.pop(copy, None)
        return None
