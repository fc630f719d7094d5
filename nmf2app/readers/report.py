"""A plan in words: the summary, the notes, the warnings, and the doubts with their ways out.

In a sentence, {x:q} quotes x, {x:list} lists it, and {x:line} counts it as in "2 lines".
"""

from dataclasses import replace
from string import Formatter
from typing import Any

from nmf2app.model.matrix import Doubt, LabelledMatrix
from nmf2app.readers.changes.ranges import is_outside
from nmf2app.readers.options import CODE_PAGES, ReadOptions, as_arguments, role_pairs
from nmf2app.readers.plan import Decision, Plan
from nmf2app.readers.problems import Fix, Problem, listed
from nmf2app.text import count, quoted, size

LAYOUTS = {"table": "a matrix", "edges": "an edge list", "long": "a long table"}

# These are the clauses of the summary sentence.
_CLAUSES = {
    "format": "{name}",
    "stack": "a row for each of {files:file}",
    "stacked columns": "{value:q} along the axis {axis:q}",
    "delimiter": "{name}-separated",
    "decimal commas": "decimal commas",
    "sheet": "sheet {name:q}",
    "one sheet of several": "sheet {name:q} ({number} of {sheets})",
    "variable": "variable {name:q}",
    "labels from": "{kind} labels from {names:list}",
    "pixels": "a row for each pixel of an image {height:,} high and {width:,} wide",
    "mirrored": "the stored triangle was mirrored",
    "no corner": "the header has no cell above the labels",
    "edge list": "an edge list of {lines:line}",
    "long table": "a long table of {lines:line}",
    "network": "a {name} network of {nodes:node} and {edges:edge}",
}
_NOTES = {
    "titles": "Skipped {lines:line} above the table, from {text:q}.",
    "footnotes": "Skipped {lines:line} below the table, from {text:q}.",
    "comments": "Skipped {lines:comment line}, from {text:q}.",
    "trailing comments": "Skipped {comments:comment} after the numbers of a line.",
    "blank rows": "Skipped {rows:row} of empty cells.",
    "blank columns": "Left out {columns:empty column}.",
    "repeated header": "Skipped {repeats:repeat} of the header.",
    "two-line header": "The column labels join two lines, as neither is enough alone.",
    "repeated labels": "Repeated {kind} labels were numbered: {names:list}.",
    "no numbers": "Left out for want of any number: {kind} {names:list}.",
    "subtotals": "Left out as subtotals of other {kind}s: {names:list}.",
    "not in the list": "The list does not use {names:list}.",
    "signs": "Percent and currency signs were ignored, so 12% counts as 12.",
    "percent format": "A cell that is shown as 12% holds 0.12, and counts as 0.12.",
    "truth": "True counts as 1, and false as 0.",
    "answers": "Yes (y) counts as 1, and no (n) as 0.",
    "status": "Status letters after numbers were ignored, so “12 p” counts as 12.",
    "unlisted pairs": "Pairs that are not listed count as zero.",
    "undirected": "Each edge counts both ways; if both are listed, the larger holds.",
    "mixed directions": "The file marks {edges:edge} as undirected. Only those count both ways.",
    "alike ids": "These ids differ only in case or a trailing mark, and were kept apart: "
    "{names:list}.",
    "code page": "The file is not UTF-8, and was read as {script} ({encoding}), as in {word:q}.",
    "instance weights": "The weights of the instances are an annotation, and change no entry.",
    "other sheets": "Sheets that were not read: {names:list}.",
    "other matrices": "Matrices that were not read: {names:list}.",
    "other archive members": "Read {name:q} from the archive, and not {names:list}.",
    "not stacked": "Files that were not stacked: {names:list}.",
    "off the axis": "Skipped {lines:line} in which the axis is blank, or is padded with zeros.",
    "interpolated": "The axes of the files differ. All were interpolated linearly onto that of "
    "{name:q}, from {low:g} to {high:g}, the range that they share.",
    "pickled arrays": "Arrays of Python objects were left out, as they are pickled.",
    "MATLAB objects": "MATLAB objects, such as strings and tables, were left out.",
    "weights": "The weight of an edge is its {name:q}.",
    "shrunk": "Shrunk by averaging, from {height:,} pixels high and {width:,} wide.",
    "turned upright": "Turned upright, as the camera recorded.",
    "transparency": "Transparent parts were laid on white.",
    "deep levels": "The {bits}-bit levels were divided by {divisor:g}, so that white is 255.",
    "tiles": "Each {axis} is a column, and its {tiles:image} are laid one below the other.",
    "other frames": "Left out {frames:frame} of another size or kind.",
    "CMYK": "The CMYK inks were converted to red, green and blue, without a colour profile.",
    "one frame": "Read frame {number} of {frames:,}.",
    "needless option": "{flag} was not needed: there is no such choice in a {title}.",
}
# A warning has no other reading to offer. It comes with a refusal too, as it may be the cause.
_WARNINGS = {
    "text among numbers": "{cell:q} in line {line:,} is not a number. Text among the numbers "
    "counts as missing ({cells:cell}).",
    "marked like comments": "Read as data, as the cells fit, but marked like a comment: "
    "{names:list}.",
    "size line": "The first line ({text:q}) gives the size, and was skipped.",
    "second header line": "The line below the header ({text:q}) has no number, and was skipped.",
    "repeated pairs": "Added up {lines:line} whose pair was already listed.",
    "formulas": "The sheet has {formulas:formula} without a stored result, first in cell {cell}. "
    "They count as missing. Open the workbook in a spreadsheet program and save it again.",
}
_DOUBTS = {
    "code page": "The file is not UTF-8, and was read as {script} ({encoding}). If {word:q} looks "
    "wrong, choose another encoding.",
    "cover sheets": "Passed over {names:list}, for want of a block of numbers.",
    "several matrices": "The file holds several matrices. {name:q} was read, and not {names:list}.",
    "bands first": "The array is {shape}, and its last axis was taken for the bands. Its first "
    "axis is the shortest, so the bands may come first.",
    "several axes": "The picture has {sizes}. Each {axis} was taken as a column, but another axis "
    "could give the columns.",
    "narrow frames": "The picture was read as {sizes}, but these are only {width:pixel} wide. "
    "They could be the lines of one image with that many bands.",
    "faint": "The last band was taken as the opacity, as the file marks it. But it leaves most of "
    "the picture partly transparent, so it could be a measurement.",
    "few bits": "White was taken to be 65,535, but the brightest level is {brightest:,}. If the "
    "camera has only {used} bits, the absorbances are wrong.",
    "like an axis": "Read as data, but far larger than the other {kind}s and running one way, as "
    "wavelengths or times do: {names:list}.",
    "outweighs the rest": "The {kind} {names:list} holds over 99 % of the sum of squares, so the "
    "fit and its error say little about the rest. It was read as data.",
    "open mark": "{cell:q} could have a decimal mark or a thousands mark; it was read as "
    "{number:g}.",
    "comma in a number": "{line:q} was read as one number, but could be two columns.",
    "comma between numbers": "{line:q} was split at the comma, but could be one number.",
    "titles": _NOTES["titles"],
    "second table": "Line {line:,} could be the header of a second table.",
    "header could be data": "The first row ({text:q}) was used as the header, but could be data.",
    "data could be header": "The first row ({text:q}) was read as data, but could be a header.",
    "could be the header": "Row {names:list} has no numbers, and was kept as an annotation. It "
    "could be the header.",
    "last name missing": "The header is {short:name} short, so the last column has none.",
    "first name missing": "The header is {short:name} short, so {first:q} was taken to name "
    "the first column after the labels.",
    "layout": "These columns were read as {read:layout}, but could be {rival:layout}.",
    "one-way edges": "No edge is listed in both directions. The graph was read as directed, but "
    "may be undirected.",
    "numbers like labels": "Column {names:list} holds numbers, but looks like labels or an axis, "
    "and is not part of the matrix.",
    "text with numbers": "Not part of the matrix, for holding more text than numbers: "
    "{names:list}.",
    "holds text": "Column {names:list} was read as data, but holds some text.",
    "in order": "Column {names:list} is in order, as an index or an axis would be. It was read as "
    "data.",
    "like ids": "Column {names:list} holds whole numbers unlike the rest, as ids would. It was "
    "read as data.",
    "above the data": "These rows seem to describe the columns, and were kept as annotations: "
    "{names:list}.",
    "class codes": "Column {names:list} holds a few class codes, and was kept as an annotation.",
    "like class codes": "The {kind} {names:list} holds a few whole numbers, as class codes would. "
    "It was read as data.",
    "like years": "Read as data, but could be years rather than amounts: {names:list}.",
    "in quotes": "Read as data, but written in quotes, as codes are: {names:list}.",
    "like a description": "Read as data, but may describe the data rather than measure it: "
    "{names:list}.",
    "repeated axis": "Left out for repeating the axis in the first column: {names:list}.",
    "shares": "Left out for giving another column again as fractions: {names:list}.",
    "kept shares": "Read as data, but gives another column again as fractions: {names:list}.",
    "total": "The {kind} {names:list} is the total of the other {kind}s, and was left out.",
    "subtotals": _NOTES["subtotals"],
    "kept total": "Read as data, but equal to a total of other {kind}s: {names:list}.",
    "named like a total": "Read as data, but named like a total or a mean of other {kind}s, and of "
    "about that size: "
    "{names:list}.",
}
_ROLE_ACTIONS = {
    "entry": "Read as data",
    "label": "Use as row labels",
    "annotation": "Keep as annotation",
    "ignored": "Leave out",
}
_BAND_ACTIONS = {
    "first": "Take the first axis as the bands",
    "last": "Take the last axis as the bands",
    "all": "A column for every image",
}


