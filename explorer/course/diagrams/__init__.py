"""`diagram`: the figures of the proof, by name. Lessons and slides share them."""

from collections.abc import Callable
from functools import partial

from explorer.course.diagrams import (
    accounts,
    bookkeeping,
    degenerate,
    example,
    example_payments,
    practice,
    scales,
    setting,
    shapes,
    sketches,
    sparse,
    summary,
)
from explorer.course.figures import detours, ladder, search_flood
from explorer.drawing.beats import Drawing
from explorer.engine.steps.grouping import Step

DIAGRAMS: dict[str, Callable[[], Drawing]] = {
    "bare path": shapes.bare_path,
    "fork": shapes.fork,
    "small star": partial(shapes.star, 4),
    "star": partial(shapes.star, 40),
    "H": shapes.letter_h,
    "useless short cut": partial(shapes.overlap, 3),
    "overlap 1": partial(shapes.overlap, 7),
    "overlap 2": partial(shapes.ending_in_the_cycle, over_the_edge=False),
    "overlap 3": partial(shapes.ending_in_the_cycle, over_the_edge=True),
    "towns": setting.towns,
    "edges suffice": setting.edges_suffice,
    "greedy": setting.greedy,
    "search": search_flood.search_and_sum,
    "girth": setting.girth,
    "river": setting.river,
    "balls": sparse.balls,
    "cones": sparse.cones,
    "minor": sparse.minor,
    "bands": scales.bands,
    "wide clusters": scales.wide_clusters,
    "first clusters": scales.first_clusters,
    "node sizes": scales.node_sizes,
    "ladder": ladder.level_by_level,
    "example": example.by_hand,
    "example: clusters": example.clusters,
    "example: drops": example.drops,
    "example: path": example_payments.path,
    "example: fork": partial(example_payments.formed_in, Step.TWO),
    "example: star": example_payments.growing_star,
    "example: H": partial(example_payments.formed_in, Step.FOUR),
    "example: steps": example.steps,
    "example: shares": example.shares,
    "example: kept": example.kept_edges,
    "example: who pays": example.who_pays,
    "practice": practice.question,
    "practice: solved": practice.solved,
    "deep star": sketches.deep_star,
    "step 3": sketches.step_three,
    "long path": sketches.long_path,
    "finding g": accounts.finding_g,
    "walk": sketches.walk,
    "borrowing": sketches.borrowing,
    "crowded town": sketches.crowded_town,
    "price": accounts.price,
    "stock": accounts.stock,
    "degenerate": degenerate.degenerate,
    "allowances": accounts.allowances,
    "lightness in all": summary.lightness_in_all,
    "detour": detours.through_the_ssa,
    "shrinking levels": scales.shrinking_levels,
    "running totals": bookkeeping.running_totals,
    "one pass": bookkeeping.one_pass,
    "lists": bookkeeping.lists,
    "carried edges": bookkeeping.carried_edges,
    "whole proof": summary.whole_proof,
}


def diagram(name: str) -> Drawing:
    """A figure of the proof, such as "fork" or "stock". An unknown name gets the list of them all.

    A figure builds up in beats. `diagram("fork").beats(1, 4)` keeps only some of them.
    """
    if name not in DIAGRAMS:
        raise ValueError(f"There is no diagram {name!r}. The diagrams are {', '.join(map(repr, DIAGRAMS))}.")
    return DIAGRAMS[name]()
