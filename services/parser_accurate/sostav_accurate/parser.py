"""The parser itself. It imports the libraries of its extra only when it is used."""

import os
import sys

from sostav.errors import InputError, ParserNotAvailableError
from sostav.neural.runtime import runtime
from sostav.neural.trees import Reader
from sostav.plugins.parsers import own_command
from sostav_accurate.extra import require_extra
from sostav_accurate.mixture import with_refined


def _threads() -> int:
    value = os.environ.get("SOSTAV_ACCURATE_THREADS") or "1"
    if not (value.isdecimal() and 1 <= int(value) <= 1024):
        raise InputError(f"SOSTAV_ACCURATE_THREADS is {value!r}; give a whole number from 1 to 1024")
    return int(value)


def _check_provider(name: str | None) -> None:
    if name and name not in (available := runtime().get_available_providers()):
        raise InputError(
            f"SOSTAV_ACCURATE_PROVIDER is {name!r}, and this ONNX Runtime has only {', '.join(available)}; "
            "install a build that has it, such as onnxruntime-gpu"
        )


class AccurateParser(Reader):
    def __init__(
        self, model: str | None = None, decoder: str | None = None, *, mixed_with: str | None = None
    ) -> None:
        """`mixed_with` is a model of `refined`. The shipped models are mixed unless another is named."""
        require_extra()
        from sostav_accurate import cache
        from sostav_accurate.model_file import ModelFile
        from sostav_accurate.network import Network

        threads, own = _threads(), ModelFile.read(model)
        _check_provider(cache.provider())
        folder = cache.folder_of(own)
        if not (manifest := cache.whole_manifest(folder)):
            state = f"is damaged in {folder}" if folder.exists() else "is not downloaded yet"
            command = own_command(
                "sostav", "models", "download", "accurate", *(("--model", model) if model else ())
            )
            raise ParserNotAvailableError(f"the model of `accurate` {state}; run: {command}")
        network = Network(folder, own.shape, manifest["window"], threads)
        # A user's model may follow other treebanks than `refined` does, so it runs alone.
        is_alone = model and not mixed_with
        chosen = (
            network
            if is_alone
            else with_refined(network, own.description["relations"], network.vectors, mixed_with)
        )
        super().__init__(own.description, chosen, decoder)

    @staticmethod
    def download(model: str | None, source: str | None = None) -> None:
        """`source` is a folder that has the encoder's files, for a machine with no network."""
        require_extra()
        from sostav_accurate.model_file import ModelFile
        from sostav_accurate.preparing import prepare

        prepare(ModelFile.read(model), source, report=lambda line: print(f"sostav: {line}", file=sys.stderr))
