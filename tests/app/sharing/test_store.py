import numpy as np
from scipy import sparse

from nmf2app.model.matrix import labelled
from nmf2app.sharing.chosen_matrix import Step, own
from nmf2app.sharing.store import Store

HOUR = 3600


def megabytes(count, name):
    return labelled(np.zeros((125 * count, 1000)), name=name)


def names(store, visitor):
    return [entry.matrix.name for entry in store.entries_of(visitor)]


def test_a_matrix_outlasts_two_hours_and_goes_after_three_unused():
    now = [0]
    store, used = Store(clock=lambda: now[0]), megabytes(1, "used")
    ticket = store.keep("ann", used, None)
    store.keep("ann", megabytes(1, "unused"), None)
    now[0] = 2.5 * HOUR
    assert store.keep("ann", used, None) == ticket
    assert names(store, "ann") == ["used", "unused"]
    now[0] = 3.1 * HOUR
    assert names(store, "ann") == ["used"]
    now[0] = 6 * HOUR
    assert names(store, "ann") == []


def test_a_visitor_sees_and_forgets_only_their_own():
    store, matrix = Store(), megabytes(1, "Ann's")
    store.keep("ann", matrix, None)
    store.forget("bob", matrix)
    assert (names(store, "ann"), names(store, "bob")) == (["Ann's"], [])
    store.forget("ann", matrix)
    assert names(store, "ann") == []


def test_whoever_holds_the_most_makes_the_room():
    store = Store(max_bytes=10_000_000)
    store.keep("ann", megabytes(1, "small"), None)
    for number in range(9):
        store.keep("bob", megabytes(3, f"large {number}"), None)
    assert (names(store, "ann"), names(store, "bob")) == (["small"], ["large 8", "large 7"])


def test_a_sparse_matrix_counts_by_its_stored_entries():
    store = Store(max_bytes=2_000_000)
    store.keep("ann", labelled(sparse.eye_array(5000), name="sparse"), None)
    assert names(store, "ann") == ["sparse"]
    store.keep("bob", megabytes(3, "too large"), None)
    assert names(store, "bob") == []


def test_the_matrices_behind_undo_count_too():
    store, step = Store(max_bytes=3.5 * 2**20), Step(own(megabytes(2, "before")), {})
    store.keep("ann", megabytes(1, "small"), None)
    store.keep("ann", megabytes(1, "changed"), None, (step,))
    (entry,) = store.entries_of("ann")
    assert entry.steps[0].chosen.name == "before"
    assert entry.steps[0].chosen.analysis is not step.chosen.analysis
