"""The one place where bytes become text, and text becomes numbered lines."""

import codecs
import gzip
import io
import re
import zlib
from collections.abc import Iterator
from contextlib import suppress
from itertools import chain
from pathlib import Path

from explorer.graph.limits import MOST_BYTES, MOST_LINES
from explorer.readers.guesses import guess
from explorer.readers.reading import Reading, Unreadable, option
from explorer.readers.unsupported import refuse_binary

# UTF-32's little-endian mark begins with UTF-16's, so it comes first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_DECLARED = re.compile(rb"""\s*<\?xml[^>]*encoding\s*=\s*["']([\w.-]+)""", re.IGNORECASE)
# Every release starts its CSV so, and quotes all text.
OUR_HEADER = '"source","target","weight","fate"'
_NO_QUOTED_RETURN = re.compile(r'(?:[^"]*+"[^"\r]*+")*+[^"]*+')
_BLOCK = 2**17
_WORD = re.compile(r'"([^"]*)"|(\S+)')


def load(path: Path) -> bytes:
    check_length(path.stat().st_size)
    with path.open("rb") as file:
        return file.read(MOST_BYTES + 1)


def beside(reading: Reading, *suffixes: str) -> tuple[str, bytes] | None:
    """The name and content of a file that differs only in its extension, on disk or in the same upload."""
    stem = Path(re.sub(r"(?i)\.gz$", "", reading.name)).stem
    for name in (stem + case(suffix) for suffix in suffixes for case in (str.lower, str.upper)):
        if reading.path and reading.path.with_name(name).is_file():
            return name, load(reading.path.with_name(name))
        if name in reading.beside:
            return name, reading.beside[name]
    return None


def decode(content: bytes, reading: Reading) -> str:
    """The text of a file, plain or gzipped, with every line ending as a line feed."""
    if content.startswith(b"\x1f\x8b"):
        try:
            content = gzip.GzipFile(fileobj=io.BytesIO(content)).read(MOST_BYTES + 1)
        except (OSError, EOFError, zlib.error):
            raise Unreadable("the gzip archive is damaged or cut off.") from None
    check_length(len(content))
    refuse_binary(content)
    text = _characters(content, reading)
    if "\0" in text:
        raise Unreadable(f"this is not text. If it is, name its encoding, as in {option(encoding='utf-16')}.")
    # Joined files carry byte-order marks in the middle, and DOS tools end a file with Ctrl-Z.
    text = text.replace("\ufeff", "").rstrip("\x1a")
    if text.startswith(OUR_HEADER) and not _NO_QUOTED_RETURN.fullmatch(text):
        # There a carriage return between quotation marks is part of a name.
        text = re.sub(r'("[^"]*"?)|\r\n?', lambda found: found[1] or "\n", text)
    elif "\r" in text:
        text = text.replace("\r\n", "\n").replace("\r", "\n")
    if not text or text.isspace():
        raise Unreadable("the file is empty.")
    if len(text) > MOST_LINES and text.count("\n") > MOST_LINES:
        raise Unreadable(f"the file is past the limit of {MOST_LINES:,} lines. Use a part of it.")
    return text


def blocks_of(text: str, start: int, end: int) -> Iterator[str]:
    """Runs of whole lines, so that a large file is never split all at once."""
    while (stop := text.find("\n", start + _BLOCK, end)) >= 0:
        yield text[start:stop]
        start = stop + 1
    yield text[start:end]


def every_line(text: str) -> Iterator[str]:
    return chain.from_iterable(block.split("\n") for block in blocks_of(text, 0, len(text)))


def lines_of(text: str, comments: tuple[str, ...] = ("#", "%")) -> Iterator[tuple[int, str]]:
    """The line number and the trimmed text of each line that is neither blank nor a comment."""
    for number, line in enumerate(every_line(text), 1):
        line = line.strip()
        if line and not line.startswith(comments):
            yield number, line


def last_line(text: str) -> int:
    """The number of the last line that is not blank, for messages about a file that ends too soon."""
    return text.rstrip().count("\n") + 1


def words_of(line: str, number: int) -> list[str]:
    """Split at white space, except between double quotes."""
    if '"' not in line:
        return line.split()
    words = _WORD.findall(line)
    if any(bare.startswith('"') for _, bare in words):
        raise Unreadable("a quotation mark is never closed.", number)
    return [quoted or bare for quoted, bare in words]


def check_length(length: int) -> None:
    if length > MOST_BYTES:
        raise Unreadable(f"the file is past the limit of {MOST_BYTES // 10**6} MB. Use a part of it.")


def _characters(content: bytes, reading: Reading) -> str:
    """Decode by the byte-order mark, the user's hint, or the content's own signs; else as UTF-8 or Windows-1252."""
    marked = next((name for mark, name in _MARKS if content.startswith(mark)), None)
    encoding = marked or reading.encoding or _evident_encoding(content)
    try:
        return content.decode(encoding or "utf-8")
    except LookupError:
        raise Unreadable(f"the file declares an unknown encoding, {encoding!r}.", 1) from None
    except UnicodeDecodeError as error:
        line = content[: error.start].decode(encoding or "utf-8", "replace").count("\n") + 1
    remedy = f"name the encoding, as in {option(encoding='cp1250')}"
    # A file with other text in valid UTF-8 is damaged, not in a code page.
    if encoding is None and content.decode("utf-8", "ignore").isascii():
        with suppress(UnicodeDecodeError):
            text = content.decode("cp1252")
            assumed = f"Line {line} is not UTF-8, so names are taken to be in Windows-1252."
            guess(reading, assumed, encoding=["cp1252", "cp1250", "cp1251"])
            return text
    raise Unreadable(f"the text is not valid {encoding or 'UTF-8'}. Unless it is damaged, {remedy}.", line)


def _evident_encoding(content: bytes) -> str | None:
    """The encoding that the first bytes show: UTF-16 by its zero bytes, or the one that an XML declaration names."""
    start = content[:400]
    for zeros, name in ((start[1::2], "utf-16-le"), (start[::2], "utf-16-be")):
        if zeros.count(0) > len(start) / 4:
            return name
    declared = _DECLARED.match(start)
    # A declaration that is legible as ASCII is not in UTF-16, whatever it says.
    if declared and not declared[1].lower().startswith(b"utf"):
        return declared[1].decode()
    return None
