"""The R packages' inputs and answers in ../shared/peers."""

import csv
import json
from collections import Counter

import numpy as np


class Peers:
    def __init__(self, folder):
        self.folder = folder

    def read(self, name):
        return json.loads((self.folder / f"{name}.json").read_text(encoding="utf-8"))

    def cases(self, name, prefix=""):
        """Those whose id starts with the prefix, and to which the peer had an answer."""
        cases = self.read(name)["cases"]
        return [case for case in cases if case["id"].startswith(prefix) and "outputs" in case]

    def rows(self, file):
        with (self.folder / file).open(encoding="utf-8", newline="") as table:
            return list(csv.DictReader(table))

    def columns(self, file, *names):
        """Leaves out rows with a blank among them."""
        rows = [[row[name] for name in names] for row in self.rows(file)]
        return np.array([row for row in rows if all(row)], dtype=float).T

    def mean_lengths(self, file):
        columns = self.columns(file, "year", "mean_length", "n")
        return columns[:, columns[2] > 0]

    def frequency(self, file, *years):
        """Lengths and counts, pooled over those years, or over all."""
        wanted, counts = {str(year) for year in years if year}, Counter()
        for row in self.rows(file):
            if not wanted or (row.get("date") or row["year"])[:4] in wanted:
                counts[float(row["length"])] += float(row["count"])
        return np.array(sorted(counts.items())).T

    def lbspr_classes(self, inputs, year):
        lengths, counts = self.frequency(inputs["file"], year)
        found = dict(zip(lengths + inputs["added_to_file_length"], counts, strict=True))
        return inputs["midpoints"], [found.get(length, 0.0) for length in inputs["midpoints"]]
