"""The libraries of the extra `accurate`."""

from importlib.util import find_spec

from sostav.plugins.parsers import import_extra

_REQUIREMENTS = {
    "filelock": "filelock>=3.16",
    "huggingface_hub": "huggingface-hub>=1",
    "onnx": "onnx>=1.18",
    "platformdirs": "platformdirs>=4",
    "safetensors": "safetensors>=0.5",
    "tokenizers": "tokenizers>=1,<2",
}


def require_extra() -> None:
    """Fails with the command to run if one is missing. The others are not imported, as some are slow to."""
    for module in _REQUIREMENTS:
        if not find_spec(module):
            import_extra(module, "accurate", *_REQUIREMENTS.values())
