"""Finding free ports, and naming taken ones."""

import errno
import socket
import sys
from contextlib import ExitStack

from sostav.errors import SostavError


def port_error(host: str, port: int, flag: str, error: OSError) -> SostavError:
    if error.errno == errno.EADDRINUSE:
        return SostavError(
            f"port {port} on {host} is taken; stop what uses it, or choose another with {flag}"
        )
    return SostavError(f"cannot listen on {host}, port {port}: {error.strerror}; check --host and {flag}")


def reserve(host: str, port: int, flag: str, held: ExitStack | None = None) -> int:
    """Check that a port is free, or find one for 0.

    On Linux `held` keeps it bound but not listening: a server can still take it, and no outgoing
    connection can, not even while that server restarts.
    """
    with ExitStack() as closing:
        probe = closing.enter_context(socket.socket(socket.AF_INET6 if ":" in host else socket.AF_INET))
        probe.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        try:
            probe.bind((host, port))
        except OSError as error:
            raise port_error(host, port, flag, error) from None
        if held and sys.platform == "linux":
            held.push(closing.pop_all())
        return int(probe.getsockname()[1])
