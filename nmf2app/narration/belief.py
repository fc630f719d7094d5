"""The verdict on the groups in words. The page, the report and the command line all say these."""

from nmf2app.model.analysis import OWN_SCALING
from nmf2app.model.verdict import SURE, Check, Match, Verdict
from nmf2app.text import count, percent, quoted
from nmf2core.toolkit import LEAST_COLUMNS, LEAST_ROWS, REPEATS_ABOVE

SCALING_TITLES = {
    "none": "unscaled",
    "balance": "balanced",
    "log1p": "log(1 + x)",
    "sqrt_balance": "√x, balanced",
    OWN_SCALING: "your scaling",
}
MARKS = {True: "✓", False: "✗", None: "–"}
ANOTHER_VIEW = (
    "Taking square roots and then balancing the matrix gives another view, which may be better "
    "or worse."
)


def headline(verdict: Verdict) -> str:
    """One sentence that names what failed, if anything did."""
    kind, failed = verdict.side.kind, verdict.failed
    if verdict.status == "passed":
        return f"The groups of {kind}s pass all five checks."
    if verdict.status == "untested":
        if verdict.is_too_small:
            scarce = kind if verdict.grouped < LEAST_ROWS else verdict.side.other_kind
            return f"There are too few {scarce}s to test the groups of {kind}s."
        return f"The groups of {kind}s have not had all five checks."
    if verdict.is_gradient:
        also = ", and their groups depend on the scaling" if "scalings" in failed else ""
        return f"The {kind}s lie along a gradient{also}."
    handful = "outlier" if verdict.are_samples else kind
    doubtful = verdict.grouped - verdict.confident
    faults = {
        "scalings": "depend on the scaling",
        "outliers": f"set only {count(verdict.outliers.size, handful)} apart",
        "repeats": "are not shown to repeat",
        "confident": f"leave {doubtful:,} of {count(verdict.grouped, kind)} in doubt",
        "gap": "have no clear gap between them",
    }
    # Where the order does not repeat, it is no news that the rows are in doubt.
    named = [check for check in failed if check != "confident" or "repeats" not in failed]
    # A missing gap is named only if nothing worse is.
    named = [check for check in named if check != "gap"] or named
    *first, last = (faults[check] for check in named)
    listed = f"{', '.join(first)}, and {last}" if first else last
    return f"The groups of {kind}s {listed}."


def tone(verdict: Verdict) -> str:
    """The status that colours the verdict. "untested" neither praises nor warns."""
    is_moved_from_best = verdict.status == "passed" and verdict.side.is_moved
    is_a_finding = verdict.may_be_markers or verdict.is_gradient or verdict.failed == ["gap"]
    is_harmless = is_a_finding and "scalings" not in verdict.failed
    return "untested" if is_moved_from_best or is_harmless else verdict.status


def explanation(verdict: Verdict) -> list[str]:
    """The sentences that follow the headline."""
    first = _on_the_gradient(verdict) if verdict.is_gradient else _what_to_try(verdict)
    return [first, *_remarks(verdict)]


def _on_the_gradient(verdict: Verdict) -> str:
    said = (
        "Their order repeats, but no clear gap divides them. They may be mixes of the two "
        "patterns, or groups that overlap."
    )
    if verdict.match:
        said += f" The groups {_agree(verdict.match)}."
    return f"{said} {ANOTHER_VIEW}" if verdict.next_step == "rescale" else said


def _what_to_try(verdict: Verdict) -> str:
    kind, other, failed = verdict.side.kind, verdict.side.other_kind, verdict.failed
    if verdict.next_step == "rescale":
        doubt = "Noise would look like this too. " if "repeats" in failed else ""
        return doubt + ANOTHER_VIEW
    if verdict.next_step == "drop":
        return f"Check the smaller group’s {kind}s for mistakes, or look again without them."
    if verdict.next_step == "unscale":
        return "After a change of scale, the totals alone can make groups, so test them without it."
    if verdict.may_be_markers:
        return f"They may simply mark a group of {other}s, so look at the groups of {other}s."
    if verdict.may_be_only_totals:
        return "They may reflect only the totals, so look for other evidence before you use them."
    if "repeats" in failed:
        return "Noise would look like this too, so look for other evidence before you use them."
    if verdict.match and failed:
        return _despite_the_checks(verdict, verdict.match)
    if "scalings" in failed:
        return "No scaling is right for all data, so name this one when you report them."
    if "confident" in failed:
        return f"Rely only on the confident {kind}s, or look for more than two groups in the tree."
    if verdict.status == "passed":
        return (
            "They may still be other groups than you have in mind, as when portraits split by "
            "lighting rather than by person."
        )
    return "Any matrix can be cut in two, so judge this cut by what you know."


