"""Whether a table is a matrix, an edge list, or a long table of (row, column, value).

For a list, the column whose role is LABEL names the rows, and the KEY column names the columns.
"""

import numpy as np

from nmf2app.readers.problems import ReadError, fix
from nmf2app.readers.roles import ENTRY, IGNORED, KEY, LABEL, VALUE, Side
from nmf2app.readers.tables import by_name
from nmf2app.readers.tables.grid import BLANK, NUMBER, TEXT, Grid
from nmf2app.readers.tables.patterns import is_counting, is_distinct, is_whole

_SAMPLE_ROWS = 50_000
_ENOUGH_LINES, _MANY_LINES = 10, 50
_WIDEST_PLAIN_LIST, _WIDEST_LIST = 6, 60
_MOSTLY_UNIQUE = 0.9
_EARLY_UNIX_TIME, _HIGHEST_RATING = 1e8, 1e4


def decide_layout(columns: Side, body: Grid, hint: str | None) -> str:
    """The layout. For a list, this also gives each column its role."""
    names, options, sample = columns.labels, columns.plan.options, body.take(slice(_SAMPLE_ROWS))
    order = _keys_first(names, sample)
    leading = [names[at] for at in order[:3]] if names else []
    is_named, is_narrow = _are_keys(leading), len(order) <= _WIDEST_PLAIN_LIST
    given = columns.roles[columns.is_settled]
    needs_table = options.label_columns is not None or ENTRY in given
    if options.undirected and len(body) != len(order):
        hint = "edges"
    has_years = names and len(names) > 2 and all(map(by_name.YEAR.fullmatch, names[1:]))
    wide = _wide_list(names, body) if names and len(order) > 3 and not is_named else None

    layout, rival = "table", None
    if KEY in given or VALUE in given:
        are_nodes = leading and all(map(by_name.NODE.match, leading[:2]))
        layout = "edges" if hint == "edges" or are_nodes else "long"
    elif needs_table or hint == "table" or has_years:
        layout = "table"
    elif wide:
        layout, rival = "long", "table"
    elif len(order) in (2, 3) or (is_narrow and (is_named or hint)) or _is_dated(sample):
        layout, rival = _likeliest(sample.take(columns=order[:3]), leading[:2], is_named, hint)
        if rival and _is_dated(sample):
            layout, rival = "long", "table"
    others = [other for other in dict.fromkeys([rival, "long"]) if rival and other != layout]
    layout = columns.plan.decide(
        "layout", layout, "layout" if rival else "", others, read=layout, rival=rival
    )
    if layout == "table":
        return "table"
    if needs_table or len(order) < 2:
        raise ReadError(
            "A list needs two columns of ids, and has no label columns and no entry columns.",
            fix("Read as a matrix", layout="table"),
        )
    if wide:
        _assign_list_roles(columns, wide[:-1], wide[-1:])
    else:
        third = body.kinds[:, order[2:3]]
        has_value = np.sum(third == NUMBER) > np.sum(third == TEXT)
        _assign_list_roles(columns, order[:2], order[2:3] if has_value else [])
    return layout


def _assign_list_roles(columns: Side, keys: list[int], value: list[int]) -> None:
    """The guessed columns take the roles that the user's choices have left open."""
    if len(given := columns.having(KEY)) > 1 and not columns.having(LABEL):
        columns.roles[given[:-1]] = LABEL
    for role, places in ((VALUE, value), (KEY, keys[-1:]), (LABEL, keys[:-1])):
        if not columns.having(role):
            spare = columns.unsettled(keys)[:1] if role != VALUE else []
            columns.assign(columns.unsettled(places) or spare, role)
    columns.assign(range(len(columns.roles)), IGNORED, "not in the list")
    columns.record()


def _keys_first(names: list[str] | None, sample: Grid) -> list[int]:
    """The columns in the order that a list would have: two keys, the value, and the rest."""
    order = list(range(len(sample.columns)))
    if len(order) > _WIDEST_LIST:
        return order
    is_text, index = sample.count(TEXT, 0) > 0, sample.numbers[:, 0]
    if names and len(names) > 2 and by_name.UNNAMED.match(names[0]) and is_whole(index):
        # R and pandas write row numbers, with gaps where rows were filtered out.
        is_filtered = is_distinct(index) and (is_text[1] or _are_keys(names[1:]))
        leaves_list = len(names) > 3 or all(map(by_name.NODE.match, names[1:]))
        if (is_counting(index) or is_filtered) and leaves_list:
            del order[0]
    if len(order) == 3 and is_text[order].sum() == 2:
        order.sort(key=lambda at: not is_text[at])
    if names:
        sources = [at for at in order if by_name.SOURCE.match(names[at])]
        targets = [at for at in order if by_name.TARGET.match(names[at])]
        if len(sources) == 1 and len(targets) == 1:
            order = list(dict.fromkeys([*sources, *targets, *order]))
        order[2:] = sorted(order[2:], key=lambda at: not by_name.AMOUNT.match(names[at]))
    return order


