"""Reads deploy/, and starts each container's command as a process, with that file's settings.

Only places change: names and ports become free loopback ports, and paths become temporary ones.
"""

import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path
from unittest.mock import patch

import yaml

from cluster import tool
from sostav.serving.access import check_exposure
from sostav.serving.settings import Settings

DEPLOY = Path(__file__).parents[1] / "deploy"
KEY = "0123456789abcdef-key"
SECRETS = {
    "SOSTAV_API_KEYS": KEY,
    "SOSTAV_REDIS_PASSWORD": "redis-secret",
    "GRAFANA_PASSWORD": "grafana-secret",
}


def installed(name):
    return str(Path(sys.executable).with_name(name))


def stages():
    """The instructions in force at the end of each stage of the Dockerfile."""
    found = {}
    for line in (DEPLOY / "Dockerfile").read_text().replace("\\\n", "").splitlines():
        kind, _, rest = line.partition(" ")
        if kind == "FROM":
            base, _, name = rest.split()
            stage = found[name] = dict(found.get(base, {"ENV": {}}))
        elif kind == "ENV":
            stage[kind] = stage[kind] | dict(pair.split("=", 1) for pair in rest.split())
        elif kind.isupper():
            stage[kind] = json.loads(rest) if rest[0] == "[" else rest
    return found


def compose(folder, *files, **changes):
    nowhere = {"HOME": str(folder), "DOCKER_HOST": f"unix://{folder}/no-engine"}
    command = [installed("docker-compose"), "--env-file", os.devnull]
    command += [f"--file={DEPLOY / name}" for name in files or ["compose.yaml"]]
    return json.loads(
        subprocess.check_output([*command, "config", "--format", "json"], env=nowhere | SECRETS | changes)
    )


def kubernetes(cluster, variant=".", *options, registry="sostav"):
    """The objects of a variant, once its file is edited as the manual says.

    Some builds of kubectl ask a cluster for its version first, so this one is given a port with no server.
    """
    copy = shutil.copytree(DEPLOY, cluster.folder / "deploy", dirs_exist_ok=True)
    edited = copy / "kubernetes" / variant / "kustomization.yaml"
    text = edited.read_text().replace("newName: sostav/", f"newName: {registry}/")
    for option in options:
        text, count = re.subn(rf"# (- \S+/options/{option})$", r"\1", text, flags=re.MULTILINE)
        assert count == 1
    edited.write_text(text)
    config = cluster.folder / "kubeconfig"
    nowhere = [{"name": "none", "cluster": {"server": f"http://127.0.0.1:{cluster.free_port()}"}}]
    contexts = [{"name": "none", "context": {"cluster": "none"}}]
    config.write_text(yaml.dump({"clusters": nowhere, "contexts": contexts, "current-context": "none"}))
    env = {"PATH": os.environ["PATH"], "HOME": str(cluster.folder), "KUBECONFIG": str(config)}
    return list(
        yaml.safe_load_all(subprocess.check_output([tool("kubectl"), "kustomize", edited.parent], env=env))
    )


def compose_containers(cluster, *files):
    """By host name: the Dockerfile's target or None, the arguments, and the environment."""
    services = compose(cluster.folder, *files)["services"]
    return {
        name: (one.get("build", {}).get("target"), one["command"], one.get("environment", {}))
        for name, one in services.items()
        if name not in ("prometheus", "grafana")
    }


def kubernetes_containers(cluster, *choices):
    objects, found = kubernetes(cluster, *choices), {}
    maps = {one["metadata"]["name"]: one["data"] for one in objects if one["kind"] == "ConfigMap"}
    secret = {"api-keys": KEY, "redis-password": SECRETS["SOSTAV_REDIS_PASSWORD"]}
    for one in objects:
        if one["kind"] in ("Deployment", "StatefulSet"):
            (container,) = one["spec"]["template"]["spec"]["containers"]
            env = {}
            for source in container.get("envFrom", []):
                env |= maps[source["configMapRef"]["name"]]
            for item in container.get("env", []):
                env[item["name"]] = item.get("value") or secret[item["valueFrom"]["secretKeyRef"]["key"]]
            if probe := container["readinessProbe"].get("grpc"):
                assert str(probe["port"]) == env["SOSTAV_HEALTH_PORT"]
            target = re.match(r"sostav/(.*):|", container["image"])[1]
            arguments = [
                word.replace("$(PASSWORD)", env.get("PASSWORD", "")) for word in container.get("args", [])
            ]
            found[one["metadata"]["name"]] = target, arguments, env
    return found


def start(cluster, containers, models):
    ports, started, images = {}, {}, stages()

    def port(host, number):
        if (host, number) not in ports:
            ports[host, number] = str(cluster.free_port())
        return ports[host, number]

    def relocated(match):
        assert match[1] in containers, f"no container is named {match[1]}"
        return f"127.0.0.1:{port(match[1], match[2])}"

    for host, (target, arguments, env) in containers.items():
        if not target:
            moved = {
                "redis-server": tool("redis-server"),
                "6379": port(host, "6379"),
                "/data": str(cluster.folder),
            }
            cluster.launch([*(moved.get(word, word) for word in arguments), "--bind", "127.0.0.1"], {})
            continue
        image = images[target]
        env = {name: value for name, value in (image["ENV"] | env).items() if name.startswith("SOSTAV_")}
        env.pop("SOSTAV_CACHE", None)  # the image's model is the one in the user's cache here
        env = {name: re.sub(r"([a-z-]+):(\d+)", relocated, value) for name, value in env.items()}
        env |= {name: port(host, value) for name, value in env.items() if name.endswith("_PORT")}
        if target != "converter":  # the settings must allow for the address that it would have
            with patch.dict(os.environ, env, clear=True):
                check_exposure(target, Settings.read())
        env |= {"SOSTAV_HOST": "127.0.0.1", "TMPDIR": str(cluster.scratch)}
        env |= {f"SOSTAV_{name.upper()}_MODEL": path for name, path in models.items()}
        program, *words = image["ENTRYPOINT"] + (arguments or image["CMD"])
        addresses = {"address": "SOSTAV_PORT", "metrics": "SOSTAV_METRICS_PORT"}
        started[target] = cluster.launch(
            [installed(program), *words],
            env,
            **{kind: f"127.0.0.1:{env[name]}" for kind, name in addresses.items()},
        )
    return {target: service.wait_until_ready() for target, service in started.items()}
