"""What the name of a column says about it."""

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
AXIS = _any_of(
    r"wave[ _]?(length|number)s?|lambda|λ|nm|raman[ _]?shift|m/z|mz|ppm|2[ _]?theta",
    r"time|timestamp|date|year|month|week|day|hour",
)
ANNOTATION = _any_of(
    r"class|label|target|cluster|group|category|chr|chrom|chromosome|start|end|length|pos|position",
    r"lat|latitude|lon|long|longitude|gweight|numotus",
)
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
VALUE = _any_of(r"weights?|values?|counts?|n|freq|frequency|rating|score")


def is_corner(name: str) -> bool:
    """Whether this reads as the heading of the row labels."""
    return bool(IDENTIFIER.match(name) or AXIS.match(name))
