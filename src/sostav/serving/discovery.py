"""The files by which Prometheus finds the processes of `sostav up`."""

import json
from collections.abc import Iterable
from pathlib import Path

from sostav.serving.processes import Child

_TARGETS = "targets.json"
# Prometheus takes these paths as relative to the file itself.
_CONFIGURATION = f"""\
# `sostav up` writes this file at each start. Run: prometheus --config.file=THIS_FILE
global:
  scrape_interval: 10s
  evaluation_interval: 10s

rule_files: ["alerts*.yml"]  # copy deploy/prometheus/alerts.yml into this folder

scrape_configs:
  - job_name: sostav
    file_sd_configs:
      - files: [{_TARGETS}]
        refresh_interval: 10s
"""


def write_configuration(folder: Path) -> Path:
    path = folder / "prometheus.yml"
    path.write_text(_CONFIGURATION)
    return path


def write_targets(folder: Path, children: Iterable[Child]) -> None:
    """Every process, in the format of Prometheus's file discovery."""
    targets = [
        {
            "targets": [child.metrics_address] if child.metrics_address else [],
            "labels": {"job": child.name, "__meta_pid": str(child.process.pid)},
        }
        for child in children
    ]
    unfinished = folder / "targets.part"
    unfinished.write_text(json.dumps(targets, indent=1))
    unfinished.replace(folder / _TARGETS)


def remove_targets(folder: Path) -> None:
    (folder / _TARGETS).unlink(missing_ok=True)
