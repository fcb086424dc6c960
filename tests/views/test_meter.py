import queue
import threading

import numba
import numpy as np
import pytest

import explorer
from explorer.graph.progress import report, watched_by
from explorer.views.meter import Meter, metered


def lines_after(*reports):
    meter, lines = Meter(), []
    for each in reports:
        meter.hear(*each)
        lines.append(meter.line()[:2])
    return lines


def test_the_guard_moves_the_levels_bar_on_and_never_back():
    lines = lines_after(
        ("levels", 20, 200), ("guard", 40, 100), ("guard", 10, 100), ("levels", 130, 200), ("guard", 20, 60)
    )
    assert lines == [("Choosing and checking edges", percent) for percent in (10, 30, 30, 65, 75)]


def test_the_guard_leaves_other_stages_alone():
    assert lines_after(("pruning", 1, 4), ("guard", 9, 10)) == [("Pruning spare edges", 25)] * 2


def test_a_stage_may_have_no_length_and_no_words_of_its_own():
    assert lines_after(("sorting", 0, 0)) == [("Sorting", None)]


@pytest.mark.parametrize("build", [explorer.light_spanner, explorer.explain, explorer.audit])
def test_the_levels_fill_their_bar(build):
    heard = []
    with watched_by(lambda stage, *steps: stage == "levels" and heard.append(steps)):
        build(np.random.default_rng(0).random((200, 2)))
    done, totals = zip(*heard, strict=True)
    assert list(done) == sorted(set(done))
    assert (done[0], {done[-1]}) == (0, set(totals))


def test_the_line_says_when_a_loop_is_being_compiled():
    lines = queue.Queue()
    with metered(lines.put):
        numba.njit(lambda: 1)()
        while not lines.get(timeout=60).compiling:
            pass


def test_a_silent_stage_is_shown_and_no_thread_is_left():
    lines, threads = queue.Queue(), threading.active_count()
    with metered(lines.put):
        report("reading", 0, 0)
        while lines.get(timeout=60).words != "Reading the input":
            pass
    assert threading.active_count() == threads