class _Wording(Formatter):
    def format_field(self, value: Any, spec: str) -> str:
        special = {"q": quoted, "list": lambda names: listed(names, 6), "layout": LAYOUTS.get}
        if spec in special:
            return str(special[spec](value))  # type: ignore[operator]
        return count(value, spec) if len(spec) > 1 else format(value, spec)


def _worded(sentences: dict[str, str], plan: Plan) -> list[str]:
    sure = [(each.evidence, each.details) for each in plan.decisions if not each.alternatives]
    said = [(remark.topic, remark.details) for remark in plan.remarks] + sure
    return [_Wording().format(sentences[key], **what) for key, what in said if key in sentences]


def notes(plan: Plan, matrix: LabelledMatrix) -> list[str]:
    """The summary of what was understood, and then a sentence for each thing that was done."""
    clauses = [f"Read as {size(matrix.shape)}", *_worded(_CLAUSES, plan), *_label_clauses(plan)]
    sides = {"row": matrix.row_annotations, "column": matrix.column_annotations}
    beside = [
        f"Kept beside the matrix, to describe its {kind}s: {listed(list(annotations), 8)}."
        for kind, annotations in sides.items()
        if annotations
    ]
    return ["; ".join(clauses) + ".", *_worded(_NOTES, plan), *beside]


