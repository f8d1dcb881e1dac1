"""From the files that people have to observations, and back to tidy CSV."""

from shoalwatch.readers.errors import ReadError
from shoalwatch.readers.export import OBSERVATION_COLUMNS, observation_rows, write_csv
from shoalwatch.readers.files import group_files, is_data_file
from shoalwatch.readers.options import ReadOptions
from shoalwatch.readers.reading import Reading, read

__all__ = [
    "OBSERVATION_COLUMNS",
    "ReadError",
    "ReadOptions",
    "Reading",
    "group_files",
    "is_data_file",
    "observation_rows",
    "read",
    "write_csv",
]
