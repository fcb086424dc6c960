"""`python -m tests.benchmarks.mutation` puts each fault into the engine, and asks whether the audit sees it."""

import argparse
import multiprocessing
import os
import sys
from collections import Counter

from tests.benchmarks.measuring import heading, row
from tests.benchmarks.mutation.faults import FAULTS
from tests.benchmarks.mutation.trial import PACKAGE, outcome, true_results

_PATIENCE_SECONDS = 1800


def in_a_fresh_process(work, *arguments):
    context = multiprocessing.get_context("forkserver")
    context.set_forkserver_preload(["networkx", "numba", "scipy.sparse.csgraph", "scipy.spatial"])
    with context.Pool(1) as pool:
        return pool.apply_async(work, arguments).get(_PATIENCE_SECONDS)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("words", nargs="*", help="only the faults with one of these in their file or name")
    words = parser.parse_args().words or [""]
    faults = [fault for fault in FAULTS if any(word in f"{fault.file} {fault.name}" for word in words)]
    for fault in faults:
        if (PACKAGE / fault.file).read_text(encoding="utf-8").count(fault.true) != 1:
            sys.exit(f"{fault.file} no longer has exactly one {fault.true!r}. Update the fault.")

    # Compiled kernels would come from the cache, without the fault.
    os.environ["NUMBA_DISABLE_JIT"] = "1"
    digests, verdicts = in_a_fresh_process(true_results), Counter()
    heading("file", "fault", "verdict", "example", "required checks that fail")
    for fault in faults:
        verdict, example, red = in_a_fresh_process(outcome, fault, digests)
        verdicts[verdict] += 1
        row(fault.file, fault.name, verdict, example, "; ".join(red[:3]) + "; …" * (len(red) > 3))
    print(f"\n{len(faults)} faults:", ", ".join(f"{count} {verdict}" for verdict, count in verdicts.items()))
    sys.exit("MISSED" in verdicts)


if __name__ == "__main__":
    main()
