"""Takes the `us-airports` example's 150 kB from bokeh_sampledata at build time, so that users need not install it."""

import csv
import gzip
from importlib.metadata import distribution
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

FLIGHTS = "explorer/examples/flights.csv"


def _mainland_flights() -> list[list[str]]:
    """Each route once, as the code, longitude and latitude of both its ends."""
    data = Path(str(distribution("bokeh-sampledata").locate_file("bokeh_sampledata/_data")))
    with (data / "airports.csv").open(encoding="utf-8") as lines:
        airports = {
            row["AirportID"]: [row["IATA"], row["Longitude"], row["Latitude"]]
            for row in csv.DictReader(lines)
            if -125 <= float(row["Longitude"]) <= -66 and 24 <= float(row["Latitude"]) <= 50
        }
    flights: dict[frozenset[str], list[str]] = {}
    with gzip.open(data / "routes.csv.gz", "rt", encoding="utf-8") as lines:
        for row in csv.DictReader(lines):
            source, destination = row["SourceID"], row["DestinationID"]
            if source != destination and source in airports and destination in airports:
                flights.setdefault(frozenset((source, destination)), airports[source] + airports[destination])
    return list(flights.values())


class Flights(BuildHookInterface):
    def initialize(self, _version: str, build_data: dict[str, Any]) -> None:
        with (Path(self.root) / FLIGHTS).open("w", encoding="utf-8", newline="") as output:
            csv.writer(output).writerows(_mainland_flights())
        build_data["artifacts"].append(FLIGHTS)
