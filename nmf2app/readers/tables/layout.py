"""Whether a table is a matrix, an edge list, or a long table of (row, column, value).

For a list, the column whose role is LABEL names the rows, and the KEY column names the columns.
"""

import numpy as np

from nmf2app.readers.problems import ReadError, fix
from nmf2app.readers.tables import by_name
from nmf2app.readers.tables.grid import NUMBER, TEXT, Grid
from nmf2app.readers.tables.lists import direction_column
from nmf2app.readers.tables.long_tables import (
    SAMPLE_ROWS,
    WIDEST_LIST,
    Crossing,
    LongTable,
    codes_of,
    crossing,
    find_long_table,
    find_map,
)
from nmf2app.readers.tables.number_sequences import is_counting, is_distinct, is_whole
from nmf2app.readers.tables.roles import ENTRY, IGNORED, KEY, LABEL, VALUE, Side

Guess = tuple[str, str | None]  # a layout, and its rival if there is a doubt

_FEWEST_LINES, _ENOUGH_LINES, _MANY_LINES = 4, 10, 50
_WIDEST_PLAIN_LIST = 6
_EARLY_UNIX_TIME, _HIGHEST_RATING = 1e8, 1e4
_FEWEST_NUMBERED_LEVELS = 3  # Two columns of two numbers each can cross by chance.


def decide_layout(columns: Side, body: Grid, hint: str | None) -> str:
    """The layout. For a list, this also gives each column its role."""
    if columns.labels and _starts_with_units(body):
        body = body.take(slice(1, None))
    names, options, sample = columns.labels, columns.plan.options, body.take(slice(SAMPLE_ROWS))
    order = _keys_first(names, sample)
    leading = [names[at] for at in order[:3]] if names else []
    is_named, is_narrow = _are_keys(leading), len(order) <= _WIDEST_PLAIN_LIST
    given = columns.roles[columns.is_settled]
    needs_table = options.label_columns is not None or ENTRY in given
    if options.undirected and len(body) != len(order):
        hint = "edges"
    has_years = names and len(names) > 2 and all(map(by_name.YEAR.fullmatch, names[1:]))
    wide = _by_measure(names, body, order) if names and not is_named else None
    if not is_named and not (wide and wide.is_likely):
        wide = find_map(body) or wide
    direction = direction_column(sample) if is_named and len(order) <= WIDEST_LIST else None

    layout, rival = "table", None
    if KEY in given or VALUE in given:
        are_nodes = leading and all(map(by_name.NODE.match, leading[:2]))
        layout = "edges" if hint == "edges" or are_nodes else "long"
    elif needs_table or hint == "table" or has_years:
        layout = "table"
    elif direction is not None:
        layout = "edges"
    elif wide and wide.is_likely:
        layout, rival = "long", None if wide.is_sure else "table"
    elif len(order) in (2, 3) or (is_narrow and (is_named or hint)) or _is_dated(sample):
        layout, rival = _likeliest(sample.take(columns=order[:3]), leading, is_named, hint)
        if rival and _is_dated(sample):
            layout, rival = "long", "table"
    elif wide:
        rival = "long"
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
    if direction is not None and layout == "edges":
        columns.assign([direction], IGNORED)  # It is obeyed, so no note may call it unused.
    if wide and (wide.is_likely or layout == "long"):
        _assign_list_roles(columns, [*wide.labels, wide.key], [wide.value])
    else:
        _assign_list_roles(columns, order[:2], _value_among(order[2:3], names, body))
    return layout


def _starts_with_units(body: Grid) -> bool:
    """Whether a first row without any number stands above rows that have some."""
    return len(body) > 2 and NUMBER not in body.kinds[0] and NUMBER in body.kinds[1]


def _by_measure(names: list[str], body: Grid, order: list[int]) -> LongTable | None:
    """A long table that is not simply two keys followed by a value."""
    if len(order) > 3:
        return find_long_table(names, body)
    if len(order) < 3 or len(body) < _ENOUGH_LINES:
        return None
    ends_in_key = by_name.TIME.match(names[order[2]]) or body.kinds[0, order[2]] == TEXT
    found = find_long_table(names, body) if ends_in_key else None
    return found if found and found.is_likely else None


