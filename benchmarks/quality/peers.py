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


def boosted_trees(city: City, counts: Floats, hidden: Mask, practice: list[Mask]) -> Floats:
    """LightGBM with a Poisson loss. It learns on the measured cells that each mask of `practice` hides in turn."""
    import lightgbm

    draws = np.random.default_rng(1)
    tables, targets = [], []
    for mask in practice:
        held = mask & ~hidden
        asked = held & (draws.random(held.shape) < 120_000 / max(1, held.sum()))
        tables.append(_features(city, counts, ~hidden & ~held, asked))
        targets.append(counts[asked])
    settings = {"objective": "poisson", "learning_rate": 0.07, "num_leaves": 63, "seed": 1, "verbose": -1}
    settings |= {"min_data_in_leaf": 80, "lambda_l2": 10, "max_delta_step": 1.5, "feature_fraction": 0.7}
    taught, wanted = np.vstack(tables), _features(city, counts, ~hidden, hidden)
    lessons = lightgbm.Dataset(taught, np.concatenate(targets), init_score=taught[:, 0].copy())
    trees = lightgbm.train(settings, lessons, 200)
    filled = counts.copy()
    filled[hidden] = np.exp(wanted[:, 0] + trees.predict(wanted, raw_score=True))
    return filled


def _features(city: City, counts: Floats, known: Mask, asked: Mask) -> Floats:
    """The log of the pair's usual count, which the trees correct. Then how the pair, the way back, both zones and the
    network depart from theirs nearby in time, and how much of each was measured there."""
    slots = np.arange(counts.shape[2])
    weekday = (slots // city.day + city.start.dayofweek) % 7
    seen = counts * known
    usual = np.ones(counts.shape)
    for groups in 0 * slots, (weekday >= 5) * city.day + slots % city.day, weekday * city.day + slots % city.day:
        kind = np.eye(groups.max() + 1)[groups]
        prior = 20 if groups.any() else 0.1
        for axes in (0, 1), (0,), (1,), ():
            above, below = (part.sum(axis=axes, keepdims=True) @ kind + prior for part in (seen, usual * known))
            usual = usual * (above / below)[:, :, groups]

    def column(values: Any) -> Floats:
        return np.asarray(np.broadcast_to(values, counts.shape)[asked])

    columns = [column(np.log(usual + 1e-6)), column(slots % city.day), column(weekday), column(slots)]
    for axes in (0, 1), (0,), (1,), ():
        sums = [part.sum(axis=axes, keepdims=True) for part in (seen, usual * known)]
        for width in 1, max(3, city.day / 4), max(8, city.day), max(20, 5 * city.day):
            above, below = (gaussian_filter1d(part, width, axis=2, truncate=3) * width + 1 for part in sums)
            columns += [column(above / below), column((above / below).transpose(1, 0, 2)), column(below)]
    return np.column_stack(columns)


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
