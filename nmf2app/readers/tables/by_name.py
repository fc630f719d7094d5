"""What the name of a row or column says about it."""

import re


def _any_of(*words: str) -> re.Pattern[str]:
    """The whole name is one of these, perhaps with a unit: "Wavelength (nm)", "time_s"."""
    unit = r"\s*[(\[/].*|[ _](nm|cm-1|hz|s|ms|sec|min|h)"
    return re.compile(rf"#?\s*({'|'.join(words)})({unit})?\Z", re.IGNORECASE)


UNNAMED = re.compile(r"(Unnamed: \d+|__index_level_\d+__|\.\.\.1)?\Z")
IDENTIFIER = _any_of(
    r"ids?|id_ref|.*[ _.]id|(?-i:.*[a-z](ID|Id))|(gene|sample|user|row)id",
    r"index|idx|key|code|.*[ _.]code|zip|postcode|fips|no\.?|nr\.?",
    r"#|(row[ ._]?)?names?|row|gene|entrez.*|probe|otu|feature|term|word|species|taxon",
    r"sample|site|plot|station|subject|patient|respondent|item|product|country|region|city|state",
)
_TIME = r"time|time[ _]period|timestamp|date|year|month|week|day|hour"
TIME, YEAR = _any_of(_TIME), re.compile(r"(X|Y|YR)?(19|20)\d\d(?!\d)")
AXIS = _any_of(
    r"wave[ _]?(length|number)s?|lambda|λ|nm|raman[ _]?shift|m/z|mz|ppm|2[ _]?theta", _TIME
)
_CLASS, _CHROMOSOME = r"class|label|target|cluster|group|category|batch", r"chr|chrom|chromosome"
CLASS, CHROMOSOME = _any_of(_CLASS), _any_of(_CHROMOSOME)
DESCRIPTION = _any_of(
    _CLASS,
    _CHROMOSOME,
    r"start|end|(gene_?)?length|pos|position|lat|latitude|lon|long|longitude|gweight|numotus",
)
COUNTER = ("__", "N_unmapped", "N_multimapping", "N_noFeature", "N_ambiguous")  # HTSeq and STAR
TOTAL = _any_of(
    r"((grand|row|col|column)[ _.]?)?(totals?|sums?)|all|margins?|total[ _].*|.*[ _]total",
    r"summe|gesamt|insgesamt|totale|totaal|somme|suma|итого|всего|合计|总计|合計",
)
SUMMARY = re.compile(r"\b(sub-?)?totals?\b|^(mean|average|median|std|sd)$", re.IGNORECASE)
_SOURCE = r"(from|source|src|origin)[ _.]?(node)?[ _.]?(id)?"
_TARGET = r"(to|target|dst|dest|destination)[ _.]?(node)?[ _.]?(id)?"
SOURCE, TARGET = _any_of(_SOURCE), _any_of(_TARGET)
NODE = _any_of(_SOURCE, _TARGET, r"(node|vertex|id|protein|gene)[ _.]?[12ab]|u|v")
KEY = _any_of(
    r"(row|col|column|user|item|movie|product|customer|doc|document|term|word)[ _.]?(id|index)?",
    r"i|j|var[12]|variable",
)
AMOUNT = _any_of(r"weights?|(obs_)?values?|counts?|n|freq|frequency|rating|score")


def is_corner(name: str) -> bool:
    """Whether this reads as the heading of the row labels."""
    return bool(IDENTIFIER.match(name) or AXIS.match(name))


def is_no_measure(name: str) -> bool:
    """Whether this reads as the heading of labels, or of a description."""
    return is_corner(name) or bool(DESCRIPTION.match(name))


def is_list_key(name: str) -> bool:
    """Whether this reads as the heading of one of the two ids in a list."""
    return bool(NODE.match(name) or KEY.match(name))


def is_type_line(cells: list[str]) -> bool:
    """Whether this is the line below the header in which Orange gives each column's type."""
    others = [cell for cell in cells if cell not in ("c", "continuous")]
    is_typed = all(re.fullmatch(r"[dst]?|discrete|string|time|.* .*", cell) for cell in others)
    return is_typed and len(cells) - len(others) > 1
