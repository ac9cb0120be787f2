"""Gets an encoder's files from the Hugging Face Hub or from a folder, and checks them."""

import hashlib
from collections.abc import Callable, Mapping
from pathlib import Path

from sostav.errors import InputError, SostavError
from sostav_accurate.pretrained import FILES

Report = Callable[[str], None]
_OFFLINE = f"or copy {', '.join(FILES)} to a folder and name it (--from, or --encoder in training)"


def _checksum(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def fetch(
    encoder: str, wanted: Mapping[str, str] | None = None, *, report: Report
) -> tuple[Path, dict[str, str]]:
    """The folder that has the files of `encoder`, which is a name or a folder, and the SHA-256 of each."""
    folder = Path(encoder).expanduser()
    if folder.is_dir() or encoder.startswith(("/", ".", "~")):
        return folder, {name: _local(folder / name, wanted) for name in FILES}
    fetched = {name: _downloaded(encoder, name, wanted, report) for name in FILES}
    return fetched[FILES[0]][0].parent, {name: checksum for name, (_, checksum) in fetched.items()}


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


def _downloaded(
    encoder: str, name: str, wanted: Mapping[str, str] | None, report: Report
) -> tuple[Path, str]:
    """The Hub's client resumes a broken download, and locks the file against another."""
    from huggingface_hub import hf_hub_download
    from huggingface_hub.errors import LocalEntryNotFoundError

    for again in (False, True):
        try:
            path = Path(hf_hub_download(encoder, name, force_download=again))
        except LocalEntryNotFoundError:
            raise SostavError(
                f"cannot reach the Hugging Face Hub for {encoder}; check the network, {_OFFLINE}"
            ) from None
        except Exception as error:  # the client's own, and those of its HTTP library
            cause = str(error).strip().partition("\n")[0]
            raise SostavError(
                f"cannot download {name} of {encoder}: {cause}; check the name, {_OFFLINE}"
            ) from None
        checksum = _checksum(path)
        if not wanted or checksum == wanted[name]:
            return path, checksum
        if not again:
            report(f"{name} is damaged; downloading it again")
    raise SostavError(
        f"{name} of {encoder} is not the file that the model was trained with (its SHA-256 is {checksum}); "
        "get that file, and name its folder with --from"
    )
