"""The containers' commands run for real, and a real Prometheus scrapes them."""

import json
import re
import subprocess
import sys
from urllib.parse import urlencode

import pytest
import yaml
from grpc_health.v1 import health_pb2, health_pb2_grpc

import sostav
from cluster import Service, tool
from containers import DEPLOY, KEY, compose_containers, kubernetes_containers, stages, start
from stack import eventually, fetch


def use_every_parser(gateway, texts, names=("refined", "natasha", "stanza", "spacy")):
    eventually(lambda: gateway.metric("sostav_parser_up") == len(names))
    for name in names:
        with sostav.connect(gateway.address, name, api_key=KEY) as nlp:
            found = list(nlp.pipe([*texts[:5], "Век живи — век учись."]))
            assert [sentence.parser for sentence in found] == [name] * 6


def test_the_kubernetes_containers(cluster, models, texts):
    services = start(cluster, kubernetes_containers(cluster), models)
    use_every_parser(services["gateway"], texts)
    for name in services.keys() - {"converter"}:
        probed = Service([], {}, None, f"127.0.0.1:{services[name].env['SOSTAV_HEALTH_PORT']}")
        assert (
            health_pb2_grpc.HealthStub(cluster.channel(probed)).Check(health_pb2.HealthCheckRequest()).status
            == 1
        )


def test_the_small_variant_with_accurate(cluster, cli, texts):
    if (download := cli("models", "download", "accurate", code=None)).returncode:
        assert "cannot reach" in download.stderr, download.stderr
        pytest.skip("the encoder is not downloaded, and there is no network")
    services = start(cluster, kubernetes_containers(cluster, "small", "accurate"), {})
    use_every_parser(services["gateway"], texts, ("refined", "natasha", "accurate"))
    assert services["parser-accurate"].metric("sostav_parser_seconds_count", parser="accurate")
    assert eventually(lambda: services["evaluator"].metric("sostav_sentences_total", parser="accurate") == 6)


def test_the_compose_containers_feed_every_panel_and_alert(cluster, models, texts):
    prometheus, services = tool("prometheus"), start(cluster, compose_containers(cluster), models)
    _, *probe = json.loads(stages()["runtime"]["HEALTHCHECK"].partition("CMD ")[2])
    for service in services.values():
        subprocess.run(
            [sys.executable, *(w.replace("127.0.0.1:9464", service.metrics) for w in probe)], check=True
        )

    config = yaml.safe_load((DEPLOY / "prometheus/prometheus.yml").read_text())
    (job,) = config["scrape_configs"]
    names = job.pop("dns_sd_configs")[0]["names"]
    names.remove("parser-accurate")  # it runs only with its option
    job["static_configs"] = [{"targets": [services[name].metrics for name in names]}]
    config["global"] = dict.fromkeys(config["global"], "1s")
    config["rule_files"] = [str(DEPLOY / "prometheus" / name) for name in config["rule_files"]]
    (path := cluster.folder / "prometheus.yml").write_text(yaml.dump(config))
    address = f"127.0.0.1:{cluster.free_port()}"
    flags = {"config.file": path, "web.listen-address": address, "storage.tsdb.path": cluster.folder / "tsdb"}
    cluster.launch([prometheus, *(f"--{name}={value}" for name, value in flags.items())], {})

    def get(route, **query):
        with fetch(f"http://{address}/api/v1/{route}?{urlencode(query)}", timeout=10) as response:
            return json.load(response)["data"]

    def values(expression):
        found = get("query", query=expression.replace("$__rate_interval", "2m"))["result"]
        return [float(one["value"][1]) for one in found if one["value"][1] != "NaN"]

    eventually(lambda: values("sum(up)") == [len(services)])
    panels = json.loads((DEPLOY / "grafana/dashboards/sostav.json").read_text())["panels"]
    (source,) = yaml.safe_load((DEPLOY / "grafana/datasources/prometheus.yml").read_text())["datasources"]
    assert {panel["datasource"]["uid"] for panel in panels} == {source["uid"]}
    empty = [target["expr"] for panel in panels for target in panel["targets"]]

    def all_have_data():
        use_every_parser(services["gateway"], texts)
        empty[:] = [expression for expression in empty if not values(expression)]
        return not empty

    try:
        eventually(all_have_data)
    finally:
        assert not empty
    (group,) = get("rules")["groups"]
    assert {(rule["health"], rule["state"] == "firing") for rule in group["rules"]} == {("ok", False)}
    for rule in group["rules"]:  # a misspelt name or label would keep an alert quiet for ever
        assert all(map(values, re.findall(r"sostav_\w+(?:\{[^}]*\})?", rule["query"]))), rule["name"]
