from sostav.wire.v1 import sentence_pb2 as _sentence_pb2
from google.protobuf.internal import containers as _containers
from google.protobuf.internal import enum_type_wrapper as _enum_type_wrapper
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from collections.abc import Iterable as _Iterable, Mapping as _Mapping
from typing import ClassVar as _ClassVar, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor

class Split(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = ()
    SPLIT_UNSPECIFIED: _ClassVar[Split]
    SPLIT_LINES: _ClassVar[Split]

class JobState(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = ()
    JOB_STATE_UNSPECIFIED: _ClassVar[JobState]
    JOB_STATE_PENDING: _ClassVar[JobState]
    JOB_STATE_DONE: _ClassVar[JobState]
    JOB_STATE_FAILED: _ClassVar[JobState]

class ParserState(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = ()
    PARSER_STATE_UNSPECIFIED: _ClassVar[ParserState]
    PARSER_STATE_READY: _ClassVar[ParserState]
    PARSER_STATE_DOWN: _ClassVar[ParserState]
SPLIT_UNSPECIFIED: Split
SPLIT_LINES: Split
JOB_STATE_UNSPECIFIED: JobState
JOB_STATE_PENDING: JobState
JOB_STATE_DONE: JobState
JOB_STATE_FAILED: JobState
PARSER_STATE_UNSPECIFIED: ParserState
PARSER_STATE_READY: ParserState
PARSER_STATE_DOWN: ParserState

class GivenSentence(_message.Message):
    __slots__ = ("text", "tokens")
    TEXT_FIELD_NUMBER: _ClassVar[int]
    TOKENS_FIELD_NUMBER: _ClassVar[int]
    text: str
    tokens: _containers.RepeatedScalarFieldContainer[str]
    def __init__(self, text: _Optional[str] = ..., tokens: _Optional[_Iterable[str]] = ...) -> None: ...

class AnalyzeRequest(_message.Message):
    __slots__ = ("text", "sentences", "parser", "split", "explain", "school", "phrases", "events", "punctuation")
    TEXT_FIELD_NUMBER: _ClassVar[int]
    SENTENCES_FIELD_NUMBER: _ClassVar[int]
    PARSER_FIELD_NUMBER: _ClassVar[int]
    SPLIT_FIELD_NUMBER: _ClassVar[int]
    EXPLAIN_FIELD_NUMBER: _ClassVar[int]
    SCHOOL_FIELD_NUMBER: _ClassVar[int]
    PHRASES_FIELD_NUMBER: _ClassVar[int]
    EVENTS_FIELD_NUMBER: _ClassVar[int]
    PUNCTUATION_FIELD_NUMBER: _ClassVar[int]
    text: str
    sentences: _containers.RepeatedCompositeFieldContainer[GivenSentence]
    parser: str
    split: Split
    explain: bool
    school: bool
    phrases: bool
    events: bool
    punctuation: bool
    def __init__(self, text: _Optional[str] = ..., sentences: _Optional[_Iterable[_Union[GivenSentence, _Mapping]]] = ..., parser: _Optional[str] = ..., split: _Optional[_Union[Split, str]] = ..., explain: _Optional[bool] = ..., school: _Optional[bool] = ..., phrases: _Optional[bool] = ..., events: _Optional[bool] = ..., punctuation: _Optional[bool] = ...) -> None: ...

class AnalyzeResponse(_message.Message):
    __slots__ = ("results",)
    RESULTS_FIELD_NUMBER: _ClassVar[int]
    results: _containers.RepeatedCompositeFieldContainer[_sentence_pb2.Result]
    def __init__(self, results: _Optional[_Iterable[_Union[_sentence_pb2.Result, _Mapping]]] = ...) -> None: ...

class AnalyzeStreamRequest(_message.Message):
    __slots__ = ("text", "sentences", "parser", "split", "explain", "school", "phrases", "events", "punctuation")
    TEXT_FIELD_NUMBER: _ClassVar[int]
    SENTENCES_FIELD_NUMBER: _ClassVar[int]
    PARSER_FIELD_NUMBER: _ClassVar[int]
    SPLIT_FIELD_NUMBER: _ClassVar[int]
    EXPLAIN_FIELD_NUMBER: _ClassVar[int]
    SCHOOL_FIELD_NUMBER: _ClassVar[int]
    PHRASES_FIELD_NUMBER: _ClassVar[int]
    EVENTS_FIELD_NUMBER: _ClassVar[int]
    PUNCTUATION_FIELD_NUMBER: _ClassVar[int]
    text: str
    sentences: _containers.RepeatedCompositeFieldContainer[GivenSentence]
    parser: str
    split: Split
    explain: bool
    school: bool
    phrases: bool
    events: bool
    punctuation: bool
    def __init__(self, text: _Optional[str] = ..., sentences: _Optional[_Iterable[_Union[GivenSentence, _Mapping]]] = ..., parser: _Optional[str] = ..., split: _Optional[_Union[Split, str]] = ..., explain: _Optional[bool] = ..., school: _Optional[bool] = ..., phrases: _Optional[bool] = ..., events: _Optional[bool] = ..., punctuation: _Optional[bool] = ...) -> None: ...

class AnalyzeStreamResponse(_message.Message):
    __slots__ = ("results", "request_index", "last")
    RESULTS_FIELD_NUMBER: _ClassVar[int]
    REQUEST_INDEX_FIELD_NUMBER: _ClassVar[int]
    LAST_FIELD_NUMBER: _ClassVar[int]
    results: _containers.RepeatedCompositeFieldContainer[_sentence_pb2.Result]
    request_index: int
    last: bool
    def __init__(self, results: _Optional[_Iterable[_Union[_sentence_pb2.Result, _Mapping]]] = ..., request_index: _Optional[int] = ..., last: _Optional[bool] = ...) -> None: ...

class DependencyToken(_message.Message):
    __slots__ = ("text", "lemma", "upos", "feats", "head", "deprel")
    TEXT_FIELD_NUMBER: _ClassVar[int]
    LEMMA_FIELD_NUMBER: _ClassVar[int]
    UPOS_FIELD_NUMBER: _ClassVar[int]
    FEATS_FIELD_NUMBER: _ClassVar[int]
    HEAD_FIELD_NUMBER: _ClassVar[int]
    DEPREL_FIELD_NUMBER: _ClassVar[int]
    text: str
    lemma: str
    upos: str
    feats: str
    head: int
    deprel: str
    def __init__(self, text: _Optional[str] = ..., lemma: _Optional[str] = ..., upos: _Optional[str] = ..., feats: _Optional[str] = ..., head: _Optional[int] = ..., deprel: _Optional[str] = ...) -> None: ...

class DependencySentence(_message.Message):
    __slots__ = ("text", "tokens")
    TEXT_FIELD_NUMBER: _ClassVar[int]
    TOKENS_FIELD_NUMBER: _ClassVar[int]
    text: str
    tokens: _containers.RepeatedCompositeFieldContainer[DependencyToken]
    def __init__(self, text: _Optional[str] = ..., tokens: _Optional[_Iterable[_Union[DependencyToken, _Mapping]]] = ...) -> None: ...

class ConvertRequest(_message.Message):
    __slots__ = ("sentences", "explain", "school", "phrases", "events", "punctuation")
    SENTENCES_FIELD_NUMBER: _ClassVar[int]
    EXPLAIN_FIELD_NUMBER: _ClassVar[int]
    SCHOOL_FIELD_NUMBER: _ClassVar[int]
    PHRASES_FIELD_NUMBER: _ClassVar[int]
    EVENTS_FIELD_NUMBER: _ClassVar[int]
    PUNCTUATION_FIELD_NUMBER: _ClassVar[int]
    sentences: _containers.RepeatedCompositeFieldContainer[DependencySentence]
    explain: bool
    school: bool
    phrases: bool
    events: bool
    punctuation: bool
    def __init__(self, sentences: _Optional[_Iterable[_Union[DependencySentence, _Mapping]]] = ..., explain: _Optional[bool] = ..., school: _Optional[bool] = ..., phrases: _Optional[bool] = ..., events: _Optional[bool] = ..., punctuation: _Optional[bool] = ...) -> None: ...

class ConvertResponse(_message.Message):
    __slots__ = ("results",)
    RESULTS_FIELD_NUMBER: _ClassVar[int]
    results: _containers.RepeatedCompositeFieldContainer[_sentence_pb2.Result]
    def __init__(self, results: _Optional[_Iterable[_Union[_sentence_pb2.Result, _Mapping]]] = ...) -> None: ...

class SubmitJobRequest(_message.Message):
    __slots__ = ("text", "sentences", "parser", "split", "explain", "idempotency_key", "school", "phrases", "events", "punctuation")
    TEXT_FIELD_NUMBER: _ClassVar[int]
    SENTENCES_FIELD_NUMBER: _ClassVar[int]
    PARSER_FIELD_NUMBER: _ClassVar[int]
    SPLIT_FIELD_NUMBER: _ClassVar[int]
    EXPLAIN_FIELD_NUMBER: _ClassVar[int]
    IDEMPOTENCY_KEY_FIELD_NUMBER: _ClassVar[int]
    SCHOOL_FIELD_NUMBER: _ClassVar[int]
    PHRASES_FIELD_NUMBER: _ClassVar[int]
    EVENTS_FIELD_NUMBER: _ClassVar[int]
    PUNCTUATION_FIELD_NUMBER: _ClassVar[int]
    text: str
    sentences: _containers.RepeatedCompositeFieldContainer[GivenSentence]
    parser: str
    split: Split
    explain: bool
    idempotency_key: str
    school: bool
    phrases: bool
    events: bool
    punctuation: bool
    def __init__(self, text: _Optional[str] = ..., sentences: _Optional[_Iterable[_Union[GivenSentence, _Mapping]]] = ..., parser: _Optional[str] = ..., split: _Optional[_Union[Split, str]] = ..., explain: _Optional[bool] = ..., idempotency_key: _Optional[str] = ..., school: _Optional[bool] = ..., phrases: _Optional[bool] = ..., events: _Optional[bool] = ..., punctuation: _Optional[bool] = ...) -> None: ...

class SubmitJobResponse(_message.Message):
    __slots__ = ("job_id",)
    JOB_ID_FIELD_NUMBER: _ClassVar[int]
    job_id: str
    def __init__(self, job_id: _Optional[str] = ...) -> None: ...

class GetJobRequest(_message.Message):
    __slots__ = ("job_id", "page_token", "wait_seconds")
    JOB_ID_FIELD_NUMBER: _ClassVar[int]
    PAGE_TOKEN_FIELD_NUMBER: _ClassVar[int]
    WAIT_SECONDS_FIELD_NUMBER: _ClassVar[int]
    job_id: str
    page_token: str
    wait_seconds: float
    def __init__(self, job_id: _Optional[str] = ..., page_token: _Optional[str] = ..., wait_seconds: _Optional[float] = ...) -> None: ...

class GetJobResponse(_message.Message):
    __slots__ = ("state", "results", "next_page_token", "result_count", "error", "done", "total")
    STATE_FIELD_NUMBER: _ClassVar[int]
    RESULTS_FIELD_NUMBER: _ClassVar[int]
    NEXT_PAGE_TOKEN_FIELD_NUMBER: _ClassVar[int]
    RESULT_COUNT_FIELD_NUMBER: _ClassVar[int]
    ERROR_FIELD_NUMBER: _ClassVar[int]
    DONE_FIELD_NUMBER: _ClassVar[int]
    TOTAL_FIELD_NUMBER: _ClassVar[int]
    state: JobState
    results: _containers.RepeatedCompositeFieldContainer[_sentence_pb2.Result]
    next_page_token: str
    result_count: int
    error: _sentence_pb2.Error
    done: int
    total: int
    def __init__(self, state: _Optional[_Union[JobState, str]] = ..., results: _Optional[_Iterable[_Union[_sentence_pb2.Result, _Mapping]]] = ..., next_page_token: _Optional[str] = ..., result_count: _Optional[int] = ..., error: _Optional[_Union[_sentence_pb2.Error, _Mapping]] = ..., done: _Optional[int] = ..., total: _Optional[int] = ...) -> None: ...

class CancelJobRequest(_message.Message):
    __slots__ = ("job_id",)
    JOB_ID_FIELD_NUMBER: _ClassVar[int]
    job_id: str
    def __init__(self, job_id: _Optional[str] = ...) -> None: ...

class CancelJobResponse(_message.Message):
    __slots__ = ()
    def __init__(self) -> None: ...

class ListParsersRequest(_message.Message):
    __slots__ = ()
    def __init__(self) -> None: ...

class ParserInfo(_message.Message):
    __slots__ = ("name", "state", "is_default")
    NAME_FIELD_NUMBER: _ClassVar[int]
    STATE_FIELD_NUMBER: _ClassVar[int]
    IS_DEFAULT_FIELD_NUMBER: _ClassVar[int]
    name: str
    state: ParserState
    is_default: bool
    def __init__(self, name: _Optional[str] = ..., state: _Optional[_Union[ParserState, str]] = ..., is_default: _Optional[bool] = ...) -> None: ...

class ListParsersResponse(_message.Message):
    __slots__ = ("parsers",)
    PARSERS_FIELD_NUMBER: _ClassVar[int]
    parsers: _containers.RepeatedCompositeFieldContainer[ParserInfo]
    def __init__(self, parsers: _Optional[_Iterable[_Union[ParserInfo, _Mapping]]] = ...) -> None: ...
