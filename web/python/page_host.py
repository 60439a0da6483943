"""Runs mine.py in the page's Python. Calls come in batches, and not through a pipe."""

import io
import signal
from pathlib import Path
from types import FrameType
from typing import Any, Callable, Optional

from host import Host, error_reply

FILE = Path("mine.py")


class PageHost:
    def __init__(self, source: str, on_line: Callable[[int], None]) -> None:
        FILE.write_text(source)
        self.host: Optional[Host] = None
        self.on_line = on_line
        signal.signal(signal.SIGALRM, self.tell_line)

    def tell_line(self, _: int, frame: Optional[FrameType]) -> None:
        """A busy worker hears nothing, so it says where it is before it is stopped."""
        while frame and frame.f_code.co_filename != FILE.name:
            frame = frame.f_back
        if frame and frame.f_lineno:
            self.on_line(frame.f_lineno)

    def reply_to(self, calls: Any) -> str:
        """The first reply is the greeting. After that, only the last call of a batch has one."""
        try:
            if self.host is None:
                self.host = Host(FILE)
                return self.host.greeting
            return "".join(self.host.replies(io.BytesIO(calls.to_bytes())))
        except BaseException as error:  # A plug-in's sys.exit() is a failure too.
            return error_reply(error)
