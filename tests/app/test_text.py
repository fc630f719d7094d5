import csv
import io

import pytest

from nmf2app import text
from nmf2app.exports.tables import csv_of


@pytest.mark.parametrize(
    ("share", "said"),
    [(0, "0 %"), (4.5e-7, "0.000045 %"), (0.0052, "0.52 %"), (0.745, "74.5 %"), (20, "2,000 %")],
)
def test_a_share_reads_as_a_plain_percentage(share, said):
    assert text.percent(share) == said


@pytest.mark.parametrize("delimiter", ",;\t")
@pytest.mark.parametrize("label", ["=2+2", "a;=2+2", 'a;"=2+2"', "a; +1;@b", "a\t-b", "a;b\n=1"])
def test_no_cell_is_a_formula_wherever_a_spreadsheet_splits_the_line(label, delimiter):
    written = csv_of([["first", label, 1.5], [label, "last"]]).decode("utf-8-sig")
    cells = [
        cell for line in csv.reader(io.StringIO(written), delimiter=delimiter) for cell in line
    ]
    assert not [cell for cell in cells if cell.lstrip().startswith(tuple("=+-@"))]


@pytest.mark.parametrize("label", ["-3.5", "Bacteria;Firmicutes", "a-b=c", "x, -y"])
def test_a_label_that_is_no_formula_stays_as_it_is(label):
    assert text.spreadsheet_text(label) == label
