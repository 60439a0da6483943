"""FIFO as a plug-in. Try it with:

    pagelab run --plugin example.py --refs "1 2 3 1 4" --frames 3

The hooks are those of `pagelab show plugin-header`. Only victim is required.
"""

from typing import Any


class Fifo:
    name = "my-policy"

    def __init__(self, frames: int, seed: int) -> None:
        self.queue: list[int] = []  # The frames that hold a page, oldest first.

    def on_load(self, access: Any) -> None:
        """An access has a page, a time, a frame, and whether the page is modified."""
        self.queue.append(access.frame)

    def on_hit(self, access: Any) -> None:
        """FIFO ignores hits. Most policies do not."""

    def on_remove(self, frame: int) -> None:
        self.queue.remove(frame)

    def victim(self, wanted: int) -> int:
        """Every frame holds a page, and `wanted` is not among them. Return the frame to empty."""
        return self.queue[0]

    def describe(self, state: Any) -> None:
        """Only `pagelab ratio` needs this."""
        for frame in self.queue:
            state.frame(frame)
