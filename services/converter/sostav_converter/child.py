"""What a child of the worker runs.

On Linux a child is forked. On macOS it is a fresh interpreter, which has nothing of its parent but the
environment and this module.
"""

from functools import cache

from billiard.util import get_logger
from celery import current_app, shared_task, signals

from sostav.dependency.tree import DependencyTree
from sostav.errors import SostavError
from sostav.serving import queue
from sostav.serving.logs import set_up_logs
from sostav.serving.settings import Settings
from sostav.text.segment import from_words
from sostav.wire.messages import add_parsed, write_tree
from sostav.wire.v1.queue_pb2 import Batch
from sostav_converter.grammar import convert_batch
from sostav_converter.task import Converter


@cache
def _converter() -> Converter:
    return Converter(Settings.read())


def _convert(payload: bytes) -> None:
    _converter().run(payload)


def _set_up_logs(**_: object) -> None:
    set_up_logs("converter", Settings.read())
    get_logger().propagate = True  # or the pool reports the death of a child past them


shared_task(name=queue.TASK)(_convert)
signals.setup_logging.connect(_set_up_logs)  # or Celery installs its own handlers


def prepare() -> None:
    """Convert a sentence, which loads the grammar's word lists. Forked children share them with their parent."""
    _converter()
    tree = DependencyTree.repaired(
        lemmas=["кошка", "спать"],
        upos=["NOUN", "VERB"],
        feats=["Case=Nom", "VerbForm=Fin"],
        heads=[2, 0],
        deprels=["nsubj", "root"],
    )
    batch = Batch()
    add_parsed(batch, from_words(["Кошка", "спит"], None), write_tree(tree))
    if convert_batch(batch)[0].results[0].HasField("error"):
        raise SostavError("the grammar failed on a trial sentence; install Sostav again")


def try_out() -> None:
    """Raises if this child could not take a batch."""
    if queue.TASK not in current_app.tasks:
        raise SostavError("the child does not know the converter's task; report it")
    prepare()
