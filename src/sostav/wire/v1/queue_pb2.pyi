from sostav.wire.v1 import parser_pb2 as _parser_pb2
from sostav.wire.v1 import sentence_pb2 as _sentence_pb2
from google.protobuf.internal import containers as _containers
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from collections.abc import Iterable as _Iterable, Mapping as _Mapping
from typing import ClassVar as _ClassVar, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor

class ParsedSentence(_message.Message):
    __slots__ = ("text", "offset", "spans", "words", "warnings", "tree")
    TEXT_FIELD_NUMBER: _ClassVar[int]
    OFFSET_FIELD_NUMBER: _ClassVar[int]
    SPANS_FIELD_NUMBER: _ClassVar[int]
    WORDS_FIELD_NUMBER: _ClassVar[int]
    WARNINGS_FIELD_NUMBER: _ClassVar[int]
    TREE_FIELD_NUMBER: _ClassVar[int]
    text: str
    offset: int
    spans: _containers.RepeatedScalarFieldContainer[int]
    words: _containers.RepeatedScalarFieldContainer[str]
    warnings: _containers.RepeatedScalarFieldContainer[str]
    tree: _parser_pb2.DependencyTree
    def __init__(self, text: _Optional[str] = ..., offset: _Optional[int] = ..., spans: _Optional[_Iterable[int]] = ..., words: _Optional[_Iterable[str]] = ..., warnings: _Optional[_Iterable[str]] = ..., tree: _Optional[_Union[_parser_pb2.DependencyTree, _Mapping]] = ...) -> None: ...

class Batch(_message.Message):
    __slots__ = ("version", "id", "request_id", "parser", "explain", "sentences", "parse_seconds", "queued_at", "probe")
    VERSION_FIELD_NUMBER: _ClassVar[int]
    ID_FIELD_NUMBER: _ClassVar[int]
    REQUEST_ID_FIELD_NUMBER: _ClassVar[int]
    PARSER_FIELD_NUMBER: _ClassVar[int]
    EXPLAIN_FIELD_NUMBER: _ClassVar[int]
    SENTENCES_FIELD_NUMBER: _ClassVar[int]
    PARSE_SECONDS_FIELD_NUMBER: _ClassVar[int]
    QUEUED_AT_FIELD_NUMBER: _ClassVar[int]
    PROBE_FIELD_NUMBER: _ClassVar[int]
    version: int
    id: str
    request_id: str
    parser: str
    explain: bool
    sentences: _containers.RepeatedCompositeFieldContainer[ParsedSentence]
    parse_seconds: float
    queued_at: float
    probe: bool
    def __init__(self, version: _Optional[int] = ..., id: _Optional[str] = ..., request_id: _Optional[str] = ..., parser: _Optional[str] = ..., explain: _Optional[bool] = ..., sentences: _Optional[_Iterable[_Union[ParsedSentence, _Mapping]]] = ..., parse_seconds: _Optional[float] = ..., queued_at: _Optional[float] = ..., probe: _Optional[bool] = ...) -> None: ...

class BatchResult(_message.Message):
    __slots__ = ("version", "results")
    VERSION_FIELD_NUMBER: _ClassVar[int]
    RESULTS_FIELD_NUMBER: _ClassVar[int]
    version: int
    results: _containers.RepeatedCompositeFieldContainer[_sentence_pb2.Result]
    def __init__(self, version: _Optional[int] = ..., results: _Optional[_Iterable[_Union[_sentence_pb2.Result, _Mapping]]] = ...) -> None: ...

class ObservedSentence(_message.Message):
    __slots__ = ("raw_heads", "heads", "units", "fallback_units")
    RAW_HEADS_FIELD_NUMBER: _ClassVar[int]
    HEADS_FIELD_NUMBER: _ClassVar[int]
    UNITS_FIELD_NUMBER: _ClassVar[int]
    FALLBACK_UNITS_FIELD_NUMBER: _ClassVar[int]
    raw_heads: _containers.RepeatedScalarFieldContainer[int]
    heads: _containers.RepeatedScalarFieldContainer[int]
    units: int
    fallback_units: int
    def __init__(self, raw_heads: _Optional[_Iterable[int]] = ..., heads: _Optional[_Iterable[int]] = ..., units: _Optional[int] = ..., fallback_units: _Optional[int] = ...) -> None: ...

class Observation(_message.Message):
    __slots__ = ("version", "batch_id", "parser", "sentences", "parse_seconds", "queue_seconds", "convert_seconds", "queued_at")
    VERSION_FIELD_NUMBER: _ClassVar[int]
    BATCH_ID_FIELD_NUMBER: _ClassVar[int]
    PARSER_FIELD_NUMBER: _ClassVar[int]
    SENTENCES_FIELD_NUMBER: _ClassVar[int]
    PARSE_SECONDS_FIELD_NUMBER: _ClassVar[int]
    QUEUE_SECONDS_FIELD_NUMBER: _ClassVar[int]
    CONVERT_SECONDS_FIELD_NUMBER: _ClassVar[int]
    QUEUED_AT_FIELD_NUMBER: _ClassVar[int]
    version: int
    batch_id: str
    parser: str
    sentences: _containers.RepeatedCompositeFieldContainer[ObservedSentence]
    parse_seconds: float
    queue_seconds: float
    convert_seconds: float
    queued_at: float
    def __init__(self, version: _Optional[int] = ..., batch_id: _Optional[str] = ..., parser: _Optional[str] = ..., sentences: _Optional[_Iterable[_Union[ObservedSentence, _Mapping]]] = ..., parse_seconds: _Optional[float] = ..., queue_seconds: _Optional[float] = ..., convert_seconds: _Optional[float] = ..., queued_at: _Optional[float] = ...) -> None: ...
