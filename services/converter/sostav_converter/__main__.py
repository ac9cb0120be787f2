import os
import tempfile

from sostav.cli import run_guarded
from sostav.serving.settings import Settings


def main() -> None:
    # The children count into files, which the parent serves. prometheus_client reads this when imported.
    with tempfile.TemporaryDirectory(prefix="sostav-metrics-") as folder:
        os.environ["PROMETHEUS_MULTIPROC_DIR"] = folder
        from sostav_converter.worker import serve

        serve(Settings.read())


if __name__ == "__main__":
    run_guarded(main)
