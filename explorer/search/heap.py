"""A binary heap for compiled code, in two arrays: `items[0]` has the least key, `keys[0]`.

The caller keeps the size. Ties go to the smaller item, so the order does not depend on the order of insertion. A key
cannot be decreased; the heap in dijkstra.py does that, at the price of an array by vertex.
"""

from explorer.graph.arrays import Floats, Ints
from explorer.graph.compiled import inner


@inner
def push(keys: Floats, items: Ints, size: int, key: float, item: int) -> int:
    """Add an item, and return the new size."""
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
    """Remove the first item, and return the new size."""
    size, place = size - 1, 0
    # The hole sinks all the way to the bottom, and the last entry then rises from there. That saves comparisons,
    # since the last entry seldom belongs much higher.
    while 2 * place + 1 < size:
        below, other = 2 * place + 1, 2 * place + 2
        below += (keys[other] < keys[below]) | ((keys[other] == keys[below]) & (items[other] < items[below]))
        if below == size:
            break
        keys[place], items[place], place = keys[below], items[below], below
    push(keys, items, place, keys[size], items[size])
    return size
