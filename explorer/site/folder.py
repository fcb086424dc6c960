"""Writes the site into a folder without harming files that are not ours.

A manifest in the folder lists what was written, with checksums. Only a file that still matches it is ever replaced
or removed.
"""

import hashlib
import json
import os
from collections.abc import Iterable, Mapping
from pathlib import Path

from explorer.atomic import write_atomically

MANIFEST = ".spanner-site.json"
_VERSION = 1


def _checksum(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


class Folder:
    def __init__(self, path: Path) -> None:
        self._path = path
        self._written: dict[str, list[str]] = {}
        if path.exists() and not path.is_dir():
            raise ValueError(f"{path} is a file. The site needs a folder.")
        if os.path.lexists(path / MANIFEST):
            try:
                manifest = json.loads((path / MANIFEST).read_bytes())
                self._written = {_VERSION: dict(manifest["files"])}[manifest["version"]]
            except (ValueError, KeyError, TypeError):
                raise ValueError(
                    f"{path / MANIFEST} is not a list that this version wrote. Choose another folder."
                ) from None

    def _is_ours(self, name: str) -> bool:
        path = self._path / name
        plain = path.is_file() and path.resolve() == self._path.resolve() / name
        return plain and _checksum(path.read_bytes()) in self._written.get(name, ())

    def check(self, names: Iterable[str]) -> None:
        """Raises if writing any of these files would overwrite one that is not ours."""
        for name in names:
            if os.path.lexists(self._path / name) and not self._is_ours(name):
                raise ValueError(
                    f"{self._path / name} is not as this command wrote it, and would be lost. "
                    "Move it, or choose another folder. Nothing was written."
                )

    def write(self, files: Mapping[str, str | bytes]) -> None:
        """Writes these files, and removes ours that are no longer among them."""
        self.check(files)
        stale = [name for name in self._written if name not in files and self._is_ours(name)]
        contents = {
            name: each.encode(errors="replace") if isinstance(each, str) else each
            for name, each in files.items()
        }
        new = {name: [_checksum(content)] for name, content in contents.items()}
        # Until all are written, a file may be the old one or the new, and a second try must know both.
        self._record(
            {name: self._written.get(name, []) + new.get(name, []) for name in {*self._written, *new}}
        )
        for name, content in contents.items():
            (self._path / name).parent.mkdir(parents=True, exist_ok=True)
            write_atomically(self._path / name, content)
        for name in stale:
            (self._path / name).unlink()
        self._record(new)

    def _record(self, files: dict[str, list[str]]) -> None:
        self._path.mkdir(parents=True, exist_ok=True)
        write_atomically(
            self._path / MANIFEST, json.dumps({"version": _VERSION, "files": files}, indent=1).encode()
        )
