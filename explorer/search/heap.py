"""A binary heap in two arrays, for kernels. The least key is first, and ties go to the smaller item."""

from explorer.graph.arrays import Floats, Ints
from explorer.graph.compiled import inner


@inner
def push(keys: Floats, items: Ints, size: int, key: float, item: int) -> int:
    """Returns the new size."""
    place = size
    while place > 0:
        above = (place - 1) >> 1
        if keys[above] < key or (keys[above] == key and items[above] < item):
            break
        keys[place], items[place], place = keys[above], items[above], above
    keys[place], items[place] = key, item
    return size + 1


@inner
def pop(keys: Floats, items: Ints, size: int) -> int:
    """Removes the first, and returns the new size."""
    size, place = size - 1, 0
    # The gap sinks to the bottom with no test against the last entry, which seldom belongs far above it.
    while 2 * place + 1 < size:
        below, other = 2 * place + 1, 2 * place + 2
        below += (keys[other] < keys[below]) | ((keys[other] == keys[below]) & (items[other] < items[below]))
        if below == size:
            break
        keys[place], items[place], place = keys[below], items[below], below
    push(keys, items, place, keys[size], items[size])
    return size