def _value_among(third: list[int], names: list[str] | None, body: Grid) -> list[int]:
    """The third column as the values, or none if it is text, or only numbers the lines."""
    kinds = body.kinds[:, third]
    if np.sum(kinds == NUMBER) <= np.sum(kinds == TEXT):
        return []
    is_id = names and by_name.IDENTIFIER.match(names[third[0]])
    return [] if is_id and is_distinct(body.numbers[:, third[0]]) else third


def _assign_list_roles(columns: Side, keys: list[int], value: list[int]) -> None:
    """Give the guessed columns the roles that the user's choices have left open."""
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
    if len(order) > WIDEST_LIST:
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


def _likeliest(sample: Grid, names: list[str], is_named: bool, hint: str | None) -> Guess:
    """The likeliest layout of two or three columns, and its rival. `names` may be empty."""
    is_text, has_value = sample.text_columns(), len(sample.columns) == 3
    if len(is_text) < 2 or (has_value and is_text[2] and not is_named):
        return "table", None
    crossed = crossing(codes_of(sample, 0), codes_of(sample, 1))
    rows, columns = set(sample.texts(columns=0)), set(sample.texts(columns=1))
    ids = sample.numbers[:, :2][:, ~is_text[:2]]
    if has_value and not is_named and not hint and _is_full_grid(crossed, any(is_text[:2])):
        return "edges" if is_text[0] and rows == columns else "long", None
    if not is_whole(ids) or (ids < 0).any():
        return "table", None
    shares_nodes = is_text[0] == is_text[1] and not rows.isdisjoint(columns)
    layout = "edges" if shares_nodes else "long"
    if hint == "long" or (is_named and all(map(by_name.KEY.match, names[:2]))):
        return "long", None
    if is_named or hint:
        return layout if is_text.any() else "edges", None
    if is_text[0] and is_text[1]:
        return _of_two_names(crossed, has_value, shares_nodes, names)
    if is_text[0] or is_text[1]:
        return _of_name_and_number(crossed) if has_value else ("table", None)
    if not has_value and any(map(by_name.MEASURE.match, names)):
        return "table", None
    return _of_whole_numbers(sample, crossed, layout, has_header=bool(names))


def _is_full_grid(crossed: Crossing, has_names: bool) -> bool:
    has_levels = has_names or max(crossed.rows, crossed.columns) > _FEWEST_NUMBERED_LEVELS
    return crossed.is_complete and has_levels


def _both_repeat(crossed: Crossing) -> bool:
    return max(crossed.rows, crossed.columns) < crossed.lines


def _of_two_names(
    crossed: Crossing, has_value: bool, shares_nodes: bool, names: list[str]
) -> Guess:
    if shares_nodes:
        return "edges", "long"
    if has_value and not _both_repeat(crossed):
        return "table", "long"
    # Counts of one pair add up, but repeated measurements may not.
    is_measured = len(names) == 3 and not by_name.AMOUNT.match(names[2])
    are_replicates = is_measured and crossed.pairs <= crossed.lines / 2
    return "long", "table" if are_replicates else None


def _of_name_and_number(crossed: Crossing) -> Guess:
    if not (crossed.is_mostly_unique and _both_repeat(crossed)):
        return "table", None
    repeat_often = max(crossed.rows, crossed.columns) <= crossed.lines / 2
    return ("long", "table") if crossed.is_well_filled or repeat_often else ("table", "long")


def _of_whole_numbers(sample: Grid, crossed: Crossing, layout: str, has_header: bool) -> Guess:
    """Guess the layout of whole numbers. A list has each pair once, and repeats its ids."""
    ids, lines = sample.numbers[:, :2], crossed.lines
    could_list = crossed.is_mostly_unique and _both_repeat(crossed)
    if lines < _FEWEST_LINES or (has_header and not could_list):
        return "table", None
    is_list = crossed.is_mostly_unique and lines >= _ENOUGH_LINES and not is_distinct(ids[:, 0])
    is_sorted = (np.diff(ids, axis=0) >= 0).all(axis=0).any()
    has_value = len(sample.columns) == 3
    is_plain = not is_whole(sample.numbers[:, 2]) if has_value else lines >= _MANY_LINES
    if is_list and (is_sorted or (is_plain and not has_header)):
        return layout, "table"
    return "table", "edges"
