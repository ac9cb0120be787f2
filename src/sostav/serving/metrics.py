"""The metrics that every service exports. No label value ever comes from a client."""

from prometheus_client import (
    REGISTRY,
    CollectorRegistry,
    Counter,
    Gauge,
    Histogram,
    disable_created_metrics,
    start_http_server,
)

from sostav.serving.ports import port_error
from sostav.serving.settings import Settings

disable_created_metrics()  # type: ignore[no-untyped-call]

SECONDS = (0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30, 120)

READY = Gauge(
    "sostav_ready",
    "1 once warmed up and until told to stop.",
    ["service", "parser"],
    multiprocess_mode="livemax",
)
REQUESTS = Counter("sostav_requests", "Finished calls and tasks.", ["service", "method", "code"])
LATENCY = Histogram(
    "sostav_request_seconds", "Time in a call or task.", ["service", "method"], buckets=SECONDS
)
FAILED_SENTENCES = Counter("sostav_failed_sentences", "Sentences that failed alone.", ["service"])


def serve_metrics(settings: Settings, registry: CollectorRegistry = REGISTRY) -> int:
    """Start the thread that answers /metrics, and return its port."""
    host = settings.metrics_host or settings.host
    try:
        server, _ = start_http_server(settings.metrics_port, host, registry)
    except OSError as error:
        raise port_error(host, settings.metrics_port, "--metrics-port", error) from None
    return server.server_port
