from sostav.wire.v1 import events_pb2 as _events_pb2
from sostav.wire.v1 import punctuation_pb2 as _punctuation_pb2
from sostav.wire.v1 import school_pb2 as _school_pb2
from google.protobuf.internal import containers as _containers
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from collections.abc import Iterable as _Iterable, Mapping as _Mapping
from typing import ClassVar as _ClassVar, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor

class Sentence(_message.Message):
    __slots__ = ("text", "offset", "parser", "tokens", "units", "defects", "warnings", "school", "phrases", "events", "punctuation")
    TEXT_FIELD_NUMBER: _ClassVar[int]
    OFFSET_FIELD_NUMBER: _ClassVar[int]
    PARSER_FIELD_NUMBER: _ClassVar[int]
    TOKENS_FIELD_NUMBER: _ClassVar[int]
    UNITS_FIELD_NUMBER: _ClassVar[int]
    DEFECTS_FIELD_NUMBER: _ClassVar[int]
    WARNINGS_FIELD_NUMBER: _ClassVar[int]
    SCHOOL_FIELD_NUMBER: _ClassVar[int]
    PHRASES_FIELD_NUMBER: _ClassVar[int]
    EVENTS_FIELD_NUMBER: _ClassVar[int]
    PUNCTUATION_FIELD_NUMBER: _ClassVar[int]
    text: str
    offset: int
    parser: str
    tokens: _containers.RepeatedCompositeFieldContainer[Token]
    units: _containers.RepeatedCompositeFieldContainer[Unit]
    defects: _containers.RepeatedScalarFieldContainer[str]
    warnings: _containers.RepeatedScalarFieldContainer[str]
    school: _school_pb2.SchoolAnalysis
    phrases: _containers.RepeatedCompositeFieldContainer[Phrase]
    events: _containers.RepeatedCompositeFieldContainer[_events_pb2.Event]
    punctuation: _punctuation_pb2.Punctuation
    def __init__(self, text: _Optional[str] = ..., offset: _Optional[int] = ..., parser: _Optional[str] = ..., tokens: _Optional[_Iterable[_Union[Token, _Mapping]]] = ..., units: _Optional[_Iterable[_Union[Unit, _Mapping]]] = ..., defects: _Optional[_Iterable[str]] = ..., warnings: _Optional[_Iterable[str]] = ..., school: _Optional[_Union[_school_pb2.SchoolAnalysis, _Mapping]] = ..., phrases: _Optional[_Iterable[_Union[Phrase, _Mapping]]] = ..., events: _Optional[_Iterable[_Union[_events_pb2.Event, _Mapping]]] = ..., punctuation: _Optional[_Union[_punctuation_pb2.Punctuation, _Mapping]] = ...) -> None: ...

class Token(_message.Message):
    __slots__ = ("id", "text", "start", "end", "lemma", "upos", "feats", "head", "deprel", "part", "raw_head", "confidence")
    ID_FIELD_NUMBER: _ClassVar[int]
    TEXT_FIELD_NUMBER: _ClassVar[int]
    START_FIELD_NUMBER: _ClassVar[int]
    END_FIELD_NUMBER: _ClassVar[int]
    LEMMA_FIELD_NUMBER: _ClassVar[int]
    UPOS_FIELD_NUMBER: _ClassVar[int]
    FEATS_FIELD_NUMBER: _ClassVar[int]
    HEAD_FIELD_NUMBER: _ClassVar[int]
    DEPREL_FIELD_NUMBER: _ClassVar[int]
    PART_FIELD_NUMBER: _ClassVar[int]
    RAW_HEAD_FIELD_NUMBER: _ClassVar[int]
    CONFIDENCE_FIELD_NUMBER: _ClassVar[int]
    id: int
    text: str
    start: int
    end: int
    lemma: str
    upos: str
    feats: str
    head: int
    deprel: str
    part: str
    raw_head: int
    confidence: float
    def __init__(self, id: _Optional[int] = ..., text: _Optional[str] = ..., start: _Optional[int] = ..., end: _Optional[int] = ..., lemma: _Optional[str] = ..., upos: _Optional[str] = ..., feats: _Optional[str] = ..., head: _Optional[int] = ..., deprel: _Optional[str] = ..., part: _Optional[str] = ..., raw_head: _Optional[int] = ..., confidence: _Optional[float] = ...) -> None: ...

class Unit(_message.Message):
    __slots__ = ("type", "role", "depth", "head", "tokens", "production", "criterion", "confidence")
    TYPE_FIELD_NUMBER: _ClassVar[int]
    ROLE_FIELD_NUMBER: _ClassVar[int]
    DEPTH_FIELD_NUMBER: _ClassVar[int]
    HEAD_FIELD_NUMBER: _ClassVar[int]
    TOKENS_FIELD_NUMBER: _ClassVar[int]
    PRODUCTION_FIELD_NUMBER: _ClassVar[int]
    CRITERION_FIELD_NUMBER: _ClassVar[int]
    CONFIDENCE_FIELD_NUMBER: _ClassVar[int]
    type: str
    role: str
    depth: int
    head: int
    tokens: _containers.RepeatedScalarFieldContainer[int]
    production: str
    criterion: str
    confidence: float
    def __init__(self, type: _Optional[str] = ..., role: _Optional[str] = ..., depth: _Optional[int] = ..., head: _Optional[int] = ..., tokens: _Optional[_Iterable[int]] = ..., production: _Optional[str] = ..., criterion: _Optional[str] = ..., confidence: _Optional[float] = ...) -> None: ...

class Phrase(_message.Message):
    __slots__ = ("label", "function", "depth", "head", "tokens")
    LABEL_FIELD_NUMBER: _ClassVar[int]
    FUNCTION_FIELD_NUMBER: _ClassVar[int]
    DEPTH_FIELD_NUMBER: _ClassVar[int]
    HEAD_FIELD_NUMBER: _ClassVar[int]
    TOKENS_FIELD_NUMBER: _ClassVar[int]
    label: str
    function: str
    depth: int
    head: int
    tokens: _containers.RepeatedScalarFieldContainer[int]
    def __init__(self, label: _Optional[str] = ..., function: _Optional[str] = ..., depth: _Optional[int] = ..., head: _Optional[int] = ..., tokens: _Optional[_Iterable[int]] = ...) -> None: ...

class Result(_message.Message):
    __slots__ = ("sentence", "error", "index")
    SENTENCE_FIELD_NUMBER: _ClassVar[int]
    ERROR_FIELD_NUMBER: _ClassVar[int]
    INDEX_FIELD_NUMBER: _ClassVar[int]
    sentence: Sentence
    error: Error
    index: int
    def __init__(self, sentence: _Optional[_Union[Sentence, _Mapping]] = ..., error: _Optional[_Union[Error, _Mapping]] = ..., index: _Optional[int] = ...) -> None: ...

class Error(_message.Message):
    __slots__ = ("code", "message")
    CODE_FIELD_NUMBER: _ClassVar[int]
    MESSAGE_FIELD_NUMBER: _ClassVar[int]
    code: int
    message: str
    def __init__(self, code: _Optional[int] = ..., message: _Optional[str] = ...) -> None: ...
