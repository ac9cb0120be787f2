"""Checks that a trainer resumes."""

import io

import pytest


def assert_resumes_to_the_same_model(train, lesson, parent):
    """The lesson has two epochs, and the run is stopped when it reports the first."""

    def run(name, report):
        (parent / name).mkdir(exist_ok=True)
        train(lesson._replace(report=report, checkpoints=parent / name), stream := io.BytesIO())
        return stream.getvalue()

    def stop(line):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        run("stopped", stop)
    lines = []
    assert run("stopped", lines.append) == run("whole", print) != b""
    assert "with 1 of 2 epochs done" in lines[0] and lines[1].startswith("epoch 2")
