"""Sorting by weight in linear time, and in a way that an interrupt can stop, which NumPy's sort does not allow.

Floats that are not negative are in the same order as their bits, so this is a radix sort of integers. It sorts
*words* of 64 bits, each with half of a weight's bits above the number of its row, so that a pass moves only one word
for each row. The upper halves nearly always decide. Rows that tie there are sorted again, by the lower halves.
"""

import numpy as np
from numpy.typing import NDArray

from explorer.graph.arrays import Flags, Floats, Ints
from explorer.graph.compiled import inner, long_kernel

Words = NDArray[np.int64]
# The bits of a word that hold the row, and the bits that one pass sorts by.
_HALF, _DIGIT = 31, 11
_LOWER, _DIGITS = (1 << _HALF) - 1, 1 << _DIGIT
# Up to this many words, insertion is quicker than counting digits.
_FEW = 100
_AT_ONCE = 2_000_000


def lightest_first(weights: Floats) -> Ints:
    """The rows in order of weight. Ties keep their order. No weight may be negative."""
    # `abs` turns −0 into 0, whose bits differ.
    return _radix_sort(np.abs(weights, dtype=np.float64).view(np.int64))


@inner
def _sort_by_insertion(words: Words) -> None:
    for unsorted in range(1, len(words)):
        word, place = words[unsorted], unsorted
        while place and words[place - 1] > word:
            words[place] = words[place - 1]
            place -= 1
        words[place] = word


@inner
def _sort_by_digits(words: Words, spare: Words, counts: Words, halt: Flags) -> None:
    """A stable sort in place, by the bits above the row's, least significant digit first. The rest is scratch space."""
    source, target = words, spare[: len(words)]
    for shift in range(_HALF, 63, _DIGIT):
        if halt[0]:
            return
        for digit in range(_DIGITS):
            counts[digit] = 0
        for place in range(len(source)):
            counts[source[place] >> shift & _DIGITS - 1] += 1
        total = 0
        for digit in range(_DIGITS):
            counts[digit], total = total, total + counts[digit]
        for place in range(len(source)):
            digit = source[place] >> shift & _DIGITS - 1
            target[counts[digit]] = source[place]
            counts[digit] += 1
        source, target = target, source
    for place in range(len(words)):
        words[place] = source[place]


@long_kernel
def _radix_sort(bits: Words, halt: Flags) -> Ints:
    """By the upper half of the bits; then each run that ties there, by the lower half."""
    size = len(bits)
    words, spare, counts = np.empty(size, np.int64), np.empty(size, np.int64), np.empty(_DIGITS, np.int64)
    for row in range(size):
        words[row] = bits[row] & ~_LOWER | row
    _sort_by_digits(words, spare, counts, halt)
    rows, first = np.empty(size, np.int32), 0
    while first < size and not halt[0]:
        stop = first + 1
        while stop < size and words[stop] >> _HALF == words[first] >> _HALF:
            stop += 1
        if stop > first + 1:
            in_order = True
            for place in range(first, stop):
                row = words[place] & _LOWER
                words[place] = (bits[row] & _LOWER) << _HALF | row
                in_order &= place == first or words[place - 1] < words[place]
            if stop - first <= _FEW:
                _sort_by_insertion(words[first:stop])
            elif not in_order:
                _sort_by_digits(words[first:stop], spare, counts, halt)
        for place in range(first, stop):
            rows[place] = words[place] & _LOWER
        first = stop
    return rows


def gathered(values: np.ndarray, rows: Ints) -> np.ndarray:
    """`values[rows]`, in blocks, so that an interrupt need not wait for the whole of a large array."""
    result = np.empty((len(rows), *values.shape[1:]), values.dtype)
    for first in range(0, len(rows), _AT_ONCE):
        result[first : first + _AT_ONCE] = values.take(rows[first : first + _AT_ONCE], axis=0)
    return result