def _label_clauses(plan: Plan) -> list[str]:
    answers, clauses = plan.answers(), []
    if answers.get("layout") == "long" and plan.roles["column"].count("label") > 1:
        labels, key = _columns_with("label", plan), _columns_with("key", plan)
        return [f"rows named by {listed(labels, 6)}, and columns by {listed(key)}"]
    if answers.get("layout") != "table":
        return []
    if "header" in answers:
        clauses.append("first row used as column labels" if answers["header"] else "no header")
    if "label" in (roles := plan.roles["column"]):
        labels = _columns_with("label", plan)
        first = "first column" if len(labels) == 1 else f"first {len(labels)} columns"
        are_first = set(roles[: len(labels)]) == {"label"}
        clauses.append(f"{first if are_first else listed(labels)} used as row labels")
    return clauses


def _columns_with(role: str, plan: Plan) -> list[str]:
    return [name for name, given in plan.roles_by_name("column").items() if given == role]


def problems(plan: Plan, options: ReadOptions) -> list[Problem]:
    """The warnings, and all doubts but those about a row or column that has since been dropped."""
    found = [Problem(text) for text in _worded(_WARNINGS, plan)]
    # Where white lies changes only the scale of a picture, unless its absorbance is taken.
    asked = [each for each in plan.decisions if each.question != "bits" or options.absorbance]
    doubts = [_doubt(decision, plan) for decision in asked if decision.alternatives]
    found += [doubt for doubt in doubts if not _is_dropped(doubt, options)]
    if options.transpose:
        return [replace(each, rows=each.columns, columns=each.rows) for each in found]
    return found


