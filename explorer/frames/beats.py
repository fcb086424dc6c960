"""The frames in which the main timeline shows one level. These are its four *beats*.

A band of edges arrives, clusters gather in groups, edges are bought or dropped, and each group merges into one
cluster. A group is what the paper calls a subgraph. `steps.py` shows the same level in finer stages.
"""

from collections.abc import Mapping
from dataclasses import replace
from string import ascii_uppercase

import numpy as np

from explorer.analysis.ledger import LedgerRow, stock_left
from explorer.analysis.stages import UNDECIDED, Stage, fates_at
from explorer.engine.clustering import Part
from explorer.engine.fates import Fate, kept
from explorer.engine.level import Level
from explorer.frames import sentences
from explorer.frames.frame import Budget, Edges, Frame, Key, Label, Tally
from explorer.frames.layers import CLUSTER, TREE, key_of, sample
from explorer.frames.looks import Look, Sign, Tone
from explorer.frames.scene import Scene
from explorer.graph.arrays import Codes, Floats
from explorer.graph.counting import amount, counted

_MOST_BADGES, _MOST_EDGES_AVOIDED = 5, 40
_HALF_A_LABEL = 0.1, 0.022  # across and up, where the map's longer side is 1
GROUP = Key("a group", tones=(0, 0, 0))


def looks_by_fate(fates: Codes, looks: Mapping[int, Look], keeps: Look, drops: Look) -> Codes:
    """Each edge's look: that which `looks` gives its fate, or else `keeps` or `drops`."""
    table = [looks.get(fate, keeps if fate.kept else drops) for fate in Fate]
    return np.array([*table, looks.get(UNDECIDED, Look.WAITING)], np.int8)[fates]


