"""A DNS server on loopback, whose answer a test sets."""

import socket
import socketserver
import struct
import threading
from contextlib import contextmanager


class Answer(socketserver.BaseRequestHandler):
    """Any name has the server's IPv4 addresses. With none, the name does not exist.

    If they are a dictionary, each name has its own address, and a question about any other gets no answer.
    """

    def handle(self):
        query, connection = self.request
        end = query.index(0, 12) + 5
        addresses = self.server.addresses.copy()
        if isinstance(addresses, dict):
            if (name := query[13 : 13 + query[12]].decode()) not in addresses:
                return
            addresses = [addresses[name]]
        records = addresses if query[end - 4 : end - 2] == b"\0\1" else []
        header = query[:2] + struct.pack(">5H", 0x8580 if addresses else 0x8583, 1, len(records), 0, 0)
        answers = (struct.pack(">3HIH", 0xC00C, 1, 1, 0, 4) + socket.inet_aton(one) for one in records)
        connection.sendto(header + query[12:end] + b"".join(answers), self.client_address)


@contextmanager
def name_server(address=("127.0.0.1", 0)):
    """gRPC asks it, and no other resolver, about an address that starts with its `url`."""
    with socketserver.UDPServer(address, Answer) as server:
        server.addresses, server.url = [], f"dns://127.0.0.1:{server.server_address[1]}"
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield server
        finally:
            server.shutdown()
