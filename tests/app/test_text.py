import pytest

from nmf2app import text


@pytest.mark.parametrize(
    ("share", "said"),
    [(0, "0 %"), (4.5e-7, "0.000045 %"), (0.0052, "0.52 %"), (0.745, "74.5 %"), (20, "2,000 %")],
)
def test_a_share_reads_as_a_plain_percentage(share, said):
    assert text.percent(share) == said
