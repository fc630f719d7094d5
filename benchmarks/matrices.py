"""The seeded matrices that the benchmarks share."""

import numpy as np
from scipy import sparse


def document_terms(
    documents: int, terms: int, words: int, topics: int, seed: int = 0
) -> sparse.csr_array:
    """Word counts with Zipf frequencies: half of a document is common words, half its topic's."""
    random = np.random.default_rng(seed)
    lengths = random.poisson(words * random.lognormal(-0.125, 0.5, documents))
    rows = np.repeat(np.arange(documents, dtype=np.int32), lengths)
    frequencies = 1 / (np.arange(terms) + 20)
    ranks = random.choice(terms, rows.size, p=frequencies / frequencies.sum())
    vocabularies = np.array([random.permutation(terms) for _ in range(topics + 1)], dtype=np.int32)
    topic = random.integers(1, topics + 1, documents)[rows] * (random.random(rows.size) < 0.5)
    entries = (np.ones(rows.size), (rows, vocabularies[topic, ranks]))
    return sparse.csr_array(entries, shape=(documents, terms))


def large_sparse() -> sparse.csr_array:
    return document_terms(100_000, 20_000, words=50, topics=20)
