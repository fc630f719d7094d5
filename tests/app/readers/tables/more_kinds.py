"""Tables that look doubtful and are not, and tables that hide a column which is no data.

As in kinds.py, each function draws a new one, and returns its text and the matrix that is meant.
"""

from itertools import product

import numpy as np

from tests.app.readers.tables.kinds import counts, lines, pick, samples, table, words


def row_named_like_a_summary(random):
    values = counts(random, columns=(5, 9)) * random.integers(1, 9, (1, 1))
    labels = words(random, len(values))
    labels[random.integers(len(values))] = pick(random, "SD", "Std", "Total Nitrate")
    return table(random, samples(random, values), ",", labels=labels), values


def words_named_like_summaries(random):
    values = random.poisson(random.uniform(0.1, 4, 120), (random.integers(12, 30), 120))
    names = [*words(random, 113), "Mean", "Total", "Age", "Class", "Year", "Day", "Average"]
    return table(random, list(zip(sorted(names), values.T, strict=True))), values


def measurements_named_like_descriptions(random):
    values = random.uniform(1, 9, (random.integers(8, 40), 4)).round(2)
    odd = pick(random, "length", "Total Nitrate", "class", "end", "sex", "month", "site")
    names = [*words(random, 3), odd]
    return table(random, list(zip(names, values.T, strict=True)), ","), values


def two_whole_measurements(random):
    speed = np.sort(random.integers(4, 30, 40))
    speed = speed[speed != 12]
    values = np.column_stack([speed, 30 + 4 * speed + random.integers(0, 30, len(speed))])
    names = pick(random, ["speed", "dist"], ["size", "rent"], ["floors", "Height (m)"])
    return lines([names, *values.tolist()]), values


def complete_long_table(random):
    values = counts(random, (3, 9), (4, 13))
    months = pick(random, words(random, values.shape[1]), range(1, values.shape[1] + 1))
    pairs = product(range(1990, 1990 + len(values)), months)
    body = [[*pair, value] for pair, value in zip(pairs, values.ravel(), strict=True)]
    return lines([["year", "month", *words(random, 1)], *body]), values


def gephi(random):
    nodes, weights = words(random, 6), random.integers(1, 9, 6)
    types = pick(random, ["Undirected"] * 6, ["Directed"] * 6, ["Undirected", "Directed"] * 3)
    names = pick(random, "Type Weight", "Type Id Label timeset Weight", "Weight Type", "Type Id")
    weights = weights if "Weight" in names else np.ones(6)
    rows, values = [["Source", "Target", *names.split()]], np.zeros((6, 6))
    for at, end in enumerate([1, 2, 3, 4, 5, 0]):
        cells = {"Type": types[at], "Id": at, "Weight": weights[at]}
        rows.append([nodes[at], nodes[end], *(cells.get(name, "") for name in names.split())])
        values[at, end] = weights[at]
        values[end, at] = weights[at] if types[at] == "Undirected" else 0
    return lines(rows), values


def mothur(random):
    values = counts(random, (2, 12), (3, 30))
    label, width = pick(random, 0.03, "unique", 1), values.shape[1]
    header = ["label", "Group", "numOtus", *(f"Otu{at:03}" for at in range(width))]
    named = zip(words(random, len(values)), values.tolist(), strict=True)
    return lines([header, *([label, name, width, *row] for name, row in named)], "\t"), values


