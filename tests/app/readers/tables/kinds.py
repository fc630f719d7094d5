"""Tables as other programs export them. Each function draws a new one of its kind.

It returns the text and the matrix that is meant. Names, sizes and orders vary with the generator.
"""

from string import ascii_lowercase

import numpy as np


def words(random, count):
    drawn = {"".join(random.choice(list(ascii_lowercase), 6)) for _ in range(count)}
    return [word.title() for word in random.permutation(sorted(drawn))]


def counts(random, rows=(6, 40), columns=(3, 8)):
    shape = random.integers(*rows), random.integers(*columns)
    return random.poisson(random.uniform(20, 200, shape))


def pick(random, *choices):
    return choices[random.integers(len(choices))]


def lines(rows, delimiter=","):
    return "".join(delimiter.join(map(str, row)) + "\n" for row in rows)


def table(random, columns, delimiter="\t", corner="name", labels=None):
    """From the name of each column to its cells."""
    cells = list(zip(*(np.asarray(values).tolist() for _, values in columns), strict=True))
    labels = labels or words(random, len(cells))
    body = [[label, *row] for label, row in zip(labels, cells, strict=True)]
    return lines([[corner, *(name for name, _ in columns)], *body], delimiter)


def samples(random, values):
    return list(zip(words(random, values.shape[1]), values.T, strict=True))


def feature_counts(random):
    values = counts(random)
    exons = random.integers(1, pick(random, 2, 3, 30), len(values))
    starts = [random.integers(1, 10**7, count) for count in exons]
    prefix = pick(random, "", "chr")
    about = [
        ("Chr", [";".join([f"{prefix}{random.integers(1, 9)}"] * count) for count in exons]),
        ("Start", [";".join(map(str, each)) for each in starts]),
        ("End", [";".join(map(str, each + 99)) for each in starts]),
        ("Strand", [";".join("+" * count) for count in exons]),
        ("Length", exons * 100),
    ]
    top = pick(random, "", '# Program:featureCounts v2; Command:"featureCounts" "-a" "a.gtf"\n')
    return top + table(random, about + samples(random, values), corner="Geneid"), values


def unlisted_descriptions(random):
    values = counts(random, (8, 40), (4, 8))
    size = ("tx_bases", random.integers(900, 6000, len(values)))
    share = ("mappability", random.uniform(0.3, 0.7, len(values)).round(2))
    about, data = (
        pick(random, [size], [share], [size, share], [share, size]),
        samples(random, values),
    )
    return table(random, pick(random, about + data, data + about)), values


def counter_rows(random):
    values = counts(random, columns=(2, 8))
    htseq = ["__no_feature", "__ambiguous", "__too_low_aQual", "__not_aligned"]
    star = ["N_unmapped", "N_multimapping", "N_noFeature", "N_ambiguous"]
    extra, genes = random.integers(0, 10**5, (4, values.shape[1])), words(random, len(values))
    labels, parts = pick(random, (genes + htseq, [values, extra]), (star + genes, [extra, values]))
    text = table(random, samples(random, np.vstack(parts)), labels=labels)
    return pick(random, text, text.split("\n", 1)[1]), values


def nested_clades(random):
    values, mark = counts(random, (4, 30)), pick(random, "|", ";")
    values = 100 * values / values.sum(axis=0)
    paths = [
        [f"k__{random.integers(2)}", f"p__{random.integers(3)}", f"s__{at}"]
        for at in range(len(values))
    ]
    clades = {}
    for path, row in zip(paths, values, strict=True):
        for depth in 1, 2, 3:
            clades[mark.join(path[:depth])] = clades.get(mark.join(path[:depth]), 0) + row
    order = sorted(clades, key=pick(random, str, lambda clade: clade.count(mark)))
    whole = np.round([clades[clade] for clade in order], 4)
    leaves = [clade.count(mark) == 2 for clade in order]
    return "#mpa_v3\n" + table(random, samples(random, whole), labels=order), whole[leaves]


def class_codes(random):
    values = (counts(random, (12, 60), (3, 9)) * 0.037).round(2)
    codes = np.arange(len(values)) * random.integers(2, 5) // len(values) + random.integers(2)
    codes = pick(random, codes, random.permutation(codes))
    rows = [[*row, code] for row, code in zip(values.tolist(), codes, strict=True)]
    rows = pick(random, rows, [[row[-1], *row[:-1]] for row in rows])
    return lines(rows, pick(random, ",", " ", "\t")), values


def ids_with_repeats(random):
    values = counts(random, (10, 60), (4, 9)) // 20
    ids = random.integers(10**4, 10 ** random.integers(5, 9), len(values))
    ids[-1] = ids[2]
    return lines(np.column_stack([ids, values]).tolist()), values


