"""The files in deploy/, checked by their own tools."""

import re
import subprocess

import pytest
import yaml
from kubernetes_validate import validate

from cluster import tool
from containers import DEPLOY, SECRETS, compose, installed, kubernetes, stages

SERVICES = {
    "gateway",
    "converter",
    "evaluator",
    *(f"parser-{name}" for name in ("refined", "natasha", "stanza", "spacy")),
}
RULES = yaml.safe_load((DEPLOY / "prometheus/alerts.yml").read_text())["groups"][0]["rules"]


def succeeds(*command):
    done = subprocess.run(command, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr


def test_the_dockerfile():
    succeeds(installed("hadolint"), DEPLOY / "Dockerfile")
    found = stages()
    for name in SERVICES:
        assert found[name]["USER"] == "10001" and found[name]["CMD"] == name.split("-")
        assert ("build-stanza" in found[name]["COPY"]) == (name == "parser-stanza")
    assert [name for name, stage in found.items() if "torch" in stage.get("RUN", "")] == ["build-stanza"]


def test_the_compose_file(tmp_path):
    services = compose(tmp_path)["services"]
    assert services.keys() == SERVICES | {"redis", "prometheus", "grafana"}
    for name in SERVICES - {"gateway"}:  # a fixed name or port would stop --scale
        assert not services[name].keys() & {"ports", "container_name"} and list(
            services[name]["networks"]
        ) == ["inside"]
    assert {port["host_ip"] for one in services.values() for port in one.get("ports", [])} == {"127.0.0.1"}
    scraped = yaml.safe_load((DEPLOY / "prometheus/prometheus.yml").read_text())["scrape_configs"][0]
    assert set(scraped["dns_sd_configs"][0]["names"]) == SERVICES
    for secret in SECRETS:
        with pytest.raises(subprocess.CalledProcessError):
            compose(tmp_path, **{secret: ""})


def test_the_kubernetes_manifests(cluster):
    objects = kubernetes(cluster)
    for one in objects:
        validate(one, "1.33", strict=True)

    def named(kind):
        return {
            one["metadata"]["name"].removeprefix("sostav-"): one["spec"]
            for one in objects
            if one["kind"] == kind
        }

    assert named("Deployment").keys() == named("PodDisruptionBudget").keys() == SERVICES
    scalers = named("HorizontalPodAutoscaler")
    assert scalers.keys() == SERVICES - {"gateway", "evaluator"}
    assert all(spec["scaleTargetRef"]["name"] == f"sostav-{name}" for name, spec in scalers.items())
    pods = {name: spec["template"]["metadata"]["labels"] for name, spec in named("Deployment").items()}

    def selected(selector):
        return {name for name, labels in pods.items() if selector.items() <= labels.items()}

    for name in SERVICES:
        service, budget = named("Service")[name], named("PodDisruptionBudget")[name]
        assert service["clusterIP"] == "None"
        assert selected(service["selector"]) == selected(budget["selector"]["matchLabels"]) == {name}
    guarded = selected(named("NetworkPolicy")["parsers"]["podSelector"]["matchLabels"])
    assert guarded == {name for name in SERVICES if name.startswith("parser")}


def test_each_alert_fires_on_trouble_and_only_then(tmp_path):
    succeeds(tool("promtool"), "check", "config", DEPLOY / "prometheus/prometheus.yml")
    cases = yaml.load((DEPLOY.parent / "tests/deploy/alert_cases.yaml").read_text(), yaml.BaseLoader)
    assert list(cases) == [rule["alert"] for rule in RULES]
    tests = [
        {
            "name": f"{name}: {state}",
            "interval": "1m",
            "input_series": [{"series": key, "values": values[state]} for key, values in series.items()],
            "promql_expr_test": [
                {
                    "expr": f'count(ALERTS{{alertname="{name}", alertstate="firing"}}) or vector(0)',
                    "eval_time": "55m",
                    "exp_samples": [{"labels": "{}", "value": int(state == "firing")}],
                }
            ],
        }
        for name, series in cases.items()
        for state in ("quiet", "firing")
    ]
    path = tmp_path / "alerts_test.yml"
    path.write_text(yaml.dump({"rule_files": [str(DEPLOY / "prometheus/alerts.yml")], "tests": tests}))
    succeeds(tool("promtool"), "test", "rules", path)


def test_alerts_and_metrics_are_documented():
    page = (DEPLOY.parent / "docs/operations.md").read_text("utf-8")
    assert all(rule["annotations"]["action"] and f"`{rule['alert']}`" in page for rule in RULES)
    sources = "".join(
        path.read_text("utf-8") for top in ("src", "services") for path in (DEPLOY.parent / top).rglob("*.py")
    )
    names = re.findall(r'(?:Counter|Gauge|Histogram)\(\s*"sostav_(\w+)', sources)
    assert len(names) > 20 and not [name for name in names if f"`{name}" not in page]
