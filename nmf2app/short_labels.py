"""Long labels made short, so that those which are shown together can still be told apart."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import count

GAP = "…"
MOSTLY_DIFFERENT = 0.75  # A cut that leaves this share of the labels different is good enough.

# A word takes the separators after it. The sign and the point of a number belong to the word.
_WORD = re.compile(r"[^ _;,|/]*[ _;,|/]*")
# A path goes from the general to the particular, as a taxon's lineage or a file's folders do.
_PATH = re.compile(r"[;|/]\D.*[;|/]\D")
_STUMP_AFTER_GAP = re.compile(rf"(?<={GAP})(?:[^\W_]{{0,3}}[ _;,|/]+)+(?=\w{{4}})")


def shorten(text: str, limit: int = 24, start_share: float = 0.5) -> str:
    """Cut a text in one place. `start_share` of the letters that stay come from its start."""
    if len(text) <= limit:
        return text
    tail = int((limit - 1) * (1 - start_share))
    return text[: limit - 1 - tail] + GAP + text[len(text) - tail :]


def abbreviations(labels: Sequence[str], limit: int) -> list[str]:
    """Labels that are shown together, in at most `limit` letters. Different ones stay different.

    The words that all start or end with are dropped. A label that is still too long is cut in one
    place: a path at its start, and any other at its end, unless that leaves too many alike.
    """
    if all(len(label) <= limit for label in labels):
        return list(labels)
    distinct = list(dict.fromkeys(labels))
    own_parts = _without_shared_words(distinct)
    start_shares = (0, 0.5, 1) if any(map(_PATH.search, distinct)) else (1, 0.5, 0)
    ways = [
        [_STUMP_AFTER_GAP.sub("", shorten(part, limit, share)) for part in own_parts]
        for share in start_shares
    ]
    names = max(ways, key=lambda cuts: min(len(set(cuts)) / len(cuts), MOSTLY_DIFFERENT))
    short = dict(zip(distinct, _numbered(names, limit), strict=True))
    return [short[label] for label in labels]


def _without_shared_words(labels: list[str]) -> list[str]:
    """Drop the words that every label starts or ends with. Each label keeps at least one."""
    words = [_WORD.findall(label)[:-1] for label in labels]
    for end in 0, -1:
        while len(words) > 1 and all(
            len(each) > 1 and each[end] == words[0][end] for each in words
        ):
            for each in words:
                del each[end]
    parts = ("".join(each).rstrip(" _;,|/") for each in words)
    return [part or label for part, label in zip(parts, labels, strict=True)]


def _numbered(names: list[str], limit: int) -> list[str]:
    """Give a number to each name that would stand for several labels."""
    uses, taken, result = Counter(names), set(names), []
    numbers = {name: count(1) for name in uses}
    for name in names:
        numbered = name
        while uses[name] > 1 and numbered in taken:
            mark = f" #{next(numbers[name])}"
            # The number's room comes out of the gap that the name has already.
            start_share = name.index(GAP) / len(name) if GAP in name[:-1] else 1
            numbered = shorten(name, limit - len(mark), start_share) + mark
        taken.add(numbered)
        result.append(numbered)
    return result
