"""The metrics that every service exports. No label value ever comes from a client."""

from collections.abc import Iterable
from wsgiref.types import StartResponse, WSGIEnvironment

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
SET_ASIDE = Counter("sostav_set_aside_batches", "Batches given up because they kept killing their workers.")


def serve_metrics(settings: Settings, registry: CollectorRegistry = REGISTRY) -> int:
    """Start the thread that answers /metrics and /ready, and return its port."""
    host = settings.metrics_host or settings.host
    try:
        server, _ = start_http_server(settings.metrics_port, host, registry)
    except OSError as error:
        raise port_error(host, settings.metrics_port, "--metrics-port", error) from None
    metrics = server.get_app()

    def answer(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        if environ["PATH_INFO"] != "/ready":
            assert metrics
            return metrics(environ, start_response)
        families = (family for family in registry.collect() if family.name == "sostav_ready")
        is_ready = any(sample.value for family in families for sample in family.samples)
        start_response("200 OK" if is_ready else "503 Service Unavailable", [("Content-Type", "text/plain")])
        return [b"ready\n" if is_ready else b"not ready\n"]

    server.set_app(answer)
    return server.server_port
