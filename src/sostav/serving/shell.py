"""The life of a gRPC server: listen, warm up, serve, and drain on SIGTERM."""

import asyncio
import gc
import signal
from collections.abc import Awaitable, Callable, Coroutine, Sequence
from importlib import import_module
from typing import Any

import grpc
from grpc_health.v1 import health, health_pb2, health_pb2_grpc
from grpc_reflection.v1alpha import reflection

from sostav.errors import SostavError
from sostav.serving.access import check_exposure
from sostav.serving.calls import Calls, Interceptor
from sostav.serving.logs import log, set_up_logs
from sostav.serving.metrics import READY, serve_metrics
from sostav.serving.ports import reserve
from sostav.serving.settings import Settings
from sostav.wire.channels import SERVER_OPTIONS, join_address
from sostav.wire.tls import Tls

_NOTICE_SECONDS = 0.3  # between NOT_SERVING and refusing calls, for balancers to turn away


class Shell:
    def __init__(self, service: str, settings: Settings, parser: str = "") -> None:
        check_exposure(service, settings)
        set_up_logs(service, settings)
        self.calls = Calls(service, settings)
        self._settings, self._ready = settings, READY.labels(service, parser)
        self._server = grpc.aio.server(interceptors=[Interceptor(self.calls)], options=SERVER_OPTIONS)
        self._health = health.aio.HealthServicer()
        self._names: list[str] = []
        self.is_serving = False

    def add(self, name: str, servicer: object) -> None:
        """Offer the service that proto/sostav/v1/NAME.proto declares."""
        (service,) = import_module(f"sostav.wire.v1.{name}_pb2").DESCRIPTOR.services_by_name.values()
        stubs = import_module(f"sostav.wire.v1.{name}_pb2_grpc")
        getattr(stubs, f"add_{service.name}Servicer_to_server")(servicer, self._server)
        self._names.append(service.full_name)
        for method in service.methods:
            self.calls.expect(method.name)

    async def serve(
        self,
        warm_up: Callable[[], Coroutine[Any, Any, None]],
        *background: Callable[[], Coroutine[Any, Any, None]],
        draining: Sequence[Callable[[], Awaitable[object]]] = (),
    ) -> None:
        """Serve until a signal. If the warm-up or a background task fails, so does the service."""
        settings, server = self._settings, self._server
        health_pb2_grpc.add_HealthServicer_to_server(self._health, server)
        reflection.enable_server_reflection(
            [*self._names, health.SERVICE_NAME, reflection.SERVICE_NAME], server
        )
        port = self._listen(reserve(settings.host, settings.port, "--port"))
        metrics_port = serve_metrics(settings)
        await self._set_serving(False)
        await server.start()
        probed = await self._serve_health_alone()

        stopping = asyncio.Event()
        for number in (signal.SIGTERM, signal.SIGINT):
            asyncio.get_running_loop().add_signal_handler(number, stopping.set)
        tasks: list[asyncio.Task[Any]] = [
            asyncio.create_task(stopping.wait()),
            asyncio.create_task(warm_up()),
        ]
        try:
            await _first(tasks)
            if not stopping.is_set():
                tasks[1:] = [asyncio.create_task(work()) for work in background]
                gc.freeze()  # what has been loaded stays, so the collector need not walk it again
                await self._set_serving(True)
                log("ready", port=port, metrics_port=metrics_port)
                await _first(tasks)
                log("draining")
                await self._set_serving(False)
                await asyncio.sleep(_NOTICE_SECONDS)
        finally:
            await asyncio.gather(server.stop(settings.drain_seconds), *(drain() for drain in draining))
            for task in tasks:
                task.cancel()
            await asyncio.gather(*tasks, return_exceptions=True)
            if probed:
                await probed.stop(0)
        log("stopped")

    def _listen(self, port: int) -> int:
        settings = self._settings
        address = join_address(settings.host, port)
        tls = Tls(settings.tls_client_ca, settings.tls_cert, settings.tls_key)
        try:
            if tls.cert:
                return self._server.add_secure_port(address, tls.server_credentials())
            return self._server.add_insecure_port(address)
        except RuntimeError:
            raise SostavError(f"gRPC cannot listen on {address}; check --host and --port") from None

    async def _serve_health_alone(self) -> grpc.aio.Server | None:
        """For probes that have no certificate, such as those of Kubernetes."""
        host, port = self._settings.host, self._settings.health_port
        if not port:
            return None
        server = grpc.aio.server(options=SERVER_OPTIONS, maximum_concurrent_rpcs=32)
        health_pb2_grpc.add_HealthServicer_to_server(self._health, server)
        server.add_insecure_port(join_address(host, reserve(host, port, "--health-port")))
        await server.start()
        return server

    async def _set_serving(self, serving: bool) -> None:
        status = health_pb2.HealthCheckResponse
        for name in ("", *self._names):
            await self._health.set(name, status.SERVING if serving else status.NOT_SERVING)
        self._ready.set(serving)
        self.is_serving = serving


async def _first(tasks: list[asyncio.Task[Any]]) -> None:
    done, _ = await asyncio.wait(tasks, return_when=asyncio.FIRST_COMPLETED)
    for task in done:
        task.result()
