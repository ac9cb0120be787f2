"""Reads a pretrained encoder of the BERT family from its files, without PyTorch."""

import json
from pathlib import Path
from typing import Any, NamedTuple, cast

import numpy as np
from safetensors import safe_open

from sostav.errors import InputError
from sostav.neural.arrays import Floats

CONFIG, TOKENIZER, WEIGHTS = FILES = "config.json", "tokenizer.json", "model.safetensors"
_COUNTED_FROM_PADDING = ("roberta", "xlm-roberta", "camembert")  # their positions
_FAMILY = ("bert", "distilbert", *_COUNTED_FROM_PADDING)
# Our name for each part of a layer, then BERT's and DistilBERT's.
_PARTS = {
    "query": ("attention.self.query", "attention.q_lin"),
    "key": ("attention.self.key", "attention.k_lin"),
    "value": ("attention.self.value", "attention.v_lin"),
    "mix": ("attention.output.dense", "attention.out_lin"),
    "mixed": ("attention.output.LayerNorm", "sa_layer_norm"),
    "up": ("intermediate.dense", "ffn.lin1"),
    "down": ("output.dense", "ffn.lin2"),
    "done": ("output.LayerNorm", "output_layer_norm"),
}
MATRICES, NORMS = ("ask", "mix", "up", "down"), ("mixed", "done")  # `ask` joins query, key and value


class Size(NamedTuple):
    width: int
    heads: int
    layers: int
    window: int
    epsilon: float


class Pretrained:
    def __init__(self, folder: Path) -> None:
        config = json.loads((folder / CONFIG).read_text(encoding="utf-8"))
        kind = config.get("model_type")
        if kind not in _FAMILY or config.get("hidden_act", config.get("activation")) != "gelu":
            raise InputError(
                f"the encoder is of the type {kind!r}; choose one of these types: {', '.join(_FAMILY)}"
            )
        self._file = cast(Any, safe_open)(folder / WEIGHTS, "np")  # half of its methods have no types
        self._names: list[str] = self._file.keys()
        self._distilled = kind == "distilbert"
        self._first_position = config["pad_token_id"] + 1 if kind in _COUNTED_FROM_PADDING else 0
        keys = ("hidden_size", "num_attention_heads", "num_hidden_layers")
        width, heads, layers = (
            config[key] for key in (("dim", "n_heads", "n_layers") if self._distilled else keys)
        )
        window = config["max_position_embeddings"] - self._first_position
        self.size = Size(width, heads, layers, window, config.get("layer_norm_eps", 1e-12))

    def _name(self, *endings: str) -> str | None:
        """Files differ in the prefix of their names."""
        dotted = tuple(f".{ending}" for ending in endings)
        return next((name for name in self._names if f".{name}".endswith(dotted)), None)

    def _array(self, *endings: str) -> Floats:
        if not (name := self._name(*endings)):
            raise InputError(f"the encoder has no weights named {endings[0]}; choose another encoder")
        return np.asarray(self._file.get_tensor(name), np.float32)

    def _pair(self, part: str) -> tuple[Floats, Floats]:
        return self._array(f"{part}.weight", f"{part}.gamma"), self._array(f"{part}.bias", f"{part}.beta")

    def pieces(self) -> Floats:
        return self._array("embeddings.word_embeddings.weight")

    def positions(self) -> Floats:
        """With the embedding of the first segment, where the encoder has segments."""
        positions = self._array("embeddings.position_embeddings.weight")[self._first_position :]
        segments = "embeddings.token_type_embeddings.weight"
        return positions + self._array(segments)[0] if self._name(segments) else positions

    def first_norm(self) -> tuple[Floats, Floats]:
        return self._pair("embeddings.LayerNorm")

    def layer(self, number: int) -> dict[str, tuple[Floats, Floats]]:
        """The weights and the bias of each of `MATRICES` and `NORMS`. A matrix has a row for each output."""
        parts = {own: self._pair(f"layer.{number}.{names[self._distilled]}") for own, names in _PARTS.items()}
        weights, biases = zip(*map(parts.pop, ("query", "key", "value")), strict=True)
        return parts | {"ask": (np.concatenate(weights), np.concatenate(biases))}
