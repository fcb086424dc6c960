"""`python -m tests.benchmarks.auditing` prints the audit's times for docs/audit.md, in processor seconds."""

import time

import explorer
from explorer.examples import load, names
from tests.benchmarks.growth import SERIES
from tests.benchmarks.measuring import heading, row
from tests.benchmarks.shapes import SHAPES


def _seconds(work, data, runs, **options):
    """The last result, and the least time."""
    times = []
    for _ in range(runs):
        began = time.process_time()
        result = work(data, **options)
        times.append(time.process_time() - began)
    return result, min(times)


def main():
    inputs = [(f"`{names()[0]}`", load(names()[0]), {})]
    inputs += [(f"{size:,} points in a square", SHAPES["square"](size), {}) for size in (3000, 100_000)]
    inputs += [
        (f"{name}; 1,000,000 edges", make(1_000_000), {"family": family})
        for name, _, make, family in SERIES[:3]
    ]
    heading("input", "construction", "`audit`, which includes it", "ratio", "faults")
    for name, data, options in inputs:
        building = _seconds(explorer.light_spanner, data, 3, **options)[1]
        checks, auditing = _seconds(explorer.audit, data, 2, **options)
        faults = sum(check.state == "fails" for check in checks)
        row(name, f"{building:.3f}", f"{auditing:.2f}", f"{auditing / building:.0f}×", str(faults))


if __name__ == "__main__":
    main()
