from google.protobuf.internal import containers as _containers
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from collections.abc import Iterable as _Iterable, Mapping as _Mapping
from typing import ClassVar as _ClassVar, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor

class SchoolAnalysis(_message.Message):
    __slots__ = ("traits", "scheme", "clauses", "words", "members", "combinations", "doubtful")
    TRAITS_FIELD_NUMBER: _ClassVar[int]
    SCHEME_FIELD_NUMBER: _ClassVar[int]
    CLAUSES_FIELD_NUMBER: _ClassVar[int]
    WORDS_FIELD_NUMBER: _ClassVar[int]
    MEMBERS_FIELD_NUMBER: _ClassVar[int]
    COMBINATIONS_FIELD_NUMBER: _ClassVar[int]
    DOUBTFUL_FIELD_NUMBER: _ClassVar[int]
    traits: _containers.RepeatedScalarFieldContainer[str]
    scheme: str
    clauses: _containers.RepeatedCompositeFieldContainer[SchoolClause]
    words: _containers.RepeatedCompositeFieldContainer[SchoolWord]
    members: _containers.RepeatedCompositeFieldContainer[SchoolMember]
    combinations: _containers.RepeatedCompositeFieldContainer[SchoolCombination]
    doubtful: bool
    def __init__(self, traits: _Optional[_Iterable[str]] = ..., scheme: _Optional[str] = ..., clauses: _Optional[_Iterable[_Union[SchoolClause, _Mapping]]] = ..., words: _Optional[_Iterable[_Union[SchoolWord, _Mapping]]] = ..., members: _Optional[_Iterable[_Union[SchoolMember, _Mapping]]] = ..., combinations: _Optional[_Iterable[_Union[SchoolCombination, _Mapping]]] = ..., doubtful: _Optional[bool] = ...) -> None: ...

class SchoolClause(_message.Message):
    __slots__ = ("number", "first", "last", "subject", "predicate", "base", "traits", "predicate_kinds", "parent", "question", "rules", "omitted", "restored")
    NUMBER_FIELD_NUMBER: _ClassVar[int]
    FIRST_FIELD_NUMBER: _ClassVar[int]
    LAST_FIELD_NUMBER: _ClassVar[int]
    SUBJECT_FIELD_NUMBER: _ClassVar[int]
    PREDICATE_FIELD_NUMBER: _ClassVar[int]
    BASE_FIELD_NUMBER: _ClassVar[int]
    TRAITS_FIELD_NUMBER: _ClassVar[int]
    PREDICATE_KINDS_FIELD_NUMBER: _ClassVar[int]
    PARENT_FIELD_NUMBER: _ClassVar[int]
    QUESTION_FIELD_NUMBER: _ClassVar[int]
    RULES_FIELD_NUMBER: _ClassVar[int]
    OMITTED_FIELD_NUMBER: _ClassVar[int]
    RESTORED_FIELD_NUMBER: _ClassVar[int]
    number: int
    first: int
    last: int
    subject: _containers.RepeatedScalarFieldContainer[int]
    predicate: _containers.RepeatedScalarFieldContainer[int]
    base: str
    traits: _containers.RepeatedScalarFieldContainer[str]
    predicate_kinds: _containers.RepeatedScalarFieldContainer[str]
    parent: int
    question: str
    rules: _containers.RepeatedScalarFieldContainer[str]
    omitted: _containers.RepeatedScalarFieldContainer[str]
    restored: _containers.RepeatedScalarFieldContainer[int]
    def __init__(self, number: _Optional[int] = ..., first: _Optional[int] = ..., last: _Optional[int] = ..., subject: _Optional[_Iterable[int]] = ..., predicate: _Optional[_Iterable[int]] = ..., base: _Optional[str] = ..., traits: _Optional[_Iterable[str]] = ..., predicate_kinds: _Optional[_Iterable[str]] = ..., parent: _Optional[int] = ..., question: _Optional[str] = ..., rules: _Optional[_Iterable[str]] = ..., omitted: _Optional[_Iterable[str]] = ..., restored: _Optional[_Iterable[int]] = ...) -> None: ...

