"""Mixtures of two spectra, of which one is absent below 500 nm and the other from 600 nm on."""

import numpy as np

from nmf2app.model.matrix import labelled

NANOMETRES = np.arange(400, 700, 2)
SPECTRA = np.column_stack([(600 - NANOMETRES) / 200, (NANOMETRES - 500) / 200]).clip(0) ** 0.5
SPECTRA[:, 0] *= 1.3


def _mixed(shares, spectra, baseline=0):
    clean = np.column_stack([shares, 1 - shares]) @ spectra.T + baseline
    values = np.random.default_rng(0).normal(clean, 0.002).clip(0)
    return labelled(values, None, [f"{at} nm" for at in NANOMETRES])


def without_pure_rows():
    return _mixed(np.linspace(0.3, 0.7, 30), SPECTRA)


def pure_at_both_ends():
    """The first twelve rows hold one spectrum, and the last twelve the other."""
    return _mixed(np.pad(np.linspace(0, 1, 8), 11, "edge"), SPECTRA + 0.5)


def drifting(size):
    """Every other row has a baseline of this height."""
    return _mixed(
        np.linspace(0, 1, 30), SPECTRA + 0.1, np.resize([0, size], (30, 1)) * np.hanning(150)
    )
