from google.protobuf.internal import containers as _containers
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from collections.abc import Iterable as _Iterable, Mapping as _Mapping
from typing import ClassVar as _ClassVar, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor

class Event(_message.Message):
    __slots__ = ("number", "predicate", "text", "head", "tokens", "negated", "modality", "passive", "restored", "arguments")
    NUMBER_FIELD_NUMBER: _ClassVar[int]
    PREDICATE_FIELD_NUMBER: _ClassVar[int]
    TEXT_FIELD_NUMBER: _ClassVar[int]
    HEAD_FIELD_NUMBER: _ClassVar[int]
    TOKENS_FIELD_NUMBER: _ClassVar[int]
    NEGATED_FIELD_NUMBER: _ClassVar[int]
    MODALITY_FIELD_NUMBER: _ClassVar[int]
    PASSIVE_FIELD_NUMBER: _ClassVar[int]
    RESTORED_FIELD_NUMBER: _ClassVar[int]
    ARGUMENTS_FIELD_NUMBER: _ClassVar[int]
    number: int
    predicate: str
    text: str
    head: int
    tokens: _containers.RepeatedScalarFieldContainer[int]
    negated: bool
    modality: str
    passive: bool
    restored: bool
    arguments: _containers.RepeatedCompositeFieldContainer[Argument]
    def __init__(self, number: _Optional[int] = ..., predicate: _Optional[str] = ..., text: _Optional[str] = ..., head: _Optional[int] = ..., tokens: _Optional[_Iterable[int]] = ..., negated: _Optional[bool] = ..., modality: _Optional[str] = ..., passive: _Optional[bool] = ..., restored: _Optional[bool] = ..., arguments: _Optional[_Iterable[_Union[Argument, _Mapping]]] = ...) -> None: ...

class Argument(_message.Message):
    __slots__ = ("role", "text", "normal_form", "head", "tokens", "start", "end", "restored", "event")
    ROLE_FIELD_NUMBER: _ClassVar[int]
    TEXT_FIELD_NUMBER: _ClassVar[int]
    NORMAL_FORM_FIELD_NUMBER: _ClassVar[int]
    HEAD_FIELD_NUMBER: _ClassVar[int]
    TOKENS_FIELD_NUMBER: _ClassVar[int]
    START_FIELD_NUMBER: _ClassVar[int]
    END_FIELD_NUMBER: _ClassVar[int]
    RESTORED_FIELD_NUMBER: _ClassVar[int]
    EVENT_FIELD_NUMBER: _ClassVar[int]
    role: str
    text: str
    normal_form: str
    head: int
    tokens: _containers.RepeatedScalarFieldContainer[int]
    start: int
    end: int
    restored: bool
    event: int
    def __init__(self, role: _Optional[str] = ..., text: _Optional[str] = ..., normal_form: _Optional[str] = ..., head: _Optional[int] = ..., tokens: _Optional[_Iterable[int]] = ..., start: _Optional[int] = ..., end: _Optional[int] = ..., restored: _Optional[bool] = ..., event: _Optional[int] = ...) -> None: ...
