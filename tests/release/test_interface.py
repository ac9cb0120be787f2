"""A program written against a release still finds every name, argument, flag and setting."""

import dataclasses
import inspect
import shutil
import subprocess
import sys
from importlib.metadata import distribution
from operator import attrgetter
from pathlib import Path

import click

import sostav
import sostav.classic
from sostav import cli
from sostav.formats import FORMATS
from sostav.serving.settings import Settings, variable


def test_public_names_and_their_arguments(recorded):
    for name, old in recorded("names").items():
        module = sostav.classic if name.startswith("classic.") else sostav
        assert name.removeprefix("classic.").partition(".")[0] in module.__all__
        value = attrgetter(name)(sostav)
        if old is None:
            continue
        new = dict(inspect.signature(value).parameters)
        order = list(new)
        for position, (argument, kind, default) in enumerate(old):
            now = new.pop(argument)
            if kind == "POSITIONAL_OR_KEYWORD":
                assert (order.index(argument), now.kind.name) == (position, kind), f"{name}: {argument}"
            assert default in (None, repr(now.default)), f"{name}: the default of {argument}"
        required = [one for one in new.values() if one.default is one.empty and "VAR" not in one.kind.name]
        assert not required, f"{name} has new arguments without a default"


def test_the_errors_keep_their_base():
    assert issubclass(sostav.InputError, sostav.SostavError)
    assert issubclass(sostav.ParserNotAvailableError, sostav.SostavError)


def test_commands_and_their_flags(recorded):
    for path, old in recorded("commands").items():
        command = cli.sostav
        for name in path.split()[1:]:
            command = command.get_command(click.Context(command), name)
        assert command, path
        new = {flag: one for one in command.params for flag in one.opts + one.secondary_opts}
        for flag, choices in old.items():
            assert flag in new, f"{path} {flag}"
            for choice in choices:
                new[flag].type.convert(choice, new[flag], None)  # raises for a value that is no longer taken


def test_settings_formats_and_entry_points(recorded):
    facts = recorded("facts")
    assert set(facts["variables"]) <= {variable(field.name) for field in dataclasses.fields(Settings)}
    assert set(facts["formats"]) <= set(FORMATS)
    points = {(one.group, one.name) for one in distribution("sostav").entry_points}
    assert set(map(tuple, facts["entry points"])) <= points


def test_the_protos_have_no_breaking_change(release, tmp_path):
    def breaking(folder):
        command = [
            Path(sys.executable).with_name("buf"),
            "breaking",
            folder,
            "--against",
            release / "proto.binpb",
        ]
        return subprocess.run(command, capture_output=True, text=True)

    protos = shutil.copytree(release.parents[2] / "proto", tmp_path / "proto")
    done = breaking(protos)
    assert done.returncode == 0, done.stdout + done.stderr
    changed = protos / "sostav/v1/analyzer.proto"
    changed.write_text(changed.read_text("utf-8").replace("string job_id", "int32 job_id"), "utf-8")
    assert "job_id" in breaking(protos).stdout
