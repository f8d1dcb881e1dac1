"""Simulated sardines (L∞ 30, K 0.4, Lc 9) with constant recruitment, from first principles."""

import numpy as np


def steady_counts(lengths, width, z, fish=1000):
    """The fish in each class, from the share that survives to each of its edges."""
    lower, upper = (
        ((30 - lengths - side * width).clip(0) / 21) ** (z / 0.4) for side in (-0.5, 0.5)
    )
    return fish * (lower - upper)


def mean_lengths_after_a_step(years, moment, before, after):
    """The mean over every cohort alive in each year, where Z steps at one moment."""
    ages = np.arange(0.001, 40, 0.002)
    exposed = np.minimum(ages, (np.asarray(years) - moment).clip(0)[:, None])
    alive = np.exp(-after * exposed - before * (ages - exposed))
    return alive @ (30 - 21 * np.exp(-0.4 * ages)) / alive.sum(axis=1)
