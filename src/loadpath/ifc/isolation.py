"""Running work that may crash or hang in a child process, so that a bad item costs only itself."""

from collections import deque
from collections.abc import Callable, Iterator, Sequence
from dataclasses import field
from math import ceil
from typing import Generic, TypeVar

from loadpath.ifc.children import Lost, Task, started
from loadpath.records import record

T = TypeVar("T")

ITEM_LIMIT_S = 30.0
BATCH_LIMIT_S = 15.0
"""The longest wait for the next result of a batch. Passing it loses nothing: the batch is only split."""
START_UP_S = 0.002
"""More for each key, since the work on a batch starts by going over all of it."""
SMALL_BATCH = 32
MOST_PARTS = 32
"""Each batch also goes over the whole model, so thousands of small ones would take hours."""


@record(eq=True)
class Isolated(Generic[T]):
    work: Callable[[Sequence[int]], Iterator[tuple[int, T]]]
    """Yields one result for each key, in any order. It must pickle, and what else it changes stays in the child."""
    take: Callable[[int, T | Lost], None]
    """Called here, once for each key."""
    meanwhile: Callable[[], object] = field(default=lambda: None)
    """Called here each time that a child has started."""

    def run(self, keys: Sequence[int]) -> None:
        """All in one batch at first. What is left of a batch that stops is split, until the culprit stands alone."""
        batches = deque([list(keys)] if keys else [])
        while batches:
            done: set[int] = set()
            cause = self._attempt(batches, done)
            while batches and done.issuperset(batches[0]):
                batches.popleft()
            if not batches:
                return
            stopped = batches.popleft()
            if len(stopped) == 1:
                self.take(stopped[0], Lost(cause))
                continue
            rest = [key for key in stopped if key not in done]
            size = max(SMALL_BATCH, ceil(len(rest) / MOST_PARTS)) if len(stopped) > SMALL_BATCH else 1
            batches.extendleft(rest[start : start + size] for start in reversed(range(0, len(rest), size)))

    def _attempt(self, batches: Sequence[Sequence[int]], done: set[int]) -> str:
        """Works through the batches until one stops, and says why it did."""
        child = started(Task(self.work, [(batch, _limit_for(batch)) for batch in batches]))
        try:
            self.meanwhile()
            for message in child.messages():
                if isinstance(message, Lost):
                    return message.cause
                done.add(message[0])
                self.take(*message)
        finally:
            timed_out = child.end()
        return f"it took over {ITEM_LIMIT_S:g} s" if timed_out else "it crashed the geometry kernel"


def _limit_for(batch: Sequence[int]) -> float:
    return ITEM_LIMIT_S if len(batch) == 1 else BATCH_LIMIT_S + START_UP_S * len(batch)
