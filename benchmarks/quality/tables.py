"""Complete count tables, which are the truth that the suite damages."""

import re
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
import numpy.typing as npt
import pandas as pd

Floats = npt.NDArray[np.float64]
Mask = npt.NDArray[np.bool_]


@dataclass(frozen=True)
class City:
    """The counts by origin, destination and slot. The slots make whole days, in UTC."""

    folder: Path
    zones: list[str]
    start: pd.Timestamp
    step: pd.Timedelta
    counts: Floats

    @property
    def day(self) -> int:
        """The slots of a day."""
        return int(pd.Timedelta(days=1) // self.step)

    @property
    def edges(self) -> list[str]:
        """The start of each slot, and the end of the last."""
        times = pd.date_range(self.start, periods=self.counts.shape[2] + 1, freq=self.step)
        return list(times.strftime("%Y-%m-%dT%H:%M:%SZ"))

    def busiest(self, zones: int) -> "City":
        """The flows among so many of the busiest zones."""
        kept = np.sort(np.argsort(-self.counts.sum(axis=(1, 2)))[:zones])
        return replace(self, zones=[self.zones[zone] for zone in kept], counts=self.counts[kept][:, kept])

    def daily(self, flows: Floats) -> Floats:
        """By origin, destination and day."""
        return np.asarray(np.add.reduceat(flows, range(0, flows.shape[2], self.day), axis=2))

    def margins(self, flows: Floats) -> Floats:
        """Departures and arrivals, by zone and day."""
        days = self.daily(flows)
        return np.array([days.sum(axis=1), days.sum(axis=0)])


def read(folder: Path) -> City:
    """Reads `counts.csv` or `counts.csv.gz`, with the columns origin, destination, time and count."""
    rows = pd.read_csv(next(folder.glob("counts.csv*")), dtype={"origin": str, "destination": str})
    times = pd.to_datetime(rows["time"], utc=True)
    zones = sorted({*rows["origin"], *rows["destination"]}, key=_in_numeric_order)
    start = times.min().floor("D")
    step = times.drop_duplicates().sort_values().diff().min()
    slots = (times.max().floor("D") + pd.Timedelta(days=1) - start) // step
    counts = np.zeros((len(zones), len(zones), slots))
    index = pd.Index(zones)
    cells = index.get_indexer(rows["origin"]), index.get_indexer(rows["destination"]), (times - start) // step
    np.add.at(counts, cells, rows["count"])
    return City(folder, zones, start, step, counts)


def _in_numeric_order(zone: str) -> str:
    return re.sub(r"\d+", lambda digits: digits[0].zfill(20), zone)
