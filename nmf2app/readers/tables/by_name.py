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
_EXTENT, _COORDINATE = r"start|end|(gene_?)?length|pos|position", r"lat|latitude|lon|long|longitude"
EXTENT, COORDINATE = _any_of(_EXTENT), _any_of(_COORDINATE)
DESCRIPTION = _any_of(_CLASS, _CHROMOSOME, _EXTENT, _COORDINATE, r"gweight|numotus")
YEAR_OF = _any_of(r"(.*[ _.])?(year|yr)|year[ _.]of[ _.].*|jahr|année|año|anno")
MONTH, AGE = _any_of("month"), _any_of(r"age|age[ _.](years?|yrs?|group)")
TRAIT = _any_of(r"sex|gender|educ|education|race|ethnicity|marital([ _.]status)?|occupation")
DESIGN = _any_of(
    r"(.*[ _.])?(block|stratum|treatment|condition|cohort|wave|session|trial)",
    r"run|rep|replicate|experiment|expt?|event|trap|transect|quadrat",
)
COLUMN_COUNT = _any_of(r"num[ _.]?[a-z]+s")  # mothur's numOtus
COUNTER = ("__", "N_unmapped", "N_multimapping", "N_noFeature", "N_ambiguous")  # HTSeq and STAR
_TOTAL = (
    r"((grand|row|col|column)[ _.]?)?(totals?|sums?)|all|margins?",
    r"summe|gesamt|insgesamt|totale|totaal|somme|suma|итого|всего|合计|总计|合計",
)
TOTAL = _any_of(*_TOTAL, r"total[ _].*|.*[ _]total")
WORD_TOTAL = re.compile(r"\b(sub-?)?totals?\b", re.IGNORECASE)
_MEAN = r"mean|average|avg"
MEAN, MEDIAN, DEVIATION = _any_of(_MEAN), _any_of("median"), _any_of("std|sd|stdev")
ONLY_SUMMARY = _any_of(*_TOTAL, _MEAN, r"median|sub-?totals?")  # unlike "SD" or "Total Nitrate"
_SOURCE = r"(from|source|src|origin)[ _.]?(node)?[ _.]?(id)?"
_TARGET = r"(to|target|dst|dest|destination)[ _.]?(node)?[ _.]?(id)?"
SOURCE, TARGET = _any_of(_SOURCE), _any_of(_TARGET)
NODE = _any_of(_SOURCE, _TARGET, r"(node|vertex|id|protein|gene)[ _.]?[12ab]|u|v")
KEY = _any_of(
    r"(row|col|column|user|item|movie|product|customer|doc|document|term|word)[ _.]?(id|index)?",
    r"i|j|var[12]|variable",
)
AMOUNT = _any_of(
    r"weights?|(obs_)?values?|counts?|n|freq|frequency|rating|score|abundance|amount|quantity|qty"
)
MEASURE = _any_of(  # No column of ids is named so.
    r"speed|velocity|dist|distance|height|weight|mass|length|width|depth|size|area|volume|age",
    r"temp|temperature|pressure|price|cost|income|sales|duration|hours|minutes|score|dose|yield",
)
COUNTED = _any_of(r"(species|taxon|taxa|otu|gene|word|term|analyte)([ _.]?(id|name|code))?")


def is_corner(name: str) -> bool:
    """Whether this reads as the heading of the row labels."""
    return bool(IDENTIFIER.match(name) or AXIS.match(name))


def is_no_measure(name: str) -> bool:
    """Whether this reads as the heading of labels, or of a description."""
    return is_corner(name) or bool(DESCRIPTION.match(name))


def is_list_key(name: str) -> bool:
    """Whether this reads as the heading of one of the two ids in a list."""
    return bool(NODE.match(name) or KEY.match(name))


def is_list_header(cells: list[str]) -> bool:
    """Whether a line starts with two such headings. Single letters could be nodes as well."""
    keys = [cell for cell in cells[:2] if len(cell) > 1 and is_list_key(cell)]
    return len(keys) == 2 and len(set(cells)) == len(cells)


def is_total(name: str) -> bool:
    return bool(TOTAL.match(name) or WORD_TOTAL.search(name))


def is_summary(name: str) -> bool:
    """Whether this reads as a total, or as a statistic of other rows or columns."""
    return is_total(name) or any(each.match(name) for each in (MEAN, MEDIAN, DEVIATION))


def stem(name: str) -> str:
    """What "Sample 1" and "Sample 2" share."""
    return name.rstrip("0123456789.")


def is_type_line(cells: list[str]) -> bool:
    """Whether this is the line below the header in which Orange gives each column's type."""
    others = [cell for cell in cells if cell not in ("c", "continuous")]
    is_typed = all(re.fullmatch(r"[dst]?|discrete|string|time|.* .*", cell) for cell in others)
    return is_typed and len(cells) - len(others) > 1