def _despite_the_checks(verdict: Verdict, match: Match) -> str:
    """For groups that match an annotation, although the scalings, confidence or gap failed."""
    steps = {
        "scalings": "name the scaling when you report it",
        "confident": f"look up a {verdict.side.kind}’s confidence before you rely on its group",
        "gap": f"a {verdict.side.kind} near the cut could be in either group",
    }
    return (
        f"Yet they {_agree(match)}. That supports the split as a whole, but "
        f"{', and '.join(steps[check] for check in verdict.failed)}."
    )


def _agree(match: Match) -> str:
    return (
        f"agree with {quoted(match.annotation)}, which no check uses, for {match.agreeing:,} of "
        f"{match.known:,}"
    )


def checks(verdict: Verdict) -> list[str]:
    """A line for each check, with a mark for whether it has passed."""
    said: dict[Check, str] = {
        "scalings": _scalings(verdict),
        "outliers": (
            f"The smaller group has {verdict.smaller_group.size:,} of "
            f"{count(verdict.grouped, verdict.side.kind)}."
        ),
        "repeats": _repetition(verdict),
    }
    if verdict.checks["confident"] is not None:
        only = "" if verdict.checks["confident"] else "Only "
        said["confident"] = (
            f"{only}{verdict.confident:,} of {count(verdict.grouped, verdict.side.kind)} keep "
            f"their group in at least {percent(SURE)} of those halves."
        )
    if verdict.gap:
        said["gap"] = (
            f"{'A' if verdict.gap.is_shown else 'No clear'} gap divides the {verdict.side.kind}s’ "
            f"angles (dip {verdict.gap.dip:.2g}; an even spread seldom passes "
            f"{verdict.gap.threshold:.2g})."
        )
    return [f"{MARKS[verdict.checks[check]]} {words}" for check, words in said.items()]


def _remarks(verdict: Verdict) -> list[str]:
    """What the reader must know whether the checks pass or not."""
    said, kind, share = [], verdict.side.kind, verdict.first_is_heavier
    if verdict.follows_totals:
        before = " from before the change of scale" if verdict.is_rescaled else ""
        heavier, lighter = (1, 2) if share > 0.5 else (2, 1)
        said.append(
            f"The groups mostly follow the {kind}s’ totals{before}: in "
            f"{percent(max(share, 1 - share))} of pairs, a {kind} of group {heavier} has a larger "
            f"total than one of group {lighter}."
        )
    if verdict.took_shortcuts and verdict.stability:
        said.append(
            "As the matrix is large, each random half’s axes come from a sample, which can hide "
            "a faint order."
        )
    if verdict.side.is_moved:
        said.append("These checks are about the best cut, not the one that was moved.")
    return said


def _scalings(verdict: Verdict) -> str:
    if not verdict.has_original:
        return "The scalings cannot be compared, as the link had no room for the unscaled entries."
    if verdict.agreement is None:
        return "The scalings have not been compared."
    share = f"{percent(verdict.agreement)} of the {verdict.side.kind}s"
    scalings = "four scalings and yours" if verdict.scaling == OWN_SCALING else "four scalings"
    if verdict.agreement == 1:
        return f"The {scalings} give the same groups."
    if verdict.checks["scalings"]:
        return f"The {scalings} agree on at least {share}."
    one, other = (quoted(SCALING_TITLES[name]) for name in verdict.least_agreeing)
    return f"The groups under {one} and {other} agree on only {share}."


def _repetition(verdict: Verdict) -> str:
    kind, other, found = verdict.side.kind, verdict.side.other_kind, verdict.stability
    if verdict.is_too_small:
        return (
            f"A test in random halves of the {other}s takes {LEAST_ROWS} {kind}s and "
            f"{LEAST_COLUMNS} {other}s that are not zero."
        )
    if found is None:
        return f"The order of the {kind}s has not been tested in random halves of the {other}s."
    repeats = "repeats" if verdict.checks["repeats"] else "is not shown to repeat"
    beyond = ", beyond what their totals explain" if verdict.is_rescaled else ""
    return (
        f"The order of the {kind}s {repeats} in random halves of the {other}s{beyond} "
        f"(score {found.score:.1f}; noise seldom passes {REPEATS_ABOVE:g})."
    )
