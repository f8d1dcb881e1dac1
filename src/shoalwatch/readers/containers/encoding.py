"""Which encoding a text file is in."""

import codecs
import re
from typing import IO

STRAY_BYTES = "shoalwatch-cp1252"
"""An error handler for the odd Windows letter pasted into a file in another encoding."""

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_WESTERN = ("cp1252", "mac_roman", "cp850")
_OTHERS = ["cp1251", "cp1253", "cp1256", "cp874", "gb18030", "cp932", "cp949", "big5"]
_ACCENT = "[áàâãäåçéèêëíîïñóôõöøúùûü]"
_NATURAL = re.compile(f"(?<=[a-z]){_ACCENT}|{_ACCENT}(?=[a-z])|[°º\xa0’µ]|–(?![a-z])", re.I)
_SAMPLE = 50_000


def _as_cp1252(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeDecodeError) or error.encoding.startswith(("utf-16", "utf-32")):
        raise error
    return error.object[error.start : error.end].decode("cp1252", "replace"), error.end


codecs.register_error(STRAY_BYTES, _as_cp1252)


def detect_encoding(stream: IO[bytes]) -> str:
    start = stream.read(4096)
    if marked := next((name for mark, name in _MARKS if start.startswith(mark)), None):
        return marked
    for name, high_bytes in (("utf-16-le", start[1::2]), ("utf-16-be", start[::2])):
        if high_bytes.count(0) > 0.7 * len(high_bytes) and start.count(0) < 0.6 * len(start):
            return name
    sample = _beyond_ascii(start, stream)
    as_utf8 = sample.decode("utf-8", "replace")
    broken = as_utf8.count("\ufffd")
    if broken <= sum(not c.isascii() for c in as_utf8) - broken:
        return "utf-8"
    return _code_page(sample)


def _beyond_ascii(block: bytes, stream: IO[bytes]) -> bytes:
    """The first fields that are not plain ASCII, however far down they come."""
    sample = b""
    block += stream.read(1 << 20)
    while block and len(sample) < _SAMPLE:
        if not block.isascii():
            sample += b" ".join(f for f in re.split(rb"[,;\t\r\n]", block) if not f.isascii())
        block = stream.read(1 << 20)
    return sample[:_SAMPLE]


def _code_page(sample: bytes) -> str:
    """Western text has its accents one or two at a time; other scripts come in runs."""
    in_runs = sum(map(len, re.findall(rb"[\x80-\xff]{3,}", sample)))
    if 2 * in_runs > sum(byte > 127 for byte in sample):
        from charset_normalizer import from_bytes

        if best := from_bytes(sample, cp_isolation=_OTHERS).best():
            return best.encoding
    return max(_WESTERN, key=lambda name: len(_NATURAL.findall(sample.decode(name, "replace"))))
