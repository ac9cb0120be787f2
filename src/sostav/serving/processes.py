"""Child processes that are started again when they die, and that never outlive their supervisor."""

import ctypes
import os
import signal
import subprocess
import sys
import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field

from sostav.serving.logs import warn

_PR_SET_PDEATHSIG = 1
_STABLE_SECONDS = 10


def _end_with_parent() -> None:
    if sys.platform == "linux":
        ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, signal.SIGTERM)


@dataclass
class Child:
    name: str
    command: Sequence[str]
    environment: dict[str, str]
    is_ready: Callable[[], bool]
    metrics_address: str = ""
    process: subprocess.Popen[bytes] = field(init=False)
    _started: float = 0
    _pause: float = 0
    _restart_at: float = 0

    def start(self) -> None:
        # In a session of its own it gets no Ctrl-C from the terminal, and is stopped in its turn.
        self.process = subprocess.Popen(
            self.command,
            env=self.environment,
            stdin=subprocess.DEVNULL,
            stdout=sys.stderr,
            start_new_session=True,
            preexec_fn=_end_with_parent,
        )
        self._started, self._restart_at = time.monotonic(), 0

    def revive(self) -> bool:
        """Start it again if it has died: at once, or after a growing pause if it keeps dying. True if it did."""
        if self.process.poll() is None:
            return False
        now = time.monotonic()
        if not self._restart_at:
            stable = now - self._started > _STABLE_SECONDS
            self._pause = 0 if stable else min(2 * self._pause + 0.1, 10)
            self._restart_at = now + self._pause
            warn("a child died and is restarted", child=self.name, status=self.process.returncode)
        if now < self._restart_at:
            return False
        self.start()
        return True


def stop(children: Sequence[Child], seconds: float, in_a_hurry: Callable[[], bool]) -> None:
    for child in children:
        child.process.terminate()
    deadline = time.monotonic() + seconds
    for child in children:
        while child.process.poll() is None and time.monotonic() < deadline and not in_a_hurry():
            time.sleep(0.02)
        if child.process.poll() is None:
            with suppress(ProcessLookupError):
                os.killpg(child.process.pid, signal.SIGKILL)
            child.process.wait()
