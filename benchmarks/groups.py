"""How well the groups match known classes, beside scikit-learn's, and the verdict on them.

It runs on scikit-learn's own data sets and the leukaemia example, and on any files that are named:
`python -m benchmarks.groups classic.mat:classid votes.csv:party taxa.txt:samples.txt`. After the
colon comes a variable of a .mat file, an annotation of the rows, or a file with the classes of the
columns. Gaps are fitted. A folder stands for its .npz files, each with a matrix `X` and its rows'
classes `y`. `--files-only` leaves out the built-in sets. `benchmarks.groups_in_noise` has drawn
matrices without any groups.
"""

import argparse
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import combinations
from pathlib import Path
from typing import Any

import numpy as np
from scipy import sparse
from scipy.io import loadmat
from sklearn import datasets
from sklearn.cluster import BisectingKMeans, KMeans, SpectralCoclustering
from sklearn.feature_extraction.text import TfidfTransformer
from sklearn.metrics import normalized_mutual_info_score
from sklearn.preprocessing import normalize

from nmf2app.examples import load_example
from nmf2app.model.analysis import Analysis
from nmf2app.model.groups import Groups
from nmf2app.model.verdict import Verdict, verdict_of
from nmf2app.readers import ReadOptions, read_matrix
from nmf2core import balance, bipartition, tree

SEEDS = range(5)  # scikit-learn's methods are random, so their scores are means over these seeds.
OUTCOMES = ("Green", "Only the gap is missing", "Another check fails", "Too small to test")


@dataclass(frozen=True, eq=False)
class LabelledSet:
    name: str
    values: Any
    classes: np.ndarray


def _kmeans(values: Any) -> list[np.ndarray]:
    return [KMeans(2, n_init=10, random_state=seed).fit_predict(values) for seed in SEEDS]


def _coclusters(values: Any) -> list[np.ndarray]:
    return [SpectralCoclustering(2, random_state=seed).fit(values).row_labels_ for seed in SEEDS]


def _bisected(values: Any, leaves: int) -> list[np.ndarray]:
    models = (BisectingKMeans(leaves, n_init=10, random_state=seed) for seed in SEEDS)
    return [model.fit_predict(values) for model in models]


def _weighted(values: Any) -> Any:
    """Sparse sets are taken to be text, for which k-means is usually given tf-idf."""
    return TfidfTransformer().fit_transform(values) if sparse.issparse(values) else values


def _hellinger(values: Any) -> Any:
    """The square roots of each row's proportions."""
    return np.sqrt(normalize(values, "l1"))


# Each method gives one list of labels for each of its runs.
SPLITTERS: dict[str, Callable[[Any], list[np.ndarray]]] = {
    "√x, balanced": lambda values: [bipartition(balance(np.sqrt(values))).rows],
    "balanced": lambda values: [bipartition(balance(values)).rows],
    "log(1 + x)": lambda values: [bipartition(np.log1p(values)).rows],
    "unscaled": lambda values: [bipartition(values).rows],
    "KMeans": _kmeans,
    "KMeans, Hellinger": lambda values: _kmeans(_hellinger(values)),
    "KMeans, unit rows": lambda values: _kmeans(normalize(_weighted(values))),
    "SpectralCoclustering": _coclusters,
}
TREES: dict[str, Callable[[Any, int], list[np.ndarray]]] = {
    "√x, balanced": lambda values, leaves: [tree(balance(np.sqrt(values)), leaves).labels],
    "balanced": lambda values, leaves: [tree(balance(values), leaves).labels],
    "unscaled": lambda values, leaves: [tree(values, leaves).labels],
    "BisectingKMeans": lambda values, leaves: _bisected(_weighted(values), leaves),
    "BisectingKMeans, Hellinger": lambda values, leaves: _bisected(_hellinger(values), leaves),
}


def built_in_sets() -> Iterator[LabelledSet]:
    for name in ("iris", "wine", "breast_cancer", "digits"):
        values, classes = getattr(datasets, f"load_{name}")(return_X_y=True)
        yield LabelledSet(name.replace("_", " "), values, classes)
    genes = load_example("leukaemia")
    yield LabelledSet("leukaemia", genes.values.T, np.array(genes.column_annotations["subtype"]))


def set_from_file(argument: str) -> LabelledSet:
    path, _, name = argument.rpartition(":")
    if not path:
        raise SystemExit(f"Write {argument}:NAME, with the name of its classes.")
    if Path(name).is_file():
        matrix = read_matrix(path, ReadOptions(missing="fit", column_annotations=name))
        classes = np.array(next(iter(matrix.column_annotations.values())))
        known = np.flatnonzero([each is not None for each in classes])
        return LabelledSet(Path(path).name, matrix.values.T[known], classes[known].astype(str))
    matrix = read_matrix(path, ReadOptions(missing="fit"))
    classes = np.array(matrix.row_annotations.get(name) or loadmat(path)[name]).ravel()
    return LabelledSet(Path(path).name, matrix.values, classes)


