from sostav.wire.v1 import sentence_pb2 as _sentence_pb2
from google.protobuf.internal import containers as _containers
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from collections.abc import Iterable as _Iterable, Mapping as _Mapping
from typing import ClassVar as _ClassVar, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor

class Words(_message.Message):
    __slots__ = ("words",)
    WORDS_FIELD_NUMBER: _ClassVar[int]
    words: _containers.RepeatedScalarFieldContainer[str]
    def __init__(self, words: _Optional[_Iterable[str]] = ...) -> None: ...

class ParseRequest(_message.Message):
    __slots__ = ("parser", "sentences", "alone")
    PARSER_FIELD_NUMBER: _ClassVar[int]
    SENTENCES_FIELD_NUMBER: _ClassVar[int]
    ALONE_FIELD_NUMBER: _ClassVar[int]
    parser: str
    sentences: _containers.RepeatedCompositeFieldContainer[Words]
    alone: bool
    def __init__(self, parser: _Optional[str] = ..., sentences: _Optional[_Iterable[_Union[Words, _Mapping]]] = ..., alone: _Optional[bool] = ...) -> None: ...

class DependencyTree(_message.Message):
    __slots__ = ("lemmas", "upos", "feats", "heads", "deprels", "raw_heads", "defects", "confidences")
    LEMMAS_FIELD_NUMBER: _ClassVar[int]
    UPOS_FIELD_NUMBER: _ClassVar[int]
    FEATS_FIELD_NUMBER: _ClassVar[int]
    HEADS_FIELD_NUMBER: _ClassVar[int]
    DEPRELS_FIELD_NUMBER: _ClassVar[int]
    RAW_HEADS_FIELD_NUMBER: _ClassVar[int]
    DEFECTS_FIELD_NUMBER: _ClassVar[int]
    CONFIDENCES_FIELD_NUMBER: _ClassVar[int]
    lemmas: _containers.RepeatedScalarFieldContainer[str]
    upos: _containers.RepeatedScalarFieldContainer[str]
    feats: _containers.RepeatedScalarFieldContainer[str]
    heads: _containers.RepeatedScalarFieldContainer[int]
    deprels: _containers.RepeatedScalarFieldContainer[str]
    raw_heads: _containers.RepeatedScalarFieldContainer[int]
    defects: _containers.RepeatedScalarFieldContainer[str]
    confidences: _containers.RepeatedScalarFieldContainer[float]
    def __init__(self, lemmas: _Optional[_Iterable[str]] = ..., upos: _Optional[_Iterable[str]] = ..., feats: _Optional[_Iterable[str]] = ..., heads: _Optional[_Iterable[int]] = ..., deprels: _Optional[_Iterable[str]] = ..., raw_heads: _Optional[_Iterable[int]] = ..., defects: _Optional[_Iterable[str]] = ..., confidences: _Optional[_Iterable[float]] = ...) -> None: ...

class Parse(_message.Message):
    __slots__ = ("tree", "error")
    TREE_FIELD_NUMBER: _ClassVar[int]
    ERROR_FIELD_NUMBER: _ClassVar[int]
    tree: DependencyTree
    error: _sentence_pb2.Error
    def __init__(self, tree: _Optional[_Union[DependencyTree, _Mapping]] = ..., error: _Optional[_Union[_sentence_pb2.Error, _Mapping]] = ...) -> None: ...

class ParseResponse(_message.Message):
    __slots__ = ("parses",)
    PARSES_FIELD_NUMBER: _ClassVar[int]
    parses: _containers.RepeatedCompositeFieldContainer[Parse]
    def __init__(self, parses: _Optional[_Iterable[_Union[Parse, _Mapping]]] = ...) -> None: ...

class ListArcsRequest(_message.Message):
    __slots__ = ("sentence", "word")
    SENTENCE_FIELD_NUMBER: _ClassVar[int]
    WORD_FIELD_NUMBER: _ClassVar[int]
    sentence: Words
    word: int
    def __init__(self, sentence: _Optional[_Union[Words, _Mapping]] = ..., word: _Optional[int] = ...) -> None: ...

class Arc(_message.Message):
    __slots__ = ("head", "deprel", "probability")
    HEAD_FIELD_NUMBER: _ClassVar[int]
    DEPREL_FIELD_NUMBER: _ClassVar[int]
    PROBABILITY_FIELD_NUMBER: _ClassVar[int]
    head: int
    deprel: str
    probability: float
    def __init__(self, head: _Optional[int] = ..., deprel: _Optional[str] = ..., probability: _Optional[float] = ...) -> None: ...

class ListArcsResponse(_message.Message):
    __slots__ = ("arcs",)
    ARCS_FIELD_NUMBER: _ClassVar[int]
    arcs: _containers.RepeatedCompositeFieldContainer[Arc]
    def __init__(self, arcs: _Optional[_Iterable[_Union[Arc, _Mapping]]] = ...) -> None: ...
