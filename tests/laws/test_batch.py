"""Equal parameters and equal points, merged and spread out again."""

import numpy as np
from hypothesis import given, settings
from hypothesis import strategies as st
from hypothesis.extra import numpy as arrays

from coalescence import Survivors
from coalescence._laws.batch import Batch
from coalescence._laws.routes.groups import groups, numbered


@settings(max_examples=60)
@given(arrays.mutually_broadcastable_shapes(num_shapes=3, min_side=0, max_side=6), st.data())
def test_a_batch_holds_each_pair_once_and_in_order(shapes, data):
    def draw(shape):
        numbers = st.integers(1, data.draw(st.sampled_from([2, 200, 10**9])))
        return data.draw(arrays.arrays(np.int64, shape, elements=numbers))

    sites, updates, points = map(draw, shapes.input_shapes)
    batch = Batch(Survivors(sites, updates)._variables(), points)
    held = [batch.laws.columns[name][batch.law_numbers] for name in ("sites", "updates")]
    held.append(batch.points[batch.point_numbers])
    asked = np.broadcast_arrays(sites, updates, points)
    assert list(zip(*held, strict=True)) == sorted(set(zip(*(a.flat for a in asked), strict=True)))
    for column, expected in zip(held, asked, strict=True):
        batch.values[:] = column
        np.testing.assert_array_equal(batch.result(), expected.astype(float), strict=True)


def test_numbers_hold_at_the_limits_of_their_short_types():
    rng = np.random.default_rng(1)
    for size in (127, 128, 129, 2**15 - 1, 2**15, 2**15 + 1):
        shuffled = rng.permutation(size)
        for array in (np.arange(size), shuffled, shuffled / 3, shuffled // 2):
            values, numbers = numbered(array)
            assert np.array_equal(values, np.unique(array))
            assert np.array_equal(values[numbers], array)
        ((_, places),) = groups(np.zeros(size, np.int8))
        assert np.array_equal(places, np.arange(size))


def test_groups_leave_out_negative_and_rare_keys():
    found = groups(np.array([3, -1, 0, 3, 5, -1, 0, 3]), least=2)
    assert [(key, places.tolist()) for key, places in found] == [(0, [2, 6]), (3, [0, 3, 7])]