class SchoolWord(_message.Message):
    __slots__ = ("id", "speech_part", "member", "kind", "also", "question", "head", "outsider", "clause", "doubtful", "rule")
    ID_FIELD_NUMBER: _ClassVar[int]
    SPEECH_PART_FIELD_NUMBER: _ClassVar[int]
    MEMBER_FIELD_NUMBER: _ClassVar[int]
    KIND_FIELD_NUMBER: _ClassVar[int]
    ALSO_FIELD_NUMBER: _ClassVar[int]
    QUESTION_FIELD_NUMBER: _ClassVar[int]
    HEAD_FIELD_NUMBER: _ClassVar[int]
    OUTSIDER_FIELD_NUMBER: _ClassVar[int]
    CLAUSE_FIELD_NUMBER: _ClassVar[int]
    DOUBTFUL_FIELD_NUMBER: _ClassVar[int]
    RULE_FIELD_NUMBER: _ClassVar[int]
    id: int
    speech_part: str
    member: str
    kind: str
    also: str
    question: str
    head: int
    outsider: str
    clause: int
    doubtful: bool
    rule: str
    def __init__(self, id: _Optional[int] = ..., speech_part: _Optional[str] = ..., member: _Optional[str] = ..., kind: _Optional[str] = ..., also: _Optional[str] = ..., question: _Optional[str] = ..., head: _Optional[int] = ..., outsider: _Optional[str] = ..., clause: _Optional[int] = ..., doubtful: _Optional[bool] = ..., rule: _Optional[str] = ...) -> None: ...

class SchoolMember(_message.Message):
    __slots__ = ("role", "words", "main", "text", "kind", "also", "question", "head", "detached", "rule", "construction")
    ROLE_FIELD_NUMBER: _ClassVar[int]
    WORDS_FIELD_NUMBER: _ClassVar[int]
    MAIN_FIELD_NUMBER: _ClassVar[int]
    TEXT_FIELD_NUMBER: _ClassVar[int]
    KIND_FIELD_NUMBER: _ClassVar[int]
    ALSO_FIELD_NUMBER: _ClassVar[int]
    QUESTION_FIELD_NUMBER: _ClassVar[int]
    HEAD_FIELD_NUMBER: _ClassVar[int]
    DETACHED_FIELD_NUMBER: _ClassVar[int]
    RULE_FIELD_NUMBER: _ClassVar[int]
    CONSTRUCTION_FIELD_NUMBER: _ClassVar[int]
    role: str
    words: _containers.RepeatedScalarFieldContainer[int]
    main: int
    text: str
    kind: str
    also: str
    question: str
    head: int
    detached: bool
    rule: str
    construction: str
    def __init__(self, role: _Optional[str] = ..., words: _Optional[_Iterable[int]] = ..., main: _Optional[int] = ..., text: _Optional[str] = ..., kind: _Optional[str] = ..., also: _Optional[str] = ..., question: _Optional[str] = ..., head: _Optional[int] = ..., detached: _Optional[bool] = ..., rule: _Optional[str] = ..., construction: _Optional[str] = ...) -> None: ...

class SchoolCombination(_message.Message):
    __slots__ = ("head", "dependent", "text", "link", "question")
    HEAD_FIELD_NUMBER: _ClassVar[int]
    DEPENDENT_FIELD_NUMBER: _ClassVar[int]
    TEXT_FIELD_NUMBER: _ClassVar[int]
    LINK_FIELD_NUMBER: _ClassVar[int]
    QUESTION_FIELD_NUMBER: _ClassVar[int]
    head: int
    dependent: int
    text: str
    link: str
    question: str
    def __init__(self, head: _Optional[int] = ..., dependent: _Optional[int] = ..., text: _Optional[str] = ..., link: _Optional[str] = ..., question: _Optional[str] = ...) -> None: ...
