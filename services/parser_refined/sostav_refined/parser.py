"""The parser, which runs either version of the model file."""

from collections.abc import Callable, Sequence
from functools import partial

from sostav.dependency.decoders import DEFAULT_DECODER, decoder_named
from sostav.dependency.tree import DependencyTree
from sostav.neural.arrays import one_thread
from sostav.neural.trees import Reader
from sostav.neural.vectors import Vectors
from sostav_refined.model_file import ModelFile, read
from sostav_refined.network import Network


class RefinedParser:
    def __init__(self, model: str | None = None, decoder: str | None = None) -> None:
        own = ModelFile(*read(model))
        self._parse: Callable[[Sequence[Sequence[str]]], list[DependencyTree]]
        if own.version == 1:
            from sostav_refined.stacked import evidence, network, parser

            self._parse = partial(
                parser.parse,
                witnesses=evidence.Witnesses(),
                network=network.Network(own),
                decode=decoder_named(decoder or DEFAULT_DECODER),
            )
        else:
            reader = Reader(own.description, Network(own, Vectors()), decoder)
            self._parse, self.weigh = reader.parse, reader.weigh
            self.likeliest_arcs = reader.likeliest_arcs

    def parse(self, sentences: Sequence[Sequence[str]]) -> list[DependencyTree]:
        with one_thread():
            return self._parse(sentences)
