"""Rank-2 nonnegative matrix factorization, with its geometry and a certificate of optimality.

The method is that of Etna Lindy, Vanni Noferini and Paul Van Dooren, "On rank-2 Nonnegative
Matrix Factorizations and their variants". Only the names in `__all__` are public.
"""

from nmf2core import gallery
from nmf2core.angles import Geometry, Interval
from nmf2core.anls import Step
from nmf2core.certificate import Certificate, certify
from nmf2core.factorization import Factorization, StopReason, Trace, factorize, steps
from nmf2core.groups import split
from nmf2core.initializers import initialize
from nmf2core.objective import Objective, Piece
from nmf2core.polar import geometry
from nmf2core.prepared import Prepared, prepare
from nmf2core.solver import Solution, solve
from nmf2core.symmetry import SymmetricFactorization, symmetric
from nmf2core.threeway import ThreeWay, three_way
from nmf2core.validation import InputError

__version__ = "1.0.0"

__all__ = [
    "Certificate",
    "Factorization",
    "Geometry",
    "InputError",
    "Interval",
    "Objective",
    "Piece",
    "Prepared",
    "Solution",
    "Step",
    "StopReason",
    "SymmetricFactorization",
    "ThreeWay",
    "Trace",
    "certify",
    "factorize",
    "gallery",
    "geometry",
    "initialize",
    "prepare",
    "solve",
    "split",
    "steps",
    "symmetric",
    "three_way",
]
