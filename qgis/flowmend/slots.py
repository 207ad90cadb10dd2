"""The time slots of a layer of flows or zone totals, and how much moved in each."""

import math
from collections import defaultdict
from typing import DefaultDict, List, Tuple

from .results import ResultLayer

Slot = Tuple[str, str]


class Slots:
    """A slot is its time and time_last. Flows within a zone add nothing to it, as in the command line's results."""

    def __init__(self, layer: ResultLayer) -> None:
        self.amounts: DefaultDict[Slot, List[float]] = defaultdict(list)
        for row in layer.rows:
            amount = row.get("departures") or (row.get("origin") != row.get("destination") and row["flow"]) or 0
            self.amounts[row["time"], row["time_last"]].append(amount)

    def __len__(self) -> int:
        return len(self.amounts)

    def in_order(self) -> List[Slot]:
        return sorted(self.amounts)

    def busiest(self) -> Slot:
        return max(self.in_order(), key=lambda slot: sum(self.amounts[slot]))

    def scale(self) -> str:
        """The amount that gets the largest symbol: what 19 slots in 20 do not pass, to two digits."""
        peaks = sorted(max(amounts) for amounts in self.amounts.values() if any(amounts)) or [1.0]
        usual = float(f"{peaks[math.ceil(0.95 * len(peaks)) - 1]:.2g}")
        return f"{usual:f}".rstrip("0").rstrip(".")