def calendar_columns(random):
    values = counts(random, (30, 50))
    months = np.arange(len(values)) + random.integers(12)
    about = [(pick(random, "Year", "survey_year"), 1990 + months // 12), ("Month", months % 12 + 1)]
    data = samples(random, values)
    return table(random, pick(random, about + data, data + about), ","), values


def factor_in_quotes(random):
    values = counts(random, (12, 40))
    header = [f'"{name}"' for name in ["", *words(random, values.shape[1] + 1)]]
    rows = enumerate(values.tolist(), 1)
    body = [[f'"{at}"', *row[:2], f'"{random.integers(1, 4)}"', *row[2:]] for at, row in rows]
    return lines([header, *body]), values


def classes_in_order(random):
    classes = pick(
        random,
        [1, 2, 3, 4, "5+"],
        [17, 18, 19, "20-24", "25–29"],
        ["under 1", 1, 2, 3, "4 and over"],
        [0, 1, 2, "3 or more", "unknown"],
    )
    values = counts(random, (5, 6))
    return table(random, samples(random, values), ",", *words(random, 1), classes), values


def edges_below_two_rows(random):
    nodes = pick(random, words(random, 5), range(1, 6))
    values = np.roll(np.diag(random.integers(1, 9, 5)), 1, axis=1)
    values[1, 0] = 3
    body = [[nodes[a], nodes[b], values[a, b]] for a, b in np.argwhere(values)]
    names = pick(random, ["source", "target", "weight"], ["from", "to", "trips"])
    top = pick(
        random,
        [["Link", "", "Traffic"], names],
        [["Node", "Node", "Flow"], names],
        [names, ["", "", "per day"]],
        [names, ["id", "id", "kg"]],
    )
    return lines([*top, *body]), values


def years_among_counts(random):
    values = counts(random, (6, 40), (4, 30)) * random.integers(1, 7)
    columns = samples(random, values)
    years = (pick(random, "died", "built", "x"), random.integers(1650, 2020, len(values)))
    columns.insert(random.integers(len(columns) + 1), years)
    return table(random, columns, ","), values


def survey(random):
    values = random.integers(1, 7, (random.integers(12, 80), random.integers(5, 25)))
    items = [(f"q{at}", column) for at, column in enumerate(values.T, 1)]
    names = pick(random, ("sex", "education", "age"), ("Geschlecht", "Bildung", "Alter"))
    spans = (1, 3), (1, 6), (18, 80)
    about = [
        (name, random.integers(*span, len(values))) for name, span in zip(names, spans, strict=True)
    ]
    return table(random, pick(random, items + about, about[::-1] + items), ","), values


def several_keys(random):
    places = list(product([2011, 2012], [1, 2, 3], [11, 13]))
    values = random.integers(0, 4, (len(places), 5)) * random.integers(1, 40, (len(places), 5))
    values[0], values[:, 0] = values[0] + 1, values[:, 0] + 1
    kinds, value = words(random, 5), pick(random, "abundance", "count", "ants")
    header = ["month", "year", "plot", pick(random, "trap", "pit"), "species", value]
    body = [["June", *places[a], kinds[b], values[a, b]] for a, b in np.argwhere(values)]
    return lines([header, *body]), values


def loose_summary(random):
    values = counts(random)
    name, line = pick(
        random,
        ("Mean", values.mean(axis=0).round()),
        ("Average", np.average(values, 0, 5.0 ** -np.arange(len(values))).round(1)),
        ("Median", np.median(values, axis=0)),
        ("SD", values.std(axis=0, ddof=1).round(1)),
        ("Total", values.sum(axis=0) * 3),
        ("Total of all regions", values.sum(axis=0) + 40),
    )
    labels = [*words(random, len(values)), name]
    return table(random, samples(random, np.vstack([values, line])), labels=labels), values


def ids_and_a_word(random):
    values = counts(random)
    labels = [*random.permutation(90)[: len(values) - 1], pick(random, "other", "rest")]
    return table(random, samples(random, values), ",", *words(random, 1), labels), values


QUIET = [row_named_like_a_summary, words_named_like_summaries, two_whole_measurements, gephi]
QUIET += [measurements_named_like_descriptions, complete_long_table, mothur, calendar_columns]
QUIET += [factor_in_quotes, classes_in_order, edges_below_two_rows]
ONE_CLICK = [years_among_counts, survey, several_keys, loose_summary, ids_and_a_word]