def _doubt(decision: Decision, plan: Plan) -> Problem:
    text = _Wording().format(_DOUBTS[decision.evidence], **decision.details)
    fixes = [Fix(_action(way), way) for way in decision.alternatives]
    fixes.append(Fix("This is right", plan.confirmation(decision)))
    if decision.question == "row_roles":
        return Problem(text, tuple(fixes), rows=tuple(decision.details["names"]))
    if decision.question == "column_roles":
        return Problem(text, tuple(fixes), columns=tuple(decision.details["names"]))
    return Problem(text, tuple(fixes))


def with_problems(matrix: LabelledMatrix, found: list[Problem], name_flags: bool) -> LabelledMatrix:
    """Each doubt gets the flags of its first way out. The notes can name those of every way."""
    doubts = [
        Doubt(each.text, as_arguments(each.fixes[0].changes), each.rows, each.columns)
        for each in found
        if each.fixes
    ]
    sentences = [str(each) if name_flags else each.text for each in found]
    return replace(matrix, doubts=tuple(doubts), notes=(*matrix.notes, *sentences))


def _is_dropped(doubt: Problem, options: ReadOptions) -> bool:
    """Whether all that the doubt is about has been dropped, or lies outside a range."""
    lines = "rows" if doubt.rows else "columns"
    names, kept = doubt.rows or doubt.columns, getattr(options, f"keep_{lines}")
    left = set(names).difference(getattr(options, f"drop_{lines}"))
    return bool(names) and all(kept and is_outside(name, kept) for name in left)


def _action(changes: dict[str, Any]) -> str:
    ((question, value),) = changes.items()
    match question:
        case "row_roles" if "label" in role_pairs(value).values():
            return "Use as column labels"
        case "row_roles" | "column_roles":
            return _ROLE_ACTIONS[next(iter(role_pairs(value).values()))]
        case "band_axis":
            return _BAND_ACTIONS.get(value, f"A column for each {value}")
        case "bits":
            return f"Read as {value} bits"
        case "header":
            return "Use it as the header" if value else "Read it as data"
        case "corner":
            return "Move the names left" if value else "Move the names right"
        case "skip_rows":
            return f"Start the table at line {value + 1:,}"
        case "label_columns":
            return f"Use {count(value, 'label column')}" if value else "Use no label column"
        case "delimiter":
            return "Split at the commas" if value == "comma" else "Read as one column"
        case "decimal":
            return f"Read with a decimal {value}"
        case "layout":
            return f"Read as {LAYOUTS[value]}"
        case "encoding":
            return f"Read as {CODE_PAGES[value]}"
        case "undirected":
            return "Count edges both ways"
        case "keep_totals":
            return "Keep totals"
    return f"Read {quoted(value)}"  # This is a sheet, a variable or a member of an archive.
