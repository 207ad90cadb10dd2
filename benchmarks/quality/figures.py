"""Measures flowmend and its peers on a folder of count tables, and rewrites the tables of the accuracy page."""

import argparse
import re
from collections.abc import Callable, Iterator
from pathlib import Path

import numpy as np
from scipy.stats import gamma

import damage
import peers
import product
import tables
from tables import City, Floats, Mask

PAGE = Path(__file__).resolve().parents[2] / "docs" / "accuracy-and-speed.md"
# An interval of whole numbers around a smaller estimate holds far more than 90%, whatever the method.
BUSY = 5

Rows = Iterator[list[str]]


def relative_error(city: City, flows: Floats, cells: Mask) -> float:
    return float(np.square(flows - city.counts)[cells].sum() / np.square(city.counts)[cells].sum())


def coverage(city: City, feed: damage.Feed, mended: product.Mended, least: float = BUSY) -> str:
    """How often the intervals hold: of the cells, and of the zones' days by the rule for sums."""
    added = mended.flow - feed.counts
    cells = ((mended.low <= city.counts) & (city.counts <= mended.high))[added >= least]
    means = city.margins(added)
    variances = city.margins(mended.sd_own**2) + city.margins(mended.sd_shared) ** 2
    # A total that the feed gives is exact, and says nothing of the rule.
    uncertain = (means >= BUSY) & (variances > 0) & (feed.control_totals is None)
    uncertain[0] &= feed.no_destination is None
    scale = variances[uncertain] / means[uncertain]
    ranks = gamma.cdf(city.margins(city.counts - feed.counts)[uncertain], means[uncertain] / scale, scale=scale)
    return ", ".join(f"{held.mean():.0%}" for held in (cells, abs(ranks - 0.5) <= 0.45) if held.size)


def best_in_bold(errors: list[float]) -> list[str]:
    return [f"**{error:.3g}**" if error == min(errors) else f"{error:.3g}" for error in errors]


def hidden_cells(cities: list[City]) -> Rows:
    yield ["City", "Hidden", "`auto`", "`average`", "LightGBM", "MAPE, RMSE of `auto`", "Its intervals held"]
    for city in cities:
        for shape, rate in ("random", 0.4), ("zoneday", 0.4), ("blackout", 0.3):
            feed = damage.hide(city, shape, rate)
            assert feed.hidden is not None
            auto = product.complete(city, feed)
            others = product.complete(city, feed, "--method average").flow
            masks = (damage.hide(city, shape, 0.15, seed).hidden for seed in range(4))
            practice = [mask for mask in masks if mask is not None]
            fills = [auto.flow, others, peers.boosted_trees(city, feed.counts, feed.hidden, practice)]
            errors = best_in_bold([relative_error(city, fill, feed.hidden) for fill in fills])
            counted = feed.hidden & (city.counts > 0)
            misses = (auto.flow - city.counts)[counted]
            usual = f"{np.mean(abs(misses) / city.counts[counted]):.1%}, {np.sqrt(np.mean(misses**2)):.2f}"
            yield [city.folder.name, f"{shape} {rate:.0%}", *errors, usual, coverage(city, feed, auto)]


def damaged_feeds(cities: list[City]) -> Rows:
    yield ["City", "Thinned", "Half-known", "Suppressed", "Sampled", "Sampled, by Furness"]
    for city in cities:
        row = [city.folder.name]
        for kind in damage.thinned, damage.half_known, damage.suppressed, damage.sampled:
            feed = kind(city)
            mended = product.complete(city, feed)
            held = coverage(city, feed, mended, 1 if feed.suppressed_below else BUSY)
            row.append(f"{error_left(city, feed, mended.flow)} ({held})")
        assert feed.control_totals is not None
        yield [*row, error_left(city, feed, peers.furness(city, feed.counts, feed.control_totals))]


def error_left(city: City, feed: damage.Feed, flows: Floats) -> str:
    after, before = (abs(city.daily(one - city.counts)).sum() for one in (flows, feed.counts))
    return f"{after / before:.2f}"


def baselines(cities: list[City]) -> Rows:
    """On a part of the smallest table, since the generative models would take hours on them all."""
    city = min(cities, key=lambda one: one.counts.size).busiest(12)
    feeds = [damage.hide(city, shape, rate) for shape, rate in (("random", 0.4), ("random", 0.8), ("zoneday", 0.4))]

    def ours(flags: str) -> Callable[[damage.Feed, Mask], Floats]:
        return lambda feed, hidden: product.complete(city, feed, flags).flow

    methods: dict[str, Callable[[damage.Feed, Mask], Floats]] = {
        "`auto`": ours(""),
        "`urban-cp-printed`, as in the paper": ours("--method urban-cp-printed --rank 5 --lambda 0.1 --beta 0.1"),
        "`urban-cp`, tuned": ours("--method urban-cp"),
        "`cp`, tuned": ours("--method cp"),
        "CP-APR, rank 5": lambda feed, hidden: peers.cp_apr(feed.counts, hidden, 5, 0),
        "CP-APR, rank 5, refilled 20 times": lambda feed, hidden: peers.cp_apr(feed.counts, hidden, 5, 20),
        "GAIN, defaults": lambda feed, hidden: peers.generative("gain", feed.counts, hidden),
        "GAIN, stopped after 300 steps": lambda feed, hidden: peers.generative(
            "gain", feed.counts, hidden, n_epochs=300
        ),
        "MIWAE, defaults": lambda feed, hidden: peers.generative("miwae", feed.counts, hidden),
        "MIWAE, 64 hidden and 8 latent units, 300 epochs": lambda feed, hidden: peers.generative(
            "miwae", feed.counts, hidden, n_hidden=64, latent_size=8, n_epochs=300, K=5
        ),
    }
    yield [f"Method, on 12 zones of {city.folder.name}", "random 40%", "random 80%", "zoneday 40%"]
    for name, method in methods.items():
        cases = [(feed, feed.hidden) for feed in feeds if feed.hidden is not None]
        try:
            yield [name, *(f"{relative_error(city, method(feed, hidden), hidden):.3f}" for feed, hidden in cases)]
        except ImportError as absent:
            yield [name, f"not run: needs {absent.name}", "", ""]


TABLES = {"hidden": hidden_cells, "damaged": damaged_feeds, "baselines": baselines}


def rewrite(name: str, rows: Rows) -> None:
    """Replaces the table that follows the comment with this name."""
    lines = []
    for row in rows:
        lines.append(f"| {' | '.join(row)} |\n")
        print(lines[-1], end="", flush=True)
    lines.insert(1, "|---" * lines[0].count(" |") + "|\n")
    mark = f"<!-- {name} -->\n"
    page, found = re.subn(mark + r"(\|.*\n)*", mark + "".join(lines), PAGE.read_text())
    if found != 1:
        raise SystemExit(f"{PAGE} has no place for the table {name}.")
    PAGE.write_text(page)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cities", nargs="+", type=Path, help="folders, each with a counts.csv")
    parser.add_argument("--table", action="append", choices=TABLES, help="all of them when not given")
    arguments = parser.parse_args()
    cities = [tables.read(folder) for folder in arguments.cities]
    for name in arguments.table or TABLES:
        rewrite(name, TABLES[name](cities))


if __name__ == "__main__":
    main()
