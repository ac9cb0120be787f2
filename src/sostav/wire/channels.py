"""How every gRPC channel and server is set up."""

import json
import re

from sostav.errors import InputError

Options = list[tuple[str, int | str]]

# Well above the limit on text, so that a request over that limit gets an error that names it.
_MAX_REQUEST_MESSAGE = 16 << 20
_BALANCED = {"loadBalancingConfig": [{"round_robin": {}}], "healthCheckConfig": {"serviceName": ""}}
_HOST = r"(?:[\w.-]+|\[[0-9a-fA-F:.]+\])"
_RESOLVER = rf"dns://(?:{_HOST}(?::[0-9]+)?)?/"
_ADDRESS = re.compile(rf"(?:{_RESOLVER})?{_HOST}:([0-9]{{1,5}})")

CHANNEL_OPTIONS: Options = [
    ("grpc.service_config", json.dumps(_BALANCED)),  # a name's calls go to all its healthy addresses
    ("grpc.service_config_disable_resolution", 1),
    ("grpc.dns_min_time_between_resolutions_ms", 2000),
    ("grpc.initial_reconnect_backoff_ms", 100),
    ("grpc.max_reconnect_backoff_ms", 500),
    ("grpc.min_reconnect_backoff_ms", 2000),  # despite its name, the time allowed for connecting
    ("grpc.keepalive_time_ms", 10_000),
    ("grpc.keepalive_timeout_ms", 10_000),
    ("grpc.http2.max_pings_without_data", 0),
    ("grpc.max_receive_message_length", -1),
    ("grpc.use_local_subchannel_pool", 1),
    ("grpc.enable_http_proxy", 0),
]
SERVER_OPTIONS: Options = [
    ("grpc.so_reuseport", 0),  # or two servers share a port in silence
    ("grpc.max_receive_message_length", _MAX_REQUEST_MESSAGE),
    ("grpc.max_connection_age_ms", 30_000),  # clients look a name up again only when a connection closes
    ("grpc.http2.min_ping_interval_without_data_ms", 5000),
    ("grpc.http2.bdp_probe", 0),  # a fixed window bounds what an unread stream can buffer
    ("grpc.http2.lookahead_bytes", 512 << 10),
]


def checked_address(address: str) -> str:
    match = _ADDRESS.fullmatch(address)
    if not match or not 0 < int(match[1]) < 65536:
        raise InputError(f"{address!r} is not an address; write HOST:PORT, such as 127.0.0.1:50051")
    return address


def is_name(address: str) -> bool:
    """Whether its host has to be looked up."""
    host = address.rpartition("/")[2].rpartition(":")[0]
    return not re.fullmatch(r"[0-9.]+|\[.*\]|localhost", host)


def join_address(host: str, port: int) -> str:
    return f"[{host}]:{port}" if ":" in host else f"{host}:{port}"
