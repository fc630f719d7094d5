"""Counts of species in samples of very different sizes, whose truth is known."""

import numpy as np


def one_community(seed=0):
    """All 80 samples have the same expected proportions, so there are no groups to find."""
    random = np.random.default_rng(seed)
    return random.poisson(np.outer(random.lognormal(3, 1, 80), random.lognormal(0, 1.5, 40)))


def two_communities(depths=(1, 1), seed=0):
    """The first 40 samples have one set of proportions, and the other 40 another."""
    random = np.random.default_rng(seed)
    proportions = np.repeat(random.lognormal(0, 1, (2, 40)), 40, axis=0)
    sizes = random.lognormal(2, 0.5, 80) * np.repeat(depths, 40)
    return random.poisson(sizes[:, None] * proportions)
