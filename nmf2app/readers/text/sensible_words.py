"""Whether bytes give words in a code page, or nonsense such as "Cafй", "ZŸrich" or "Îìñê"."""

import re
from itertools import pairwise

_SIGNS = "°µ±²³€£¥§©®™‰½¼¾“”„«»№ºª"  # These can stand beside a word,
_JOINERS = "×·–—’‘´\xa0"  # and these between two words.
# A sign amid a word, a row of signs, or the final form of sigma before a letter.
_MISPLACED = re.compile(f"[a-z][{_SIGNS}][a-z]|[{_SIGNS}]{{3}}|ς[ά-ώ]")
_LETTERS = {  # Ÿ, þ, ð and Ý are left out, since they mostly come from a wrong code page.
    "latin": "a-zA-ZÀ-ÏÑ-ÖØ-Üß-ïñ-öø-ýÿĀ-ŷŹ-ž",
    "cp1251": "А-яЁёІіЇїЄєҐґЎўЈјЉљЊњЋћЂђЏџ",
    "cp1253": "ΆΈ-ΏΑ-ία-ώ",
}
_MARKS_OF_A_WORD = {  # A Cyrillic word has a vowel, and a Greek word one accent.
    "cp1251": ".*[аеёиоуыэюяіїє].*",
    "cp1253": "[^άέήίόύώ]*[άέήίόύώ][^άέήίόύώ]*",
}
# For each of these code pages, the first bytes of the characters that are in everyday use.
EAST_ASIAN = {
    "gb18030": range(0xA1, 0xD8),
    "big5": range(0xA1, 0xC7),
    "cp932": range(0x81, 0x99),
    "cp949": range(0xA1, 0xC9),
}
_MOSTLY = 0.8
_MOST_WORDS = 1_000
_LONGEST_ABBREVIATION = 3  # A longer word in Latin script has a letter without an accent.


def is_sensible(words: bytes, encoding: str) -> bool:
    try:
        text = words.decode(encoding)
    except UnicodeDecodeError:
        return False
    if encoding in EAST_ASIAN:
        return _is_east_asian(text, encoding)
    if _MISPLACED.search(text):
        return False
    found = re.findall(f"(?:[a-zA-Z]|[^\\x00-\\x7f{_SIGNS}{_JOINERS}])+", text)
    accented = [word for word in found if not word.isascii()]
    return all(_is_word(word, encoding) for word in accented[:_MOST_WORDS])


def _is_word(word: str, encoding: str) -> bool:
    """Whether it keeps to one script, and has no accented capital after a small letter."""
    if not re.fullmatch(f"[{_LETTERS.get(encoding, _LETTERS['latin'])}]+", word):
        return False
    for before, letter in pairwise(word):
        if before.islower() and letter.isupper() and not letter.isascii():
            return False
    if len(word) <= _LONGEST_ABBREVIATION:
        return True
    if encoding in _MARKS_OF_A_WORD:
        return word.isupper() or bool(re.fullmatch(_MARKS_OF_A_WORD[encoding], word.lower()))
    return any(map(str.isascii, word))


def _is_east_asian(text: str, encoding: str) -> bool:
    """Whether it is East Asian text, and not a misread accent that swallowed the next letter."""
    if re.search(r"[a-z][^\x00-\x7f][a-z]", text):
        return False
    if encoding == "cp932" and re.search("[ｦ-ﾟ]{4}", text):  # Half-width kana take one byte each.
        return True
    characters = [each.encode(encoding, "replace") for each in re.findall(r"[^\x00-\x7f]", text)]
    common = sum(len(each) == 2 and each[0] in EAST_ASIAN[encoding] for each in characters)
    return common >= _MOSTLY * len(characters)
