"""Other people's methods. Each imports its library when it is called, so that one that is absent stops no other."""

from typing import Any

import numpy as np
import pandas as pd
from scipy.ndimage import gaussian_filter1d

from tables import City, Floats, Mask


def furness(city: City, sample: Floats, totals: Floats) -> Floats:
    """Scales each day of a sample to its departures and arrivals in turns."""
    days = city.daily(sample)
    scaled = days.copy()
    for _ in range(200):
        scaled *= (totals[0] / np.maximum(scaled.sum(axis=1), 1e-12))[:, np.newaxis]
        scaled *= (totals[1] / np.maximum(scaled.sum(axis=0), 1e-12))[np.newaxis]
    return np.asarray(sample * np.repeat(scaled / np.maximum(days, 1e-12), city.day, axis=2))


def boosted_trees(city: City, counts: Floats, hidden: Mask) -> Floats:
    """LightGBM with a Poisson loss. It learns on measured cells, hidden as the real ones are but some days later."""
    import lightgbm

    draws = np.random.default_rng(1)
    tables, targets = [], []
    for days in 3, 5, 9:
        held = np.roll(hidden, days * city.day, axis=2) & ~hidden
        held &= (draws.random(held.shape[2] // city.day) < 0.5).repeat(city.day)
        asked = held & (draws.random(held.shape) < 150_000 / max(1, held.sum()))
        tables.append(_features(city, counts, ~hidden & ~held, asked))
        targets.append(counts[asked])
    settings = {"objective": "poisson", "learning_rate": 0.08, "num_leaves": 63, "seed": 1, "verbose": -1}
    trees = lightgbm.train(settings, lightgbm.Dataset(np.vstack(tables), np.concatenate(targets)), 200)
    filled = counts.copy()
    filled[hidden] = trees.predict(_features(city, counts, ~hidden, hidden))
    return filled


def _features(city: City, counts: Floats, known: Mask, asked: Mask) -> Floats:
    """The pair's usual count, and how the pair, both zones and the network depart from theirs nearby in time."""
    slots = np.arange(counts.shape[2])
    weekday = (slots // city.day + city.start.dayofweek) % 7
    kind = np.eye(2 * city.day)[(weekday >= 5) * city.day + slots % city.day]
    seen = counts * known
    mean = seen.sum(axis=2, keepdims=True) / np.maximum(1, known.sum(axis=2, keepdims=True))
    usual = ((seen @ kind + 0.5 * mean) / (known @ kind + 0.5)) @ kind.T
    columns = [usual, usual.transpose(1, 0, 2), mean, slots % city.day, weekday]
    for axes in (), (0,), (1,), (0, 1):
        sums = [part.sum(axis=axes, keepdims=True) for part in (seen, usual * known)]
        for width in 1, max(3, city.day / 2), max(8, 3 * city.day):
            above, below = (gaussian_filter1d(part, width, axis=2) * width + 1 for part in sums)
            columns.append(above / below)
    columns.append(usual * columns[7] * columns[-3] / columns[-1])
    return np.column_stack([np.broadcast_to(column, counts.shape)[asked] for column in columns])


def cp_apr(counts: Floats, hidden: Mask, rank: int, refills: int) -> Floats:
    """pyttb's Poisson CP. It takes no mask, so it sees hidden cells as zeros, and then as its own last estimates."""
    import pyttb

    np.random.seed(1)
    model: Any = "random"
    filled = counts
    for _ in range(1 + refills):
        rounds = 5 if refills else 100
        model = pyttb.cp_apr(pyttb.tensor(filled), rank, init=model, maxiters=rounds, printitn=0)[0]
        filled = np.where(hidden, model.double(), counts)
    return filled


def generative(name: str, counts: Floats, hidden: Mask, **settings: int) -> Floats:
    """hyperimpute's `gain` or `miwae`, on standardised counts with a row for each slot and a column for each pair."""
    import torch
    from hyperimpute.plugins.imputers.plugin_gain import GainImputation
    from hyperimpute.plugins.imputers.plugin_miwae import MIWAEPlugin

    table = pd.DataFrame(np.where(hidden, np.nan, counts).reshape(-1, counts.shape[2]).T)
    varied = table.loc[:, table.std() > 0]
    scaled = (varied - varied.mean()) / varied.std()
    np.random.seed(1)
    torch.manual_seed(1)
    if name == "gain":
        # Not through its plugin, which does not pass the settings on.
        imputed = GainImputation(**settings).fit_transform(torch.tensor(scaled.to_numpy(), dtype=torch.float32))
    else:
        imputed = MIWAEPlugin(**settings).fit_transform(scaled)
    table[varied.columns] = np.asarray(imputed) * varied.std().to_numpy() + varied.mean().to_numpy()
    return np.asarray(table.fillna(table.mean()).fillna(0).clip(lower=0).to_numpy().T.reshape(counts.shape))
