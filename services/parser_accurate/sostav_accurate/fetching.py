"""Gets an encoder's files from the Hugging Face Hub or from a folder, and checks them."""

import hashlib
from collections.abc import Callable, Mapping
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from sostav.errors import InputError, SostavError
from sostav_accurate.layout import REVISIONS
from sostav_accurate.pretrained import FILES

Report = Callable[[str], None]
_OFFLINE = f"or copy {', '.join(FILES)} to a folder and name it (--from, or --encoder in training)"


class _NotServedError(SostavError):
    pass


def _checksum(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


class Fetched(NamedTuple):
    folder: Path
    checksums: dict[str, str]  # the SHA-256 of each file
    revision: str | None = None  # on the Hub


def fetch(
    encoder: str, wanted: Mapping[str, str] | None = None, revision: str | None = None, *, report: Report
) -> Fetched:
    """`encoder` is a name or a folder. A mirror may serve only `main`, which will do if its files are the same."""
    folder = Path(encoder).expanduser()
    if folder.is_dir() or encoder.startswith(("/", ".", "~")):
        return Fetched(folder, {name: _local(folder / name, wanted) for name in FILES})
    _clear_leftovers(encoder)
    if pinned := revision or REVISIONS.get(encoder):
        with suppress(_NotServedError):
            return _from_hub(encoder, pinned, wanted, report)
    return _from_hub(encoder, "main", wanted, report)


def _local(path: Path, wanted: Mapping[str, str] | None) -> str:
    try:
        checksum = _checksum(path)
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}; name a folder that has {', '.join(FILES)}") from None
    if wanted and checksum != wanted[path.name]:
        raise InputError(
            f"{path} is damaged, or is not the file that the model was trained with; copy it again"
        )
    return checksum


def _clear_leftovers(encoder: str) -> None:
    """The Hub's client leaves a temporary file when it is killed, and never reads it again."""
    from filelock import FileLock
    from huggingface_hub.constants import HF_HUB_CACHE

    own = f"models--{encoder.replace('/', '--')}"
    for path in Path(HF_HUB_CACHE, own, "blobs").glob("*.incomplete"):
        lock = Path(HF_HUB_CACHE, ".locks", own, f"{path.name.partition('.')[0]}.lock")
        with suppress(OSError), FileLock(lock, timeout=0):  # a download that is under way holds the lock
            path.unlink()


def _from_hub(encoder: str, revision: str, wanted: Mapping[str, str] | None, report: Report) -> Fetched:
    files = {name: _downloaded(encoder, revision, name, wanted, report) for name in FILES}
    folder = files[FILES[0]][0].parent
    return Fetched(folder, {name: checksum for name, (_, checksum) in files.items()}, folder.name)


def _downloaded(
    encoder: str, revision: str, name: str, wanted: Mapping[str, str] | None, report: Report
) -> tuple[Path, str]:
    """The Hub's client goes on after a broken connection, and locks the file against another download."""
    from huggingface_hub import hf_hub_download
    from huggingface_hub.errors import HfHubHTTPError, LocalEntryNotFoundError

    for again in (False, True):
        try:
            path = Path(hf_hub_download(encoder, name, revision=revision, force_download=again))
        except LocalEntryNotFoundError:
            raise _NotServedError(
                f"cannot reach the Hugging Face Hub for {encoder}; check the network, {_OFFLINE}"
            ) from None
        except Exception as error:  # the client's own, and those of its HTTP library
            cause = str(error).strip().partition("\n")[0]
            kind = _NotServedError if isinstance(error, HfHubHTTPError) else SostavError
            raise kind(f"cannot download {name} of {encoder}: {cause}; check the name, {_OFFLINE}") from None
        checksum = _checksum(path)
        if not wanted or checksum == wanted[name]:
            return path, checksum
        if not again:
            report(f"{name} is damaged; downloading it again")
    raise SostavError(
        f"{name} of {encoder} is not the file that the model was trained with (its SHA-256 is {checksum}); "
        "get that file, and name its folder with --from"
    )
