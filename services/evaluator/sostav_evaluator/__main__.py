import asyncio

from sostav.cli import run_guarded
from sostav.serving.settings import Settings
from sostav_evaluator.server import serve

run_guarded(lambda: asyncio.run(serve(Settings.read())))
