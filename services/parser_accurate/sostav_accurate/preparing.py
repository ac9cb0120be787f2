"""Merges our part of a model with its encoder, once, into the user's cache."""

import json
import shutil
from pathlib import Path

import numpy as np
from filelock import FileLock, Timeout

from sostav.errors import SostavError
from sostav.neural.graph import Graph
from sostav_accurate import cache, graphs
from sostav_accurate.fetching import Report, fetch
from sostav_accurate.model_file import ModelFile
from sostav_accurate.pretrained import TOKENIZER, Pretrained
from sostav_accurate.vocabulary import trimmed


def prepare(model: ModelFile, source: str | Path | None, *, report: Report) -> None:
    """`source` is a folder with the encoder's files; without it they are downloaded. Whole files are kept."""
    folder = cache.folder_of(model)
    if cache.whole_manifest(folder):
        report(f"the model is ready in {folder}")
        return
    try:
        folder.parent.mkdir(parents=True, exist_ok=True)
        with _locked(folder.with_suffix(".lock"), report):
            if not cache.whole_manifest(folder):
                encoder = (
                    str(Path(source).expanduser().absolute()) if source else model.description["encoder"]
                )
                about = model.description
                files = fetch(encoder, about["checksums"], about.get("revision"), report=report).folder
                report("preparing the model")
                _write_whole(folder, model, files)
    except OSError as error:
        raise SostavError(
            f"cannot write to {folder.parent}: {error.strerror}; make room, or set SOSTAV_CACHE to another folder"
        ) from None
    report(f"the model is ready in {folder}")


def _locked(path: Path, report: Report) -> FileLock:
    lock = FileLock(path)
    try:
        with lock.acquire(timeout=0):
            pass
    except Timeout:
        report("waiting for another download of the model")
    return lock


def _write_whole(folder: Path, model: ModelFile, files: Path) -> None:
    """The folder appears complete or not at all."""
    partial = folder.with_suffix(".part")
    shutil.rmtree(partial, ignore_errors=True)
    partial.mkdir()
    try:
        _write(partial, model, files)
        shutil.rmtree(folder, ignore_errors=True)
        partial.rename(folder)
    finally:
        shutil.rmtree(partial, ignore_errors=True)


def _write(folder: Path, model: ModelFile, files: Path) -> None:
    pretrained, own = Pretrained(files), model.arrays()
    tokenizer, kept = trimmed((files / TOKENIZER).read_bytes())
    (folder / TOKENIZER).write_bytes(tokenizer)
    np.save(folder / cache.PIECES, pretrained.pieces().astype(np.float16)[kept])
    encoder = graphs.encoder(pretrained, own, model.shape, whole_numbers=not cache.provider())
    (folder / cache.ENCODER).write_bytes(encoder)
    (folder / cache.HEADS).write_bytes(graphs.heads(own))
    (folder / cache.LABELLER).write_bytes(Graph(own).relations())
    manifest = {path.name: cache.checksum(path) for path in folder.iterdir()}
    (folder / cache.MANIFEST).write_text(json.dumps(manifest | {"window": pretrained.size.window}), "utf-8")