def block_totals(random):
    blocks = [counts(random, (8, 9), (2, 5)) for _ in range(random.integers(2, 5))]
    is_first, is_named = random.integers(2, size=2)
    columns = []
    for at, block in enumerate(blocks):
        total = [(f"total_{at}" if is_named else f"votes{at}", block.sum(axis=1))]
        columns += total + samples(random, block) if is_first else samples(random, block) + total
    return table(random, columns, ","), np.hstack(blocks)


def pivot_table(random):
    sizes = random.permutation([3, 2, *random.integers(1, 4, random.integers(3))])
    blocks = [counts(random, (size, size + 1), (4, 5)) for size in sizes]
    order = pick(random, 1, -1)
    rows = np.vstack([part for block in blocks for part in (block.sum(axis=0), block)[::order]])
    rows = np.vstack([rows, np.vstack(blocks).sum(axis=0)])
    columns = [*samples(random, rows), ("Grand Total", rows.sum(axis=1))]
    labels = [*words(random, len(rows) - 1), "Grand Total"]
    text = table(random, columns, ",", "Row Labels", labels)
    return "Sum of Units,Column Labels,,,,\n" + text, np.vstack(blocks)


def total_amid_the_rows(random):
    values = counts(random)
    at, labels = random.integers(1, len(values)), words(random, len(values))
    labels.insert(at, pick(random, "World", "Total"))
    whole = np.insert(values, at, values.sum(axis=0), axis=0)
    return table(random, samples(random, whole), labels=labels), values


def status_letters(random):
    values = pick(random, counts(random), counts(random) / 4)
    flags = random.choice(["", "", "", "p", "e", "b", "bep", "u"], values.shape)
    cells = np.char.add(np.char.add(values.astype(str), " "), flags)
    columns = [(f"{2030 - at} ", column) for at, column in enumerate(cells.T)]
    labels = [f"A,NR,{word}" for word in words(random, len(values))]
    return table(random, columns, corner="freq,unit,geo\\TIME_PERIOD", labels=labels), values


def empty_years(random):
    values = counts(random, (2, 20))
    before, after = random.integers(3), random.integers(1, 4)
    years = range(2000, 2000 + before + values.shape[1] + after)
    rows = [["Country Name", "Country Code", "Indicator Name", "Indicator Code", *years]]
    for name, row in zip(words(random, len(values)), values.tolist(), strict=True):
        rows.append(
            [name, name.upper(), "Yield, total", "Y.T", *[""] * before, *row, *[""] * after]
        )
    body = lines([[*(f'"{cell}"' for cell in row), ""] for row in rows])
    return '"Data Source","Toys",\n\n"Last Updated Date","2030-01-01",\n\n' + body, values


def orange(random):
    values = counts(random) / 8
    width = values.shape[1]
    c, d, s = pick(random, "cds", ("continuous", "discrete", "string"))
    names = pick(random, words(random, width), 900.5 - np.arange(width))
    data = [[name, c, "", *column] for name, column in zip(names, values.T, strict=True)]
    kind = [
        "kind",
        d,
        pick(random, "class", ""),
        *random.choice(pick(random, ["x", "y"], [1, 2]), len(values)),
    ]
    about = pick(random, [kind], [kind, ["who", s, "meta", *words(random, len(values))]])
    columns = pick(random, about + data, data + about)
    return lines(zip(*columns, strict=True), pick(random, ",", "\t")), values


def repeated_axis(random):
    values = counts(random, columns=(2, 6)) / 128
    axis = pick(random, 400 + 5 * np.arange(len(values)), 4000.5 - 1.5 * np.arange(len(values)))
    name, is_numbered = pick(random, "Wavelength (nm)", "shift", "x"), random.integers(2)
    columns = []
    for at, sample in enumerate(samples(random, values)):
        columns += [(f"{name}{at}" if is_numbered else name, axis), sample]
    rows = zip(*([name, *cells] for name, cells in columns), strict=True)
    return lines(rows, pick(random, ",", "\t")), values


def metadata_rows(random):
    values = counts(random, (8, 30), (4, 9))
    width = values.shape[1]
    about = [
        ["Habitat", *np.resize(["soil", "leaf"], width)],
        ["Smoker", *np.resize(["no", "no", "yes"], width)],
        ["Weeks", *random.integers(1, 60, width)],
        ["Round", *np.resize(["1", "2", "2b", "1"], width)],
    ]
    order = random.permutation([0, *random.choice([1, 2, 3], random.integers(4), replace=False)])
    body = [[f"OTU_{at}", *row] for at, row in enumerate(values.tolist())]
    header = [pick(random, "", "id"), *words(random, width)]
    return lines([header, *(about[at] for at in order), *body], "\t"), values


