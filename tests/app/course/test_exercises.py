import pytest

from nmf2app.course import LESSONS, exercise
from nmf2app.course.lesson import Choice
from nmf2app.scenes.dial_data import first_angles


def untouched(posed):
    if not posed.fields:
        return dict(zip(("theta1", "theta2"), first_angles(posed.analysis.geometry), strict=True))
    return {f.name: f.options[0] if isinstance(f, Choice) else f.first for f in posed.fields}


@pytest.mark.parametrize("seed", range(12))
@pytest.mark.parametrize("key", LESSONS)
def test_a_right_answer_is_accepted_and_a_wrong_one_rejected(key, seed):
    posed = exercise(key, seed)
    assert posed.check(posed.solution)[0]
    assert not posed.check(untouched(posed))[0]
    for field in posed.fields:
        value = posed.solution[field.name]
        assert (
            value in field.options
            if isinstance(field, Choice)
            else field.low <= value <= field.high
        )


@pytest.mark.parametrize("key", LESSONS)
def test_a_seed_fixes_the_instance(key):
    first, again, other = (exercise.__wrapped__(key, s).analysis.matrix.values for s in (1, 1, 2))
    assert first.tolist() == again.tolist() != other.tolist()


def test_a_zero_in_the_same_column_does_not_count_as_unique():
    posed = exercise("uniqueness", 0)
    matrix = posed.analysis.matrix
    column = matrix.column_labels[matrix.values.min(axis=0).argmin()]
    assert not posed.check(posed.solution | {"column": column})[0]
