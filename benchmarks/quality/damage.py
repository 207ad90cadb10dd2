"""The ways in which the suite damages a city's counts. Each is seeded."""

from dataclasses import dataclass, field
from typing import Optional

import numpy as np

from tables import City, Floats, Mask

# With this seed, the single cells that are hidden in New York's table are those of transdim's experiments.
SEED = 1000
BOUND = 5


@dataclass
class Feed:
    """What a mender is given."""

    counts: Floats
    # The cells of which nothing is known, and the gaps that declare them: zone or None, first slot, end.
    hidden: Optional[Mask] = None
    gaps: list[tuple[Optional[int], int, int]] = field(default_factory=list)
    no_destination: Optional[Floats] = None
    control_totals: Optional[Floats] = None
    suppressed_below: int = 0


def hide(city: City, shape: str, rate: float, seed: int = SEED) -> Feed:
    """Hides about a share of the cells: singly, as whole days of a zone, or as quarter days of the network."""
    draws = np.random.RandomState(seed)
    hidden = np.zeros(city.counts.shape, dtype=bool)
    gaps: list[tuple[Optional[int], int, int]] = []
    slots = hidden.shape[2]
    if shape == "random":
        hidden = draws.rand(*hidden.shape) <= rate
    elif shape == "zoneday":
        lost = np.argwhere(draws.rand(len(city.zones), slots // city.day) > (1 - rate) ** 0.5)
        gaps = [(zone, day * city.day, (day + 1) * city.day) for zone, day in lost.tolist()]
    else:
        length = max(1, city.day // 4)
        gaps = [(None, start, start + length) for start in range(0, slots, length) if draws.rand() < rate]
    for zone, start, end in gaps:
        ends = slice(None) if zone is None else slice(zone, zone + 1)
        hidden[ends, :, start:end] = hidden[:, ends, start:end] = True
    return Feed(np.where(hidden, 0, city.counts), hidden, gaps)


def _sample(city: City, chances: Floats, draws: np.random.Generator) -> Floats:
    return draws.binomial(city.counts.astype(np.int64), chances).astype(np.float64)


def thinned(city: City) -> Feed:
    """Five of the busiest zones each keep 20 to 50% of their records for two days. Nothing is declared."""
    draws = np.random.default_rng(SEED)
    chances = np.ones(city.counts.shape)
    for zone in np.argsort(-city.counts.sum(axis=(1, 2)))[:10:2]:
        start = draws.integers(2 * city.day, chances.shape[2] - 4 * city.day)
        span = slice(start, start + 2 * city.day)
        chances[zone, :, span] = chances[:, zone, span] = draws.uniform(0.2, 0.5)
    return Feed(_sample(city, chances, draws))


def half_known(city: City) -> Feed:
    """Each origin loses the destinations of 10 to 50% of its trips."""
    draws = np.random.default_rng(SEED)
    placed = _sample(city, draws.uniform(0.5, 0.9, (len(city.zones), 1, 1)), draws)
    return Feed(placed, no_destination=(city.counts - placed).sum(axis=1))


def suppressed(city: City) -> Feed:
    """Counts below five have no row."""
    return Feed(np.where(city.counts < BOUND, 0, city.counts), suppressed_below=BOUND)


def sampled(city: City) -> Feed:
    """The feed sees 4 to 36% of the trips, by their two zones. Each zone's daily totals are known."""
    draws = np.random.default_rng(SEED)
    reach = draws.uniform(0.2, 0.6, len(city.zones))
    seen = _sample(city, np.outer(reach, reach)[:, :, np.newaxis], draws)
    return Feed(seen, control_totals=city.margins(city.counts))