def spss_crosstab(random):
    values = counts(random, (2, 7), (2, 6))
    width = values.shape[1]
    rows = [["A * B Crosstabulation"], ["Count"], ["", "", "B", *[""] * (width - 1), "Total"]]
    rows.append(["", "", *pick(random, words(random, width), range(1, width + 1))])
    for at, (name, row) in enumerate(zip(words(random, len(values)), values, strict=True)):
        rows.append(["" if at else "A", name, *row, row.sum()])
    rows.append(["Total", "", *values.sum(axis=0), values.sum()])
    return lines([[*row, *[""] * (width + 3 - len(row))] for row in rows]), values


def wide_long_table(random):
    values = counts(random, (3, 9), (2, 6)) / 4
    names = pick(
        random,
        ["LOCATION", "INDICATOR", "FREQUENCY", "TIME", "Value", "Flag Codes"],
        ["LOCATION", "Country", "INDICATOR", "TIME", "Year", "PowerCode", "Value", "Flag Codes"],
        ["INDICATOR", "REF_AREA", "Country", "TIME_PERIOD", "OBS_VALUE", "DECIMALS"],
        ["Country", "LOCATION", "Year", "Harvest"],
    )
    rows = [names]
    for land, row in zip(words(random, len(values)), values, strict=True):
        for year, value in enumerate(row, 2001):
            cells = {"LOCATION": land.upper(), "REF_AREA": land.upper(), "Country": land}
            cells |= dict.fromkeys(["TIME", "Year", "TIME_PERIOD"], year)
            cells |= dict.fromkeys(["Value", "OBS_VALUE", "Harvest"], value)
            cells |= {"Flag Codes": pick(random, "", "", "E"), "PowerCode": 0, "DECIMALS": 2}
            rows.append([cells.get(name, "OATS") for name in names])
    return lines(rows), values


def counts_and_fractions(random):
    values = counts(random, (4, 30), (2, 6))
    data, scale = samples(random, values), pick(random, 1, 100)
    shares = [(f"{name}_f", (scale * cells / cells.sum()).round(4)) for name, cells in data]
    mixed = [column for pair in zip(data, shares, strict=True) for column in pair]
    about = [
        ("taxonomy_id", random.permutation(9000)[: len(values)]),
        ("rank", ["S"] * len(values)),
    ]
    return table(random, about + pick(random, mixed, data + shares)), values


def clustergrammer(random):
    values = counts(random, (6, 20), (3, 8))
    width = values.shape[1]
    beside, above = random.integers(1, 3, 2)
    corner = [""] * (1 + beside)
    text, numbers = [f"Type: {'ab'[at % 2]}" for at in range(width)], random.integers(1, 9, width)
    rows = [[*corner, *words(random, width)]]
    rows += [[*corner, *row] for row in pick(random, [numbers, text], [text, numbers])[:above]]
    for name, row in zip(words(random, len(values)), values, strict=True):
        rows.append(
            [name, *[random.integers(1, 9), pick(random, "Kind: u", "Kind: v")][:beside], *row]
        )
    return lines(rows, "\t"), values


def answers(random):
    values = counts(random, columns=(2, 12)) % 2
    spelling = np.array(pick(random, ("n", "y"), ("No", "Yes"), ("N", "Y")))
    party = pick(random, [], [("party", random.choice(["red", "blue"], len(values)))])
    text = table(random, party + samples(random, spelling[values]), pick(random, ",", ";", "\t"))
    return pick(random, text, text.split("\n", 1)[1]), values


def title_with_a_number(random):
    values = counts(random) * 7 + 1001
    cells = np.char.replace(np.char.mod("%.3f", values / 1000), ".", ",")
    title = pick(random, "Version;2.1\n\n", "Scale;0.5\nBuild;10.25\n\n", "# gain 1.5\n")
    foot = pick(random, "", "\nRevision;3.5\n")
    return title + table(random, samples(random, cells), ";") + foot, values / 1000


def konect(random):
    upper = np.triu(counts(random, (7, 8), (7, 8)) % 4, 1) + np.eye(7, k=1, dtype=int)
    title, values = pick(random, ("sym posweighted", upper + upper.T), ("asym positive", upper))
    edges = [[a + 1, b + 1, upper[a, b]] for a, b in np.argwhere(upper)]
    return f"% {title}\n% {len(edges)} 7 7\n" + lines(edges, pick(random, " ", "\t")), values


EXACT = [feature_counts, counter_rows, status_letters, empty_years, orange, answers, konect]
EXACT += [title_with_a_number]
ONE_CLICK = [unlisted_descriptions, nested_clades, class_codes, ids_with_repeats, block_totals]
ONE_CLICK += [pivot_table, total_amid_the_rows, repeated_axis, metadata_rows, spss_crosstab]
ONE_CLICK += [wide_long_table, counts_and_fractions, clustergrammer]
