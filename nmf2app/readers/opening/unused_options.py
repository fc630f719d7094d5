"""The options that a format's reader had no use for. None is passed over in silence."""

from dataclasses import replace
from typing import Any

from scipy import sparse

from nmf2app.model.matrix import as_array
from nmf2app.readers.options import CHANGES, as_flags, changed
from nmf2app.readers.plan import Parsed, Plan
from nmf2app.readers.problems import ReadError
from nmf2app.readers.tables.pairs import with_direction
from nmf2app.readers.tables.roles import ANNOTATION, ENTRY, LABEL, Side, refuse_list_roles

# These say how to get at the matrix, so they cannot change one that offers no such choice.
_WAYS_IN = ("member", "sheet", "variable", "encoding", "delimiter", "decimal")
# A matrix is already as these values ask, unless its plan says otherwise.
_MET = {
    "skip_rows": 0,
    "header": False,
    "corner": True,
    "label_columns": 0,
    "layout": "table",
    "keep_totals": True,
    "directed": True,
}


def obey_leftovers(parsed: Parsed, plan: Plan, title: str) -> Parsed:
    """Obey the options that no stage used. A table refuses the rest; other formats leave a note."""
    answers = plan.answers()
    has_layout = "layout" in answers
    is_graph = answers.get("layout") == "edges" or (has_layout and plan.options.undirected)
    if is_graph and not plan.has_decided("undirected"):
        rows, columns = parsed.values.shape
        is_named_apart = parsed.row_labels and parsed.column_labels not in (None, parsed.row_labels)
        if rows != columns or is_named_apart:
            raise ReadError(
                "--undirected needs a graph, whose rows and columns are the same nodes. Leave it "
                "out, or read an edge list with --layout edges."
            )
        parsed = with_direction(parsed, plan)
    if "row" not in plan.roles:
        parsed = _with_row_roles(parsed, "row", plan)
    if "column" not in plan.roles:
        parsed = _transposed(_with_row_roles(_transposed(parsed), "column", plan))
    obeyed = {decision.question for decision in plan.decisions if decision.source == "user"}
    met = _MET | plan.answers()
    for name, value in changed(plan.options).items():
        if name in obeyed or name in CHANGES or met.get(name) == value:
            continue
        if has_layout and name not in _WAYS_IN:
            raise ReadError(
                f"{as_flags({name: value})} does not apply to this {title}. Leave it out."
            )
        plan.remark("needless option", flag=f"--{name.replace('_', '-')}", title=title)
    return parsed


def _transposed(parsed: Parsed) -> Parsed:
    labels = parsed.column_labels, parsed.row_labels
    return Parsed(parsed.values.T, *labels, parsed.column_annotations, parsed.row_annotations)


def _with_row_roles(parsed: Parsed, kind: str, plan: Plan) -> Parsed:
    """The user's roles, for a matrix that did not come from a table."""
    side = Side(kind, parsed.row_labels, parsed.values.shape[0], plan)
    side.record()
    if (side.roles == ENTRY).all():
        return parsed
    refuse_list_roles(side)
    values = sparse.csr_array(parsed.values) if sparse.issparse(parsed.values) else parsed.values

    def line(at: int) -> list[Any]:
        return as_array(values[[at]]).ravel().tolist()

    kept, across = side.having(ENTRY), parsed.column_labels
    if headings := [line(at) for at in side.having(LABEL)]:
        across = [" / ".join(f"{x:.15g}" for x in parts) for parts in zip(*headings, strict=True)]
    described = {side.names[at]: line(at) for at in side.having(ANNOTATION)}
    return replace(
        parsed,
        values=values[kept],
        row_labels=[side.names[at] for at in kept],
        column_labels=across,
        row_annotations={k: [v[at] for at in kept] for k, v in parsed.row_annotations.items()},
        column_annotations=parsed.column_annotations | described,
    )
