"""Seeded search for input on which a reader's time outgrows the input: `python -m tests.benchmarks.reader_growth`.

A piece of a sample file is repeated n times, and then 4n times. Linear time grows fourfold, and quadratic sixteenfold.
"""

import random
import re
import sys
import time
import warnings
from contextlib import suppress

from explorer.readers import read_bytes
from tests.readers.samples import EVERY_KIND

SIZE = 5000
FILLERS = [" ", "\n", "\t", ",", '"', "'", "(", "[", "<", "0", "a", "#", "%", "-", "\n ", "1,", "A "]


def seconds(name, text):
    start = time.process_time()
    with suppress(ValueError):
        read_bytes(name, text.encode())
    return time.process_time() - start


def main(trials=40, seed=0):
    warnings.simplefilter("ignore")
    rng, slow = random.Random(seed), 0
    for name, text in EVERY_KIND.items():
        pieces = re.findall(r"\w+|\W", text)
        for _ in range(trials):
            at = rng.choice([0, rng.randrange(len(pieces)), rng.randrange(len(pieces))])
            piece = rng.choice([rng.choice(FILLERS), "".join(pieces[at : at + rng.randint(1, 12)])])
            before, after = "".join(pieces[:at]), "".join(pieces[at:])
            called = rng.choice([name, "download"])
            small, large = (before + piece * (size // len(piece)) + after for size in (SIZE, 4 * SIZE))
            if seconds(called, large) > 0.1 and seconds(called, large) > max(0.1, 9 * seconds(called, small)):
                slow += 1
                print(f"{name} as {called}: {piece!r} after {before[-30:]!r}: {seconds(called, large):.2f} s")
    print(f"{slow} of {trials * len(EVERY_KIND)} inputs outgrew their size.")
    return slow


if __name__ == "__main__":
    sys.exit(bool(main(*map(int, sys.argv[1:]))))
