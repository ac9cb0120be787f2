from google.protobuf.internal import containers as _containers
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from collections.abc import Iterable as _Iterable, Mapping as _Mapping
from typing import ClassVar as _ClassVar, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor

class Punctuation(_message.Message):
    __slots__ = ("marks", "problems", "corrected", "absences")
    MARKS_FIELD_NUMBER: _ClassVar[int]
    PROBLEMS_FIELD_NUMBER: _ClassVar[int]
    CORRECTED_FIELD_NUMBER: _ClassVar[int]
    ABSENCES_FIELD_NUMBER: _ClassVar[int]
    marks: _containers.RepeatedCompositeFieldContainer[Mark]
    problems: _containers.RepeatedCompositeFieldContainer[PunctuationProblem]
    corrected: str
    absences: _containers.RepeatedCompositeFieldContainer[AbsentComma]
    def __init__(self, marks: _Optional[_Iterable[_Union[Mark, _Mapping]]] = ..., problems: _Optional[_Iterable[_Union[PunctuationProblem, _Mapping]]] = ..., corrected: _Optional[str] = ..., absences: _Optional[_Iterable[_Union[AbsentComma, _Mapping]]] = ...) -> None: ...

class Mark(_message.Message):
    __slots__ = ("start", "mark", "rules", "explanation", "pairs", "relation", "optional")
    START_FIELD_NUMBER: _ClassVar[int]
    MARK_FIELD_NUMBER: _ClassVar[int]
    RULES_FIELD_NUMBER: _ClassVar[int]
    EXPLANATION_FIELD_NUMBER: _ClassVar[int]
    PAIRS_FIELD_NUMBER: _ClassVar[int]
    RELATION_FIELD_NUMBER: _ClassVar[int]
    OPTIONAL_FIELD_NUMBER: _ClassVar[int]
    start: int
    mark: str
    rules: _containers.RepeatedScalarFieldContainer[str]
    explanation: str
    pairs: _containers.RepeatedScalarFieldContainer[int]
    relation: str
    optional: bool
    def __init__(self, start: _Optional[int] = ..., mark: _Optional[str] = ..., rules: _Optional[_Iterable[str]] = ..., explanation: _Optional[str] = ..., pairs: _Optional[_Iterable[int]] = ..., relation: _Optional[str] = ..., optional: _Optional[bool] = ...) -> None: ...

class AbsentComma(_message.Message):
    __slots__ = ("start", "rules", "explanation")
    START_FIELD_NUMBER: _ClassVar[int]
    RULES_FIELD_NUMBER: _ClassVar[int]
    EXPLANATION_FIELD_NUMBER: _ClassVar[int]
    start: int
    rules: _containers.RepeatedScalarFieldContainer[str]
    explanation: str
    def __init__(self, start: _Optional[int] = ..., rules: _Optional[_Iterable[str]] = ..., explanation: _Optional[str] = ...) -> None: ...

class PunctuationProblem(_message.Message):
    __slots__ = ("kind", "start", "mark", "rules", "explanation", "confidence")
    KIND_FIELD_NUMBER: _ClassVar[int]
    START_FIELD_NUMBER: _ClassVar[int]
    MARK_FIELD_NUMBER: _ClassVar[int]
    RULES_FIELD_NUMBER: _ClassVar[int]
    EXPLANATION_FIELD_NUMBER: _ClassVar[int]
    CONFIDENCE_FIELD_NUMBER: _ClassVar[int]
    kind: str
    start: int
    mark: str
    rules: _containers.RepeatedScalarFieldContainer[str]
    explanation: str
    confidence: float
    def __init__(self, kind: _Optional[str] = ..., start: _Optional[int] = ..., mark: _Optional[str] = ..., rules: _Optional[_Iterable[str]] = ..., explanation: _Optional[str] = ..., confidence: _Optional[float] = ...) -> None: ...
