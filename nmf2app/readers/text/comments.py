"""Comment lines. Some only look like one: "#OTU ID" is a header, and "% protein" a row label."""

import re

from nmf2app.readers.plan import Plan
from nmf2app.readers.tables.numbers import is_number
from nmf2app.readers.text.delimiters import SPACE, cells_of

MARKER = r'^[ \t]*"?(#|%|//|!|```)'
_RULE = r"[\s|+:]*[-=]{3}[\s|+:=-]*|_{3,}[\s,;]*"  # under a header, or above footnotes
_PRINTED_SIZE = r"\(\d+ rows?\)|\d+×\d+ \w+\{.*:"  # from SQL, and from Julia
IDLE = rf"^(\s*|{_RULE}|{_PRINTED_SIZE})$"

_GRAPH = re.compile(r"\b(edges?|edge.?list|nodes|(un)?directed|(un|pos)weighted)\b|NodeId", re.I)
_ERROR_CELL = re.compile(r"#(N/A|[A-Z/0]+[!?])")
_TWO_SIDED = re.compile(r"\bbip(artite)?\b", re.IGNORECASE)
_DIRECTION = re.compile(r"\b(?:(undirected)|directed)\b|^% *(?:(sym)|asym)\b", re.I | re.MULTILINE)
_KONECT = re.compile(r"% *(a?sym|bip) ")
_TRAILING = re.compile(r"(?<=\d)[ \t]+# [^,;\t\n\"]*$", re.MULTILINE)


def without_trailing(text: str, plan: Plan) -> str:
    """The text without remarks after the last number of a line, which NumPy's `loadtxt` allows."""
    if "#" not in text or not re.search(r"# (?<=[ \t]# )", text):
        return text
    text, number = _TRAILING.subn("", text)
    if number:
        plan.remark("trailing comments", comments=number)
    return text


def sort_comments(
    marked: dict[int, str],
    first: tuple[int, str],
    width: int,
    delimiter: str,
    plan: Plan,
) -> dict[int, str]:
    """Of the `marked` lines, by position, those that belong to the table, as they should be read.

    `first` is the position and text of the first line that has no marker.
    """
    kept, doubtful = {}, []
    has_header = not any(map(is_number, cells_of(first[1], delimiter)[1:]))
    for at, line in marked.items():
        bare = line.lstrip(" \t").lstrip("#%/!")
        cells = cells_of(bare, delimiter)
        is_tight = not bare[:1].isspace() and not line.startswith(("`", "!"))
        # Metadata may hold no number, and its header is often marked, as in "#SampleID".
        is_metadata = plan.described_labels is not None and is_tight and len(cells) == width
        if is_metadata or _ERROR_CELL.match(line):
            kept[at] = line
        elif len(cells) != width or is_number(cells[0]) or not cells[-1] or _KONECT.match(line):
            continue
        elif at == first[0] - 1 and not is_number(cells[-1]):
            if not has_header:
                kept[at] = bare.lstrip(" ")
        elif is_number(cells[-1]) and (is_tight or (at > first[0] and delimiter != SPACE)):
            kept[at] = line
            doubtful.append(line.split(delimiter)[0])
        elif is_tight and at > first[0] and has_header and width == 2:
            kept[at] = line  # a pair of names, such as two hashtags
    if doubtful:
        plan.remark("marked like comments", names=doubtful)
    if skipped := [line for at, line in marked.items() if at not in kept]:
        plan.remark("comments", lines=len(skipped), text=" ".join(skipped[0].split()))
    return kept


def hinted_layout(comments: list[str]) -> str | None:
    """The kind of list that the comments speak of. A bipartite graph numbers each side anew."""
    text = "\n".join(comments[:50])
    if not _GRAPH.search(text) and not _KONECT.match(text):
        return None
    return "long" if _TWO_SIDED.search(text) else "edges"


def says_undirected(comments: list[str]) -> bool | None:
    """Whether the comments call a graph undirected, as those of SNAP and KONECT do."""
    found = _DIRECTION.search("\n".join(comments[:50]))
    return any(found.groups()) if found else None
