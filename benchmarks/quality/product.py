"""Runs the command line on a feed, as a user would."""

import os
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd

from damage import Feed
from tables import City, Floats

LAUNCHER = os.environ.get("FLOWMEND", str(Path(__file__).resolve().parents[2] / "flowmend"))


@dataclass
class Mended:
    """The columns of `flows.csv` by origin, destination and slot; 0 where there is no value."""

    flow: Floats
    low: Floats
    high: Floats
    sd_own: Floats
    sd_shared: Floats


def complete(city: City, feed: Feed, flags: str = "") -> Mended:
    edges = city.edges
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        command = [LAUNCHER, "complete", "--timezone", "UTC", "--from", edges[0], "--to", edges[-1], *flags.split()]
        command += ["--slot", f"{city.step.total_seconds() / 60:.0f}min", "--min-flow", "0.001", "--format", "csv"]
        for flag, table in _inputs(city, feed).items():
            table.to_csv(folder / f"input{flag}.csv", index=False)
            command += [*flag.split(), str(folder / f"input{flag}.csv")]
        for flag, name in ("--zones", "zones.geojson"), ("--pois", "pois.csv"):
            command += [flag, str(city.folder / name)] if (city.folder / name).exists() else []
        command += ["--suppressed-below", str(feed.suppressed_below)] if feed.suppressed_below else []
        subprocess.run([*command, "--out", str(folder / "out")], check=True, stdout=subprocess.DEVNULL)
        rows = pd.read_csv(folder / "out" / "flows.csv", dtype={"origin": str, "destination": str, "cause": str})
    zones = pd.Index(city.zones)
    rows = rows[rows["origin"].isin(zones) & rows["destination"].isin(zones)]
    ends = zones.get_indexer(rows["origin"]), zones.get_indexer(rows["destination"])
    columns = np.zeros((5, *city.counts.shape))
    values = rows[["flow", "low", "high", "sd_own", "sd_shared"]].fillna(0).to_numpy().T
    columns[:, ends[0], ends[1], pd.Index(edges).get_indexer(rows["time"])] = values
    return Mended(*columns)


def _inputs(city: City, feed: Feed) -> dict[str, pd.DataFrame]:
    """The tables by their flag. Hidden cells that no gap declares get a blank count."""
    zones, edges = np.array(city.zones), np.array(city.edges)
    values = feed.counts if feed.hidden is None or feed.gaps else np.where(feed.hidden, np.nan, feed.counts)
    i, j, k = np.nonzero(values)
    counts = pd.DataFrame({"origin": zones[i], "destination": zones[j], "time": edges[k], "count": values[i, j, k]})
    if feed.no_destination is not None:
        i, k = np.nonzero(feed.no_destination)
        more = pd.DataFrame({"origin": zones[i], "time": edges[k], "count": feed.no_destination[i, k]})
        counts = pd.concat([counts, more])
    inputs = {"": counts}
    if feed.gaps:
        gaps = [("" if zone is None else zones[zone], edges[start], edges[end]) for zone, start, end in feed.gaps]
        inputs["--gaps"] = pd.DataFrame(gaps, columns=["zone", "start", "end"])
    if feed.control_totals is not None:
        days = edges[:: city.day]
        # A sample may miss a small zone, and a total of a zone that the feed does not name is refused.
        totals = [
            (zones[zone], days[day], days[day + 1], *feed.control_totals[:, zone, day])
            for zone in np.union1d(i, j)
            for day in range(len(days) - 1)
        ]
        inputs["--control-totals"] = pd.DataFrame(totals, columns=["zone", "start", "end", "departures", "arrivals"])
    return inputs