def _are_keys(names: list[str]) -> bool:
    """Whether the first two names mark a list, and do not just begin a series: var1, var2, var3."""
    stems = [name[:-1] for name in names]
    if len(names) > 2 and (names[2] == "k" or (stems[0] and stems[0] == stems[2])):
        return False
    return len(names) > 1 and all(map(by_name.is_list_key, names[:2]))


def _is_dated(sample: Grid) -> bool:
    """Whether there are four columns and the last is a Unix time, as in lists of ratings."""
    if len(sample.columns) != 4:
        return False
    ratings, times = sample.numbers[:, 2], sample.numbers[:, 3]
    return bool((times > _EARLY_UNIX_TIME).all() and (ratings < _HIGHEST_RATING).all())


def _wide_list(names: list[str], body: Grid) -> list[int] | None:
    """The row keys, column key and value of a download in which only one column is a measure."""
    if len(names) > _WIDEST_LIST:
        return None
    top, places = body.take(slice(_SAMPLE_ROWS)), range(len(names))
    times = [at for at in places if by_name.TIME.match(names[at])]
    is_measure = ~top.text_columns() & (top.count(NUMBER, 0) > 0)
    is_measure &= (top.numbers != top.numbers[0]).any(axis=0)
    no_measures = by_name.TIME, by_name.IDENTIFIER, by_name.UNNAMED
    is_measure &= [not any(pattern.match(name) for pattern in no_measures) for name in names]
    value = int(is_measure.argmax())
    if is_measure.sum() != 1 or not (times or by_name.AMOUNT.match(names[value])):
        return None
    full = [at for at in places if at != value and BLANK not in body.kinds[:, at] and names[at]]
    codes = {at: body.cells(slice(None), at).dictionary_encode().indices.to_numpy() for at in full}
    varying = [at for at in full if codes[at].max() in range(1, len(body) // 2)]
    if len(varying) < 2:
        return None
    key = next((at for at in times if at in varying), varying[-1])
    labels: list[int] = []
    pairs = codes[key].astype(np.int64)
    for at in varying:  # A column is a row key if it tells more lines apart.
        finer = np.unique(pairs * len(body) + codes[at], return_inverse=True)[1]
        if finer.max() > pairs.max():
            labels, pairs = [*labels, at], finer
    return [*labels, key, value] if labels and pairs.max() == len(body) - 1 else None


def _likeliest(
    sample: Grid, keys: list[str], is_named: bool, hint: str | None
) -> tuple[str, str | None]:
    """The likeliest layout of two or three columns, and its rival if there is a doubt."""
    is_text, lines, has_value = sample.text_columns(), len(sample), len(sample.columns) == 3
    ids = sample.numbers[:, :2][:, ~is_text[:2]]
    if len(is_text) < 2 or not is_whole(ids) or (ids < 0).any():
        return "table", None
    if has_value and is_text[2] and not is_named:
        return "table", None
    first, second = sample.texts(columns=0), sample.texts(columns=1)
    rows, columns = set(first), set(second)
    shares_nodes = is_text[0] == is_text[1] and not rows.isdisjoint(columns)
    is_unique = len(set(zip(first, second, strict=True))) >= _MOSTLY_UNIQUE * lines
    both_repeat = max(len(rows), len(columns)) < lines
    layout = "edges" if shares_nodes else "long"

    if hint == "long" or (is_named and all(map(by_name.KEY.match, keys))):
        return "long", None
    if is_named or hint:
        return layout if is_text.any() else "edges", None
    if is_text[0] and is_text[1]:
        if has_value and not both_repeat and not shares_nodes:
            return "table", "long"
        return layout, "long" if shares_nodes else None
    if is_text[0] or is_text[1]:
        if not (has_value and is_unique and both_repeat):
            return "table", None
        is_list = 2 * lines >= len(rows) * len(columns) or 2 * max(len(rows), len(columns)) <= lines
        return ("long", "table") if is_list else ("table", "long")
    # With whole numbers only, a list has each pair once, repeats its ids, and is usually in order.
    if lines <= 3 or (keys and not (is_unique and both_repeat)):
        return "table", None
    is_list = is_unique and lines >= _ENOUGH_LINES and not is_distinct(ids[:, 0])
    is_sorted = (np.diff(ids, axis=0) >= 0).all(axis=0).any()
    is_plain = not is_whole(sample.numbers[:, 2]) if has_value else lines >= _MANY_LINES
    if is_list and (is_sorted or (is_plain and not keys)):
        return layout, "table"
    return "table", "edges"
