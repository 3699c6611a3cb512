"""The pictures of `boaga plot`."""

import os
import re
import tempfile
import zlib
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from . import _native
from ._description import Description
from ._errors import Error
from ._toml import Writer, is_list

# `from` cannot be a keyword.
_OPTIONS = {"start": "from", "end": "to"}


@dataclass(frozen=True, repr=False)
class Picture:
    """A picture, whose `svg` is its text. It shows itself in a notebook."""

    svg: str

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes it to a file, whose name should end in `.svg`."""
        Path(path).write_text(self.svg, encoding="utf-8")

    def __repr__(self) -> str:
        title = re.search("<title>(.*?)</title>", self.svg)
        return f"<Picture: {title[1]}>" if title else "<Picture>"

    def _repr_svg_(self) -> str:
        # Pictures on one web page would otherwise be clipped by each other's frames.
        return re.sub(r'( id="|"url\(#)', rf"\g<1>p{zlib.crc32(self.svg.encode()):x}-", self.svg)


def plot(kind: str, **settings: Any) -> Picture:
    """The picture `"net"` or `"graticule"` of `boaga plot`, whose options are the keywords."""
    return picture_of(None, kind, settings)


def picture_of(manifold: Description | None, kind: str, settings: dict[str, Any]) -> Picture:
    """Runs the command in a folder of its own."""
    if kind == "geojson":
        raise Error("geojson is no picture; Spheroid.cut_at_antimeridian gives its lines")
    arguments = [word for name, value in settings.items() for word in _option(name, value)]
    with tempfile.TemporaryDirectory() as folder:
        if manifold is not None:
            file = Path(folder, manifold._source.file_name).with_suffix(".toml")
            file.write_text(manifold.text, encoding="utf-8")
            arguments = [str(file), *(f"--set={name}={it!r}" for name, it in manifold._values), *arguments]
        output = Path(folder, "picture.svg")
        try:
            _native.attempt(["boaga", "plot", kind, *arguments, f"--output={output}"])
        except Error as error:
            cause = re.split(r"\n\n(?:Usage:|For more)", error.cause.replace(folder + os.sep, ""))[0]
            raise Error(re.sub(r"(?<![\w-])--([a-z][a-z-]*)", _keyword, cause)) from None
        return Picture(output.read_text(encoding="utf-8"))


def _keyword(option: re.Match[str]) -> str:
    return next((name for name, it in _OPTIONS.items() if it == option[1]), option[1].replace("-", "_"))


def _option(name: str, value: Any) -> list[str]:
    option = "--" + _OPTIONS.get(name, name).rstrip("_").replace("_", "-")
    value = value.tolist() if hasattr(value, "tolist") else value
    if value is None or isinstance(value, bool):
        return [option] if value else []
    parts = list(value) if is_list(value) else [value]
    if any(map(is_list, parts)):
        return [word for part in parts for word in _option(name, part)]
    words = list(map(_word, parts))
    if name in ("until", "set"):
        return [f"{option}={word}" for word in words]
    return [option, *words] if name == "axes" else [f"{option}={','.join(words)}"]


def _word(value: Any) -> str:
    # The command takes SymPy's π/2 as a number, but not as a formula.
    is_constant = getattr(value, "is_number", False) and not value.is_Integer
    return Writer().formula(float(value) if is_constant else value)
