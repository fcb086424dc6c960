"""`python -m tests.benchmarks.streets` reads a city's streets, and ten times as many. It needs Linux.

The streets are a grid of ways as Overpass exports them: each way passes through junctions, and has a few of many tags.
"""

import json
import tempfile
from pathlib import Path

import geopandas as gpd
import numpy as np

from tests.benchmarks.measuring import heading, in_own_process, row

CITY = 30_000  # ways
BLOCKS, BENDS = 3, 2  # in a way, and in a block
BLOCK = 0.001  # degrees
RARE_TAGS = 400
READ = """
import warnings
from explorer.arguments.data import opened
warnings.simplefilter("ignore")
def read(path): opened(path, %r)
"""


def ways(count):
    side, rng = BLOCKS * round((count / 2 / BLOCKS) ** 0.5), np.random.default_rng(0)
    steps = np.arange(BLOCKS * (BENDS + 1) + 1) / (BENDS + 1)
    for street in range(side):
        for start in range(0, side, BLOCKS):
            for order in (1, -1):
                across = street + np.where(steps % 1, rng.uniform(-0.1, 0.1, len(steps)), 0)
                path = np.column_stack((start + steps, across)[::order]) * BLOCK + (10, 50)
                tags = {
                    "highway": "residential",
                    "name": f"Street {street}",
                    f"tag{rng.integers(RARE_TAGS)}": "yes",
                }
                shape = {"type": "LineString", "coordinates": path.round(7).tolist()}
                yield {"type": "Feature", "properties": tags, "geometry": shape}


def write(features, folder):
    """The streets in each format. Only GeoJSON has the rare tags, since a GIS export drops them or packs them."""
    paths = [Path(folder, f"streets.{suffix}") for suffix in ("geojson", "gpkg", "csv")]
    paths[0].write_text(json.dumps({"type": "FeatureCollection", "features": features}))
    named = [each | {"properties": {"name": each["properties"]["name"]}} for each in features]
    frame = gpd.GeoDataFrame.from_features(named, crs=4326)
    frame.to_file(paths[1])
    frame.to_csv(paths[2], index=False)
    return paths


if __name__ == "__main__":
    heading("ways", "file", "MB", "hints", "CPU seconds", "the process's peak, MB")
    for count in (CITY, 10 * CITY):
        features = list(ways(count))
        with tempfile.TemporaryDirectory() as folder:
            paths = write(features, folder)
            for path, hints in [*((path, {}) for path in paths), (paths[0], {"snap": 0.001})]:
                seconds, peak = in_own_process(READ % hints, path)
                size = path.stat().st_size / 1e6
                row(
                    f"{len(features):,}",
                    path.suffix,
                    f"{size:.0f}",
                    str(hints or ""),
                    f"{seconds:.1f}",
                    f"{peak:.0f}",
                )
