"""Rank-2 nonnegative matrix factorization, with its geometry and a certificate of optimality.

The method is that of Etna Lindy, Vanni Noferini and Paul Van Dooren, "On rank-2 Nonnegative
Matrix Factorizations and their variants". The docstrings cite its lemmas and theorems.
Only the names in `__all__` are public.
"""

from nmf2core import gallery
from nmf2core.clustering.angle_cut import Bipartition, bipartition
from nmf2core.clustering.balancing import balance
from nmf2core.clustering.random_halves import Stability, stability
from nmf2core.clustering.repeated_cuts import Node, Tree, tree
from nmf2core.clustering.roles import split
from nmf2core.clustering.scaled_cuts import Scalings, scalings
from nmf2core.fitting.anls import Step
from nmf2core.fitting.factorization import Factorization, StopReason, Trace, factorize, steps
from nmf2core.fitting.missing import complete
from nmf2core.fitting.starts import initialize
from nmf2core.fitting.symmetry import SymmetricFactorization, symmetric
from nmf2core.fitting.valleys import Landscape, Valley, landscape
from nmf2core.problem import Prepared, prepare
from nmf2core.proof.certificate import Certificate, certify
from nmf2core.proof.solver import Solution, solve, three_way
from nmf2core.suggestion import SuggestedPatterns, suggested_patterns
from nmf2core.theory.arrows import Geometry
from nmf2core.theory.intervals import Interval
from nmf2core.theory.noise_bands import Band, Bands, bands
from nmf2core.theory.objective import Objective, Piece
from nmf2core.theory.polar import geometry
from nmf2core.theory.threeway import ThreeWay
from nmf2core.validation import InputError

__version__ = "1.1.0"

__all__ = [
    "Band",
    "Bands",
    "Bipartition",
    "Certificate",
    "Factorization",
    "Geometry",
    "InputError",
    "Interval",
    "Landscape",
    "Node",
    "Objective",
    "Piece",
    "Prepared",
    "Scalings",
    "Solution",
    "Stability",
    "Step",
    "StopReason",
    "SuggestedPatterns",
    "SymmetricFactorization",
    "ThreeWay",
    "Trace",
    "Tree",
    "Valley",
    "balance",
    "bands",
    "bipartition",
    "certify",
    "complete",
    "factorize",
    "gallery",
    "geometry",
    "initialize",
    "landscape",
    "prepare",
    "scalings",
    "solve",
    "split",
    "stability",
    "steps",
    "suggested_patterns",
    "symmetric",
    "three_way",
    "tree",
]
