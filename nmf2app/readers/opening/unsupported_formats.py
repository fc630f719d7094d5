"""Formats that are known but not read. Each is refused by name, with a way to convert it."""

import re

from nmf2app.readers.problems import ReadError

BIOM = (
    "This is a BIOM table; it is not read. Convert it with "
    "“biom convert -i table.biom -o table.tsv --to-tsv”."
)
_IMAGE = "This is an image of a kind that is not read. Save it as PNG, JPEG or TIFF."
_LIBSVM = (
    "This is a LIBSVM (svmlight) file; it is not read. Convert it in Python: "
    "scipy.sparse.save_npz('data.npz', sklearn.datasets.load_svmlight_file(file)[0])."
)
_SAMPLE_BYTES = 2**12


def _convert(what: str, how: str = "Save the matrix as CSV or .npz") -> str:
    return f"This is {what}; it is not read. {how}."


def _with_pandas(what: str, function: str) -> str:
    return _convert(what, f"Convert it in Python: pandas.{function}(file).to_csv('table.csv')")


def _spectrum(what: str, how: str) -> str:
    return _convert(what, f"Export each spectrum as text, {how}, and stack those files (--stack)")


_SPC = _spectrum("a Galactic SPC spectrum", "as ASCII XY from GRAMS or the instrument's program")

# Each pattern matches the start of a file.
_SIGNATURES = {
    rb"\x80[\x02-\x05]": _convert("a pickle, which could run any code"),
    rb"GIF8[79]a|BM.{4}\0\0\0\0|RIFF.{4}WEBP": _IMAGE,
    rb".{4}ftyp(hei[cx]|mif1|avif)|.{128}DICM|(<\?xml[^>]*>\s*)?<svg": _IMAGE,
    rb"P[1-6](\s|#[^\n]*\n)*[\r\n](\s|#[^\n]*\n)*\d+\s+\d+\s|P[456] \d+ \d+\s|P7\nWIDTH": _IMAGE,
    rb"P[23] \d+ \d+ (255|65535)\s": _IMAGE,
    rb"\s*\{.*(Biological Observation Matrix|biom-format\.org|\"matrix_element_type\")": BIOM,
    rb"(#[^\n]*\n)*([-+\d.,eE]*\r?\n)*[-+\d.,eE]*( +qid:\d+)?([ \t]+\d+:[-+\d.eE]+)+"
    rb"[ \t]*(#[^\n]*)?(\r?\n|[ \t]*\d*:?\Z)": _LIBSVM,
    rb"\$FL[23]": _with_pandas("an SPSS file", "read_spss"),
    rb"<stata_dta>": _with_pandas("a Stata file", "read_stata"),
    rb"\0{12}\xc2\xea\x81\x60|HEADER RECORD\*{7}": _with_pandas("a SAS file", "read_sas"),
    rb"ARROW1\0|FEA1": _with_pandas("a Feather file", "read_feather"),
    rb"SQLite format 3": _convert("an SQLite database", "Export one table as CSV"),
    rb"CDF[\x01\x02\x05]": _convert("a NetCDF file"),
    rb"7z\xbc\xaf|Rar!\x1a|\x28\xb5\x2f\xfd": _convert(
        "a 7z, RAR or zstd archive", "Unpack it first"
    ),
    rb"\s*##TITLE\s*=.*##JCAMP": _spectrum(
        "a JCAMP-DX spectrum", "as CSV from the instrument's program"
    ),
    rb"\n\n\xfe\xfe": _spectrum("a Bruker OPUS spectrum", "as a Data Point Table (.dpt) in OPUS"),
    rb"Spectral (Data|Exte) File": _spectrum(
        "a Thermo OMNIC spectrum", "with Save As and the type CSV in OMNIC"
    ),
    rb"%PDF": _convert("a PDF document"),
    rb"(<\?xml[^>]*>\s*)?<gexf": _convert("a GEXF network", "Export it from Gephi as GraphML"),
    rb"\s*<(!DOCTYPE|!doctype|html|\?xml)": _convert("a web page or an XML document"),
}
_CLOCK = re.compile(rb"[ \t][0-2]?\d:[0-5]\d(?![\d.])")


def refuse_known(suffix: str, data: bytes) -> None:
    start = data[:_SAMPLE_BYTES].removeprefix(b"\xef\xbb\xbf")
    for signature, message in _SIGNATURES.items():
        # A table of times, such as "1 10:30", has the look of LIBSVM's index:value.
        is_times = message == _LIBSVM and len(_CLOCK.findall(start)) == start.count(b":")
        if re.match(signature, start, re.DOTALL) and not is_times:
            raise ReadError(message)
    if suffix == ".spc" and start[1:2] in (b"K", b"L", b"M") and b"\0" in start:  # its version
        raise ReadError(_SPC)
    if suffix in (".libsvm", ".svmlight"):
        raise ReadError(_LIBSVM)