def sets_from(argument: str) -> Iterator[LabelledSet]:
    if not Path(argument).is_dir():
        yield set_from_file(argument)
        return
    for path in sorted(Path(argument).glob("*.npz")):
        with np.load(path) as stored:
            yield LabelledSet(path.stem, stored["X"].astype(float), stored["y"])


def without_zeros(values: Any, classes: np.ndarray) -> tuple[Any, np.ndarray]:
    """SpectralCoclustering cannot take a row or column of zeros, so no method gets one."""
    rows, columns = (np.flatnonzero(values.sum(axis=axis)) for axis in (1, 0))
    kept = values[rows][:, columns]
    if sparse.issparse(kept):  # scikit-learn takes only 32-bit indices.
        kept.indices, kept.indptr = kept.indices.astype(np.int32), kept.indptr.astype(np.int32)
    return kept, classes[rows]


def accuracy(labels: np.ndarray, is_first: np.ndarray) -> float:
    """The share of rows in their own class, for the best way to name two labels after the classes.

    A third label, as for a row without a group, counts as wrong.
    """
    names = [*np.unique(labels), None]
    return max(
        float(np.mean(np.where(is_first, labels == one, labels == other)))
        for one in names
        for other in names
        if one != other
    )


def pairs_of(data: LabelledSet) -> Iterator[tuple[Any, np.ndarray]]:
    """For each pair of classes, its rows, and which of them are in the first."""
    for pair in combinations(np.unique(data.classes), 2):
        rows = np.flatnonzero(np.isin(data.classes, pair))
        values, classes = without_zeros(data.values[rows], data.classes[rows])
        yield values, classes == pair[0]


def pair_scores(data: LabelledSet) -> list[float]:
    """For each splitter, its mean accuracy over all pairs of classes."""
    scores = [
        [
            np.mean([accuracy(run, is_first) for run in split(values)])
            for split in SPLITTERS.values()
        ]
        for values, is_first in pairs_of(data)
    ]
    return (100 * np.mean(scores, axis=0)).tolist()


def judged(values: Any) -> Verdict:
    groups = Groups(Analysis(values), halves=True)
    return verdict_of(groups, groups.rows)


def outcome(verdict: Verdict) -> str:
    if verdict.status == "failed":
        return "Only the gap is missing" if verdict.failed == ["gap"] else "Another check fails"
    return "Green" if verdict.status == "passed" else "Too small to test"


def print_verdicts(sets: list[LabelledSet]) -> None:
    """The verdicts on the unscaled rows of each pair of classes, and of each class alone."""
    pairs: dict[str, list[float]] = {name: [] for name in OUTCOMES}
    singles: Counter[str] = Counter()
    for data in sets:
        for values, is_first in pairs_of(data):
            verdict = judged(values)
            pairs[outcome(verdict)].append(100 * accuracy(verdict.side.groups, is_first))
        for name in np.unique(data.classes):
            rows = np.flatnonzero(data.classes == name)
            singles[outcome(judged(without_zeros(data.values[rows], data.classes[rows])[0]))] += 1
    print("\n| Verdict | Pairs of classes | With 90 % of rows right | Lowest, % | Single classes |")
    print("|---|---|---|---|---|")
    for name, scores in pairs.items():
        right = sum(score >= 90 for score in scores)
        lowest = f"{min(scores):.1f}" if scores else ""
        print(f"| {name} | {len(scores)} | {right} | {lowest} | {singles[name]} |")


def tree_scores(data: LabelledSet) -> list[float]:
    """For each tree with as many leaves as there are classes, its NMI with the classes."""
    values, classes = without_zeros(data.values, data.classes)
    runs = (grow(values, np.unique(classes).size) for grow in TREES.values())
    return [
        float(np.mean([normalized_mutual_info_score(classes, x) for x in each])) for each in runs
    ]


def print_table(
    title: str, methods: list[str], scores: dict[str, list[float]], digits: int
) -> None:
    """In Markdown, with the best of each line in bold."""
    print(f"\n| {title} | {' | '.join(methods)} |\n|{'---|' * (len(methods) + 1)}")
    for name, line in (scores | {"Mean": np.mean(list(scores.values()), axis=0)}).items():
        cells, best = [f"{score:.{digits}f}" for score in line], f"{max(line):.{digits}f}"
        print(f"| {name} | {' | '.join(f'**{c}**' if c == best else c for c in cells)} |")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="*", metavar="FILE:CLASSES")
    parser.add_argument("--files-only", action="store_true")
    arguments = parser.parse_args()
    sets = [] if arguments.files_only else list(built_in_sets())
    sets += [data for argument in arguments.files for data in sets_from(argument)]
    print_table("Accuracy, %", list(SPLITTERS), {data.name: pair_scores(data) for data in sets}, 1)
    if many := [data for data in sets if np.unique(data.classes).size > 2]:
        print_table("NMI", list(TREES), {data.name: tree_scores(data) for data in many}, 2)
    print_verdicts(sets)


if __name__ == "__main__":
    main()
