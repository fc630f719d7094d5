import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from nmf2app.short_labels import abbreviations, shorten

FAMILY = "k__Bacteria; p__Firmicutes; c__Bacilli; o__Lactobacillales; f__Lactobacillaceae"
GENUS = f"{FAMILY}; g__Lactobacillus"
PIECES = [
    *"ab1;/ _-(…",
    "g__",
    "; ",
    "Lactobacillus",
    "sample",
    "(image 18)",
    " #1",
    "2020",
    "検体",
]
LABELS = st.lists(st.lists(st.sampled_from(PIECES), max_size=9).map("".join), max_size=25)


@settings(max_examples=300)
@given(LABELS, st.sampled_from(["", GENUS, "one long start "]), st.integers(8, 40))
def test_labels_fit_and_are_alike_only_if_they_were(ends, start, limit):
    labels = [start + end for end in ends]
    short = abbreviations(labels, limit)
    assert all(len(name) <= limit for name in short)
    assert len(set(short)) == len(set(labels)) == len(set(zip(labels, short, strict=True)))
    assert all(name for label, name in zip(labels, short, strict=True) if label)
    if all(len(label) <= limit for label in labels):
        assert short == labels


@pytest.mark.parametrize(
    ("limit", "shown"),
    [
        (
            20,
            {
                FAMILY: "Lactobacillaceae",
                GENUS: "…Lactobacillus",
                f"{GENUS}; s__iners": "…obacillus; s__iners",
            },
        ),
        (12, {"Evelyn Jefferson": "Evelyn Jeff…", "Ruth DeSand": "Ruth DeSand"}),
        (
            16,
            {
                "run 7_DYE 1_ACID BATCH 3_153733.dat": "1_ACID BATCH 3_…",
                "run 7_DYE 2_ACID BATCH 3_153915.dat": "2_ACID BATCH 3_…",
            },
        ),
        (12, {"Water at a level of -15": "-15", "Water at a level of 20": "20"}),
        (12, {"0.5 mM of salt in water": "0.5", "1.5 mM of salt in water": "1.5"}),
        (12, {"ENSG00000123456": "ENSG00…23456", "ENSG00000123457": "ENSG00…23457"}),
    ],
)
def test_what_tells_labels_apart_is_kept(limit, shown):
    assert abbreviations(list(shown), limit) == list(shown.values())


@given(st.lists(st.text("ab1 _;", max_size=40), max_size=25), st.integers(8, 40))
def test_a_label_is_cut_in_one_place_at_most(labels, limit):
    assert all(name.count("…") <= 1 for name in abbreviations(labels, limit))


def test_a_label_alone_keeps_both_ends():
    assert shorten("measurements of 2020.csv", 13) == "measur…20.csv"
