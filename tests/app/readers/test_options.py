import argparse
import shlex
from dataclasses import fields

import pytest

from nmf2app.cli.reading import add_reading_flags, reading_options
from nmf2app.readers import ReadOptions
from nmf2app.readers.options import as_flags, changed

EVERYTHING = ReadOptions(
    member="a/b.csv",
    sheet="My data",
    variable="X",
    frame=2,
    full_size=True,
    band_axis="time",
    bits=12,
    encoding="cp1250",
    delimiter="tab",
    decimal="comma",
    skip_rows=0,
    header=False,
    corner=True,
    label_columns=0,
    layout="long",
    undirected=True,
    keep_totals=True,
    row_roles={"a=b": "ignored"},
    column_roles=("-x=label", "y z=annotation"),
    row_annotations="my sites.csv",
    column_annotations="traits",
    drop_rows=("a, b", "-1 to 0", "-x"),
    drop_columns=("it's",),
    keep_rows="-5:",
    keep_columns="415:690.5",
    missing="drop-rows",
    negative="clip",
    row_shape="4x3F",
    column_shape="2x5",
    transpose=True,
    absorbance=True,
    sqrt=True,
    log1p=True,
    normalise="rows",
)


def from_flags(flags):
    return from_arguments(shlex.split(flags))


def from_arguments(arguments):
    parser = argparse.ArgumentParser()
    add_reading_flags(parser)
    return reading_options(parser.parse_args(arguments))


def test_every_option_has_the_flag_that_messages_name():
    names = {field.name for field in fields(ReadOptions)}
    assert {*changed(EVERYTHING), "directed", "stack"} == names
    assert from_flags("--directed --stack") == ReadOptions(directed=True, stack=True)
    assert (
        from_flags(as_flags(changed(EVERYTHING)))
        == EVERYTHING
        == ReadOptions(**changed(EVERYTHING))
    )


def test_no_flags_change_nothing():
    assert changed(from_flags("")) == {}


@pytest.mark.parametrize("wrong", [{"missing": "guess"}, {"skip_rows": -1}])
def test_wrong_options(wrong):
    with pytest.raises(ValueError, match=next(iter(wrong))):
        ReadOptions(**wrong)
