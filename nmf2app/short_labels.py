"""Long labels made short, so that those which are shown together can still be told apart."""

import re
from collections import defaultdict
from collections.abc import Sequence
from itertools import count, groupby
from os.path import commonprefix

GAP = "…"
SHORTEST_DROPPED = 4  # Dropping fewer letters than this saves too little to be worth a gap.
SHORTEST_STUMP = 4  # Fewer letters of a word than this say nothing.

_WORD = re.compile(r"\d+(?:[.,]\d+)+|[^\W_]+")
# A path goes from the general to the particular, as a taxon's lineage or a file's folders do.
_BETWEEN_LEVELS = re.compile(r"\s*(?:[;|\\]| > |(?<!\d)/|/(?!\d))\s*")
_RANK = re.compile(r"^(?:[a-z]|D_\d+)__")  # as in g__Lactobacillus


def shorten(text: str, limit: int = 24) -> str:
    """For a label that stands alone. It is cut in the middle, as long names often differ last."""
    if len(text) <= limit:
        return text
    tail = (limit - 1) // 2
    return text[: limit - 1 - tail] + GAP + text[len(text) - tail :]


def abbreviations(labels: Sequence[str], limit: int) -> list[str]:
    """Labels that are shown together, in at most `limit` letters. Different ones stay different.

    Each way of shortening is tried on the labels that the ways before it have left alike.
    """
    if all(len(label) <= limit for label in labels):
        return list(labels)
    distinct = list(dict.fromkeys(labels))
    short = dict(zip(distinct, _telling_parts(distinct, limit), strict=True))
    for way in (_with_differing_words, _with_differing_letters):
        for shared, alike in _alike(short).items():
            short.update(zip(alike, way(alike, shared, limit), strict=True))
    _number_the_alike(short, limit)
    return [short[label] for label in labels]


def _telling_parts(labels: list[str], limit: int) -> list[str]:
    """The end of each path, and the start of any other label without the words that all have."""
    shared, parts = _shared_words(labels), []
    for label in labels:
        levels = _levels(label)
        if len(levels) > 2 or (levels and _RANK.match(label)):
            parts.append(label if len(label) <= limit else _last_levels(levels, limit))
        else:
            parts.append(_first_words(_without(label, shared), limit))
    return parts


def _with_differing_words(labels: list[str], shared: str, limit: int) -> list[str]:
    """What the labels were all cut to, and then a word that not all of them have."""
    common, parts = _shared_words(labels), []
    for label in labels:
        own = [word for word in _WORD.findall(label) if word not in common]
        if not own:
            parts.append(shared)
            continue
        # A single letter is the word that differs only if there is no other, as in a rank's mark.
        word = next((word for word in own if len(word) > 1), own[0])
        stem = shared.strip(GAP)
        if word.startswith(stem):
            parts.append(shorten(word, limit))
            continue
        detail = _start(word, max(limit // 3, limit - len(stem) - 1))
        context = stem[: limit - len(detail) - 1].rstrip(f" {GAP}")
        if label.find(word) < label.rfind(context):
            parts.append(detail.rstrip(GAP) + GAP + context)
        else:
            parts.append(context + GAP + detail)
    return parts


def _with_differing_letters(labels: list[str], shared: str, limit: int) -> list[str]:
    """What the labels were all cut to, and then the letters from where they first differ."""
    same = len(commonprefix(labels))  # noqa: RUF071 (not paths)
    context = shared[: limit // 2].rstrip(GAP) + GAP
    room = limit - len(context)
    return [context + _start(label[same:], room) if label[same:] else shared for label in labels]


def _number_the_alike(short: dict[str, str], limit: int) -> None:
    taken = set(short.values())
    for shared, alike in _alike(short).items():
        marks = (f" #{number}" for number in count(1))
        numbered = (_start(shared, limit - len(mark)) + mark for mark in marks)
        for label in alike:
            short[label] = next(name for name in numbered if name not in taken)
            taken.add(short[label])


def _alike(short: dict[str, str]) -> dict[str, list[str]]:
    """Each short form that stands for several labels, with these labels."""
    meanings = defaultdict(list)
    for label, name in short.items():
        meanings[name].append(label)
    return {name: labels for name, labels in meanings.items() if len(labels) > 1}


def _shared_words(labels: list[str]) -> set[str]:
    shared = set(_WORD.findall(labels[0])) if len(labels) > 1 else set()
    for label in labels[1:]:
        if not shared:
            break
        shared &= set(_WORD.findall(label))
    return shared


def _without(label: str, words: set[str]) -> str:
    """Each run of these words becomes a gap, with the punctuation on either side of it."""
    found = list(_WORD.finditer(label))
    if not words or all(word[0] in words for word in found):
        return label
    kept, position = "", 0
    for is_dropped, run in groupby(enumerate(found), lambda each: each[1][0] in words):
        places = [place for place, _ in run]
        start = found[places[0] - 1].end() if places[0] > 0 else 0
        end = found[places[-1] + 1].start() if places[-1] + 1 < len(found) else len(label)
        if end < len(label) and label[end - 1] in "-−+" and label[end - 2] in " _=(":
            end -= 1  # This is the sign of a number.
        if is_dropped and end - start >= SHORTEST_DROPPED:
            space = " " if label[start] == " " else ""  # Without it, “0…189” reads as a range.
            kept += label[position:start] + space + GAP
            position = end
    kept += label[position:]
    return kept if "(" in kept else kept.removesuffix(")")


def _first_words(label: str, limit: int) -> str:
    """A number at the end is kept too, since it often says which one is meant."""
    if len(label) <= limit:
        return label
    number = re.search(r"[^\W_]*\d[\w.]*(?=\W*$)", label[-limit:])
    if number and len(number[0]) <= limit // 2:
        return _start(label, limit - len(number[0])) + number[0]
    return _start(label, limit)


def _levels(label: str) -> list[str]:
    """A level that is only a rank's mark is empty, and so left out."""
    return [level for level in _BETWEEN_LEVELS.split(label) if _RANK.sub("", level)]


def _last_levels(levels: list[str], limit: int) -> str:
    """As many as fit. A species' name, or a word such as “other”, needs the level before it."""
    names = [_RANK.sub("", level) for level in levels]
    last = names.pop()
    if names and re.match(rf"{re.escape(names[-1])}[ _]\w", last):
        last = last[len(names[-1]) + 1 :]  # Some files repeat the genus in the species.
    if names and (not last[0].isupper() or last in ("Other", "Unclassified")):
        parent, room = names.pop(), limit - len(last) - 1
        fits = room > SHORTEST_STUMP or room >= len(parent)
        last = f"{_start(parent, room)} {last}" if fits else f"{parent[0]}. {last}"
    if _RANK.match(levels[-1]) and re.fullmatch(r"[A-Z][a-z]+( [a-z]+)?", last):
        names = []  # A taxon's Latin name says enough, where a code such as “C111” does not.
    for name in reversed(names):
        if len(f"{name}; {last}") > limit:
            break
        last = f"{name}; {last}"
    return _first_words(last, limit)


def _start(text: str, limit: int) -> str:
    if len(text) <= limit:
        return text
    return text[: max(limit - 1, 0)].rstrip(f" _-,;:({GAP}") + GAP
