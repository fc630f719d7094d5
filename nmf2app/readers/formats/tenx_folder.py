"""A 10x Genomics folder: a MatrixMarket file, with the features and barcodes that name it."""

import io
import zipfile

from nmf2app.readers.formats import matrix_market
from nmf2app.readers.opening.unpacking import inflate
from nmf2app.readers.plan import Parsed, Plan
from nmf2app.readers.problems import ReadError
from nmf2app.text import count, size


def read(data: bytes, plan: Plan) -> Parsed:
    """Read the three 10x files from the zip that `unpack` has made, under their usual names."""
    archive = zipfile.ZipFile(io.BytesIO(data))

    def lines(name: str) -> list[list[str]]:
        text = inflate(archive.read(name)).decode("utf-8-sig", "replace")
        return [line.split("\t") for line in text.splitlines() if line.strip()]

    plan.remark("format", name="a 10x folder, with features as rows")
    values = matrix_market.read(inflate(archive.read("matrix.mtx")), plan).values
    features, barcodes = lines("features.tsv"), [line[0] for line in lines("barcodes.tsv")]
    if values.shape != (len(features), len(barcodes)):
        raise ReadError(
            f"The matrix is {size(values.shape)}, but the folder lists "
            f"{count(len(features), 'feature')} and {count(len(barcodes), 'barcode')}. "
            "Check that the three files come from one run and have no header lines."
        )
    # A feature has an id, and then perhaps a name and a type.
    ids, *others = (list(column) for column in zip(*features, strict=False))
    about = dict(zip(("id", "feature type"), [ids, *others[1:]], strict=False)) if others else {}
    return Parsed(values, others[0] if others else ids, barcodes, about)
