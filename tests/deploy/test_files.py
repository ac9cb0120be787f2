"""The files in deploy/, checked by their own tools."""

import re
import subprocess
import tomllib

import pytest
import yaml
from kubernetes_validate import validate

from cluster import tool
from containers import DEPLOY, SECRETS, compose, installed, kubernetes, stages
from sostav import __version__
from sostav.serving.settings import Settings

SMALL = {"gateway", "converter", "evaluator", "parser-refined", "parser-natasha"}
SERVICES = SMALL | {"parser-stanza", "parser-spacy"}
ALL = SERVICES | {"parser-accurate"}
RULES = yaml.safe_load((DEPLOY / "prometheus/alerts.yml").read_text())["groups"][0]["rules"]


def succeeds(*command):
    done = subprocess.run(command, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr


def workers(env):
    settings = Settings(parsers=env["SOSTAV_PARSERS"], extra_parsers=env.get("SOSTAV_EXTRA_PARSERS", ""))
    return {f"parser-{name}": addresses for name, addresses in settings.workers().items()}


def test_the_dockerfile():
    succeeds(installed("hadolint"), DEPLOY / "Dockerfile")
    found = stages()
    for name in ALL:
        assert found[name]["USER"] == "10001" and found[name]["CMD"] == name.split("-")
        own = "build" if name in SMALL else name.replace("parser", "build")
        assert found[name]["COPY"] == f"--from={own} /opt/sostav /opt/sostav"
    cache = found["parser-accurate"]["ENV"]["SOSTAV_CACHE"]
    assert cache == found["build-accurate"]["ENV"]["SOSTAV_CACHE"] and cache.startswith("/opt/sostav/")
    assert "sostav models download accurate" in found["build-accurate"]["RUN"]
    assert [name for name, stage in found.items() if "torch" in stage.get("RUN", "")] == ["build-stanza"]


def test_the_images_get_all_that_the_wheel_is_built_from():
    project = tomllib.loads((DEPLOY.parent / "pyproject.toml").read_text())
    packages = project["tool"]["hatch"]["build"]["targets"]["wheel"]["packages"]
    needed = ["pyproject.toml", "hatch_build.py", "LICENSE", project["project"]["readme"], *packages]
    rules = (DEPLOY.parent / ".dockerignore").read_text().split()
    assert [path for path in needed if f"!{path.partition('/')[0]}" not in rules] == []


def test_the_compose_file(tmp_path):
    services = compose(tmp_path)["services"]
    assert services.keys() == SERVICES | {"redis", "prometheus", "grafana"}
    for name in SERVICES - {"gateway"}:  # a fixed name or port would stop --scale
        assert not services[name].keys() & {"ports", "container_name"} and list(
            services[name]["networks"]
        ) == ["inside"]
    assert {port["host_ip"] for one in services.values() for port in one.get("ports", [])} == {"127.0.0.1"}
    scraped = yaml.safe_load((DEPLOY / "prometheus/prometheus.yml").read_text())["scrape_configs"][0]
    assert set(scraped["dns_sd_configs"][0]["names"]) == ALL
    for secret in SECRETS:
        with pytest.raises(subprocess.CalledProcessError):
            compose(tmp_path, **{secret: ""})


def test_the_small_compose_file_is_the_full_one_without_two_parsers(tmp_path):
    full, small = (compose(tmp_path, name) for name in ("compose.yaml", "compose.small.yaml"))
    assert "TORCH_INDEX_URL" not in str(small)
    for name in ("gateway", "evaluator"):
        env = small["services"][name]["environment"]
        assert list(workers(env)) == ["parser-refined", "parser-natasha"]
        full["services"][name]["environment"]["SOSTAV_PARSERS"] = env["SOSTAV_PARSERS"]
    del full["services"]["parser-stanza"], full["services"]["parser-spacy"]
    assert all(small[part] == full[part] for part in ("name", "services", "networks", "volumes"))


@pytest.mark.parametrize(("file", "expected"), [("compose.yaml", SERVICES), ("compose.small.yaml", SMALL)])
def test_accurate_can_be_added_to_either_compose_file(tmp_path, file, expected):
    services = compose(tmp_path, file, "options/accurate/compose.yaml")["services"]
    parsers = {name for name in expected if name.startswith("parser")} | {"parser-accurate"}
    for name in ("gateway", "evaluator"):
        assert workers(services[name]["environment"]) == {one: [f"{one}:50051"] for one in parsers}
    own = services["parser-accurate"]
    assert own["build"] == services["parser-refined"]["build"] | {"target": "parser-accurate"}
    assert int(own["mem_limit"]) > 1 << 30


@pytest.mark.parametrize(
    ("variant", "options", "expected"),
    [(".", [], SERVICES), ("small", [], SMALL), (".", ["accurate"], ALL)],
    ids=["full", "small", "accurate"],
)
def test_the_kubernetes_manifests(cluster, variant, options, expected):
    objects = kubernetes(cluster, variant, *options, registry="registry.test/nlp")
    for one in objects:
        validate(one, "1.33", strict=True)

    def named(kind):
        return {
            one["metadata"]["name"].removeprefix("sostav-"): one["spec"]
            for one in objects
            if one["kind"] == kind
        }

    assert named("Deployment").keys() == named("PodDisruptionBudget").keys() == expected
    scalers = named("HorizontalPodAutoscaler")
    assert scalers.keys() == expected - {"gateway", "evaluator"}
    assert all(spec["scaleTargetRef"]["name"] == f"sostav-{name}" for name, spec in scalers.items())
    pods = {name: spec["template"]["metadata"]["labels"] for name, spec in named("Deployment").items()}

    def selected(selector):
        return {name for name, labels in pods.items() if selector.items() <= labels.items()}

    for name in expected:
        service, budget = named("Service")[name], named("PodDisruptionBudget")[name]
        assert service["clusterIP"] == "None"
        assert selected(service["selector"]) == selected(budget["selector"]["matchLabels"]) == {name}
    guarded = selected(named("NetworkPolicy")["parsers"]["podSelector"]["matchLabels"])
    assert guarded == {name for name in expected if name.startswith("parser")}
    (settings,) = (one for one in objects if one["kind"] == "ConfigMap")
    assert workers(settings["data"]) == {name: [f"sostav-{name}:50051"] for name in guarded}
    for name, spec in named("Deployment").items():
        (container,) = spec["template"]["spec"]["containers"]
        assert container["image"] == f"registry.test/nlp/{name}:{__version__}"
        assert container["envFrom"] == [{"configMapRef": {"name": settings["metadata"]["name"]}}]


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