class Beats:
    """Makes the frames of one level.

    `ledger` is the whole hierarchy's. `before` is the size of the spanner when the level begins, counting this
    hierarchy alone, and `in_order` is the same if all hierarchies take turns. `here` holds this level's clusters,
    and `above` the next level's, which are this level's groups.
    """

    def __init__(
        self, scene: Scene, level: Level, ledger: list[LedgerRow], before: Tally, in_order: Tally
    ) -> None:
        self.scene, self.level = scene, level
        self.row = ledger[level.index - 1]
        self.here, self.above = (scene.territories(level.index + up, level.sigma) for up in (0, 1))
        self._tallies = before, in_order
        whole = scene.run.prologue.tree_weight
        left, left_after = stock_left(ledger, whole)[level.index - 1 : level.index + 1]
        self._unpaid, self._paid = Budget(whole, left), Budget(whole, left_after, max(0, self.row.released))

        self._rows = rows = sample(len(level.fates), kept(level.fates))
        self._in_graph = np.zeros(len(level.fates), np.bool_)
        self._in_graph[level.cluster_graph.band_rows] = True
        ends = level.band_edges[rows]
        a, b = np.where(self._in_graph[rows, None], self.here.row_of[level.cluster_of[ends]], -1).T
        u, v = ends.T
        left_out = len(level.fates) - len(rows)
        self._edges = Edges(u, v, level.band_weights[rows], level.fates[rows], None, a, b, left_out)
        self.group_tones = self.above.tones[self.here.nodes.into]
        self.high = np.where(self.here.nodes.part == Part.HIGH, Sign.HIGH, Sign.NONE).astype(np.int8)
        self.high_key = [Key(f"high: {len(level.high):,}", sign=Sign.HIGH)] if len(level.high) else []

    def frame(self, stage: Stage, name: str, title: str, sentence: str, looks: Codes, *key: Key) -> Frame:
        """The level's own clusters, with the band as far as it is decided at that stage."""
        level, fates = self.level, fates_at(self.level, stage)
        bought = np.append(kept(np.arange(UNDECIDED, dtype=np.int8)), False)[fates]
        count, share = int(bought.sum()), level.band_weights[bought].sum() / self._paid.whole
        own, in_order = (Tally(each.edges + count, each.lightness + share) for each in self._tallies)
        return Frame(
            level.index,
            stage,
            name,
            f"Level {level.index}: {title}",
            sentence,
            key,
            own,
            in_order,
            self._paid if stage == Stage.CONTRACTION else self._unpaid,
            kept_under=level.index,
            edges=self._edges._replace(look=looks[self._rows], fate=fates[self._rows]),
            polygons=self.here.polygons,
            nodes=self.here.nodes,
            tones=self.here.tones,
        )

    def grouped(self, frame: Frame) -> Frame:
        """The frame with each cluster in the colour of its group, and a border round each group."""
        linked = self.level.clustering.uses_tree_edge[self.here.nodes.cluster]
        return replace(frame, tones=self.group_tones, groups=self.above.polygons, linked=linked)

    def _label_place(self, group: int) -> Floats:
        """Near the group's middle, but where a label hides none of the edges that were bought, if they are few."""
        middle, bought = self.above.places[group], self.scene.positions[self.level.added_edges]
        if len(bought) > _MOST_EDGES_AVOIDED:
            return middle
        along = np.linspace(bought[:, 0], bought[:, 1], 12).reshape(-1, 2)
        places = np.vstack((middle, self.here.places[self.level.clustering.subgraph_of == group]))
        hides = (abs(places[:, None] - along) < _HALF_A_LABEL).all(axis=2).any(axis=1)
        return places[np.lexsort((np.linalg.norm(places - middle, axis=1), hides))[0]]

    def _badges(self, merged: bool) -> tuple[Label, ...]:
        """Labels for the groups that release the most potential, named A, B, … in that order."""
        released = self.level.corrected_changes
        sizes = np.bincount(self.level.clustering.subgraph_of)
        best = np.argsort(-released, kind="stable")[:_MOST_BADGES]
        return tuple(
            Label.at(self._label_place(group), f"{name} releases {amount(released[group])}", Tone.GOLD)
            if merged
            else Label.at(self._label_place(group), f"group {name}: {counted(sizes[group], 'cluster')}")
            for name, group in zip(ascii_uppercase, best, strict=False)
            if released[group] > 1e-9 * self.row.potential
        )

    def band(self) -> Frame:
        count = len(self.level.fates)
        looks = np.full(count, Look.BAND, np.int8)
        title = f"{counted(count, 'edge')} {'arrives' if count == 1 else 'arrive'}"
        key = CLUSTER, TREE, *key_of(looks, {Look.BAND: "arriving"})
        return self.frame(Stage.BAND, "band", title, sentences.band(self.scene.run, self.level), looks, *key)

    def groups(self) -> Frame:
        level = self.level
        looks = np.full(len(level.fates), Look.WAITING, np.int8)
        title = (
            f"{counted(len(level.potentials), 'cluster')} in {counted(len(level.potential_changes), 'group')}"
        )
        key = GROUP, *self.high_key, *key_of(looks, {Look.WAITING: "not yet decided"})
        frame = self.frame(
            Stage.STEP_5B, "groups", title, sentences.groups(self.scene.run, level), looks, *key
        )
        return replace(self.grouped(frame), signs=self.high, badges=self._badges(merged=False))

    def choice(self) -> Frame:
        level = self.level
        looks = looks_by_fate(level.fates, {Fate.REPAIRED: Look.REPAIRED}, Look.BOUGHT, Look.DROPPED)
        dropped = np.count_nonzero(looks == Look.DROPPED)
        title = f"{len(level.added_edges):,} bought, {dropped:,} dropped"
        words = {Look.BOUGHT: "bought", Look.DROPPED: "dropped", Look.REPAIRED: "put back"}
        key = GROUP, *self.high_key, *key_of(looks, words)
        frame = self.frame(Stage.GUARD, "choice", title, sentences.choice(self.scene.run, level), looks, *key)
        return replace(self.grouped(frame), signs=self.high)

    def merge(self) -> Frame:
        level, above = self.level, self.above
        looks = looks_by_fate(level.fates, {Fate.REPAIRED: Look.REPAIRED}, Look.BOUGHT, Look.HIDDEN)
        title = f"{counted(len(level.potentials), 'cluster')} → {len(level.potential_changes):,}"
        key = (
            Key("a merged cluster", tones=(0,)),
            *key_of(looks, {Look.BOUGHT: "bought", Look.REPAIRED: "put back"}),
        )
        sentence = sentences.merge(self.scene.run, level, self.row)
        frame = self.frame(Stage.CONTRACTION, "merge", title, sentence, looks, *key)
        assert frame.edges is not None
        return replace(
            frame,
            edges=frame.edges._replace(a=None, b=None),
            polygons=above.polygons,
            nodes=above.nodes,
            tones=above.tones,
            former=self.here.polygons,
            # In a level that releases nothing overall, the few groups that do release would mislead.
            badges=self._badges(merged=True) if self.row.price < np.inf else (),
        )

    def all(self) -> list[Frame]:
        """A level whose band is empty passes in one beat."""
        return (
            [self.band(), self.groups(), self.choice(), self.merge()]
            if len(self.level.fates)
            else [self.merge()]
        )
