"""A simulated stock and those who sample it: conditions in, observations out."""

from collections.abc import Iterable
from copy import copy, deepcopy
from dataclasses import dataclass

import numpy as np

from shoalwatch.observations import Floats, Observation, Sample, Value
from shoalwatch.periods import PER_YEAR, Period
from shoalwatch.rulebook.stock import Stock
from shoalwatch.simulation.life import Life, tables_of
from shoalwatch.simulation.population import Conditions, Population, Truth
from shoalwatch.simulation.sampling import Sampling, measure_indices, measure_trips


@dataclass(frozen=True)
class World:
    """What is true of a stock, and how it is sampled. `stock` gives its period and sources."""

    stock_id: str
    stock: Stock
    life: Life
    sampling: Sampling

    @property
    def per_year(self) -> int:
        return PER_YEAR[self.stock.period]


class Run:
    """One possible history. A seed gives the same year classes however the stock is fished or
    sampled, so that two policies can be compared run by run."""

    def __init__(self, world: World, first: Period, f: float, seed: int | list[int]) -> None:
        sea, self._quay, self._survey = np.random.default_rng(seed).spawn(3)
        self._world, self._first = world, first
        self._population = Population(world.life, world.per_year, f, sea)
        self._tables = tables_of(world.life)
        self._source = next(iter(world.stock.sources), "")
        self.truths: list[Truth] = []
        self._observed: list[list[Observation]] = []

    def advance(self, periods: Iterable[Conditions]) -> "Run":
        self.truths += map(self._population.step, periods)
        return self

    @property
    def observations(self) -> list[Observation]:
        self._observe()
        return [observation for period in self._observed for observation in period]

    def fork(self) -> "Run":
        """A run with the same past and the same luck to come, which advances by itself."""
        self._observe()
        twin = copy(self)
        twin._quay, twin._survey = deepcopy((self._quay, self._survey))
        twin._population = self._population.fork()
        twin.truths, twin._observed = self.truths.copy(), self._observed.copy()
        return twin

    def _observe(self) -> None:
        """Only when asked, since sampling costs more than the stock itself."""
        for truth in self.truths[len(self._observed) :]:
            when = self._first + len(self._observed)
            self._observed.append([*self._samples(when, truth), *self._values(when, truth)])

    def _samples(self, when: Period, truth: Truth) -> list[Sample]:
        trips = measure_trips(truth.available, self._world.sampling, self._quay)
        return [self._sample(when, trip, counts) for trip, counts in enumerate(trips, start=1)]

    def _sample(self, when: Period, trip: int, counts: Floats) -> Sample:
        (seen,) = counts.nonzero()
        return Sample(
            stock=self._world.stock_id,
            when=when,
            source=self._source,
            sample=f"trip {trip}",
            lengths=self._tables.lengths[seen],
            widths=np.full(len(seen), self._tables.width),
            counts=counts[seen],
        )

    def _values(self, when: Period, truth: Truth) -> list[Value]:
        world = self._world
        by_weight = world.stock.catch_rate_in == "weight"
        indices = measure_indices(truth, world.sampling, by_weight, self._survey)
        # A survey states its error. A fleet's catch rate comes with none.
        cv = {"recruitment": world.sampling.recruitment_cv or 0.0}
        return [
            Value(
                stock=world.stock_id,
                when=when,
                source=self._source,
                quantity=quantity,
                value=value,
                se=value * cv[quantity] if quantity in cv else None,
            )
            for quantity, value in indices.items()
        ]
