"""What a user can say about a file that the file does not say itself."""

import re
from typing import Literal

from pydantic import BaseModel, ConfigDict, Field, field_validator

Unit = Literal["cm", "mm"]
Edge = Literal["mid", "lower", "upper", "measured"]
DateOrder = Literal["dmy", "mdy"]
Decimal = Literal["point", "comma"]

_SYNONYMS = {
    "mid": r"mid(dle|point|length)?s?|cent(re|er)s?",
    "lower": r"lower(edge|bound|limit)?s?",
    "upper": r"upper(edge|bound|limit)?s?",
    "measured": r"(as)?measured|exact",
    "dmy": r"dayfirst",
    "mdy": r"monthfirst",
    "point": r"\.|dot",
    "comma": r",",
    "fish": r"counts?|numbers?",
    "proportion": r"proportions|percent(age)?s?",
    "rate": r"rates|cpue",
}


class ReadOptions(BaseModel):
    """Each field is the flag of the same name, and can be saved by file-name pattern."""

    model_config = ConfigDict(
        extra="forbid", frozen=True, use_attribute_docstrings=True, coerce_numbers_to_str=True
    )

    stock: str | None = None
    """The stock that the file is about, or the one to take from a file of several."""
    column: dict[str, str] = Field(default_factory=dict)
    """Which column plays a role, as ROLE=HEADER: length=Talla. ROLE= says that none does."""
    unit: Unit | None = None
    """The unit of the lengths in the file."""
    lengths_are: Edge | None = None
    """What a length stands for: a class's midpoint, lower or upper edge, or a fish as measured."""
    sheet: str | None = None
    """The sheet of a workbook, or the file in a zip, to read; several with commas between."""
    date: str | None = None
    """The date or period of a file that has none, such as 2019, 2019-Q3 or 2019-07-14."""
    source: str | None = None
    """The fleet or survey that the whole file comes from."""
    date_order: DateOrder | None = None
    """Whether 03/04/2019 is day first (dmy) or month first (mdy)."""
    decimal: Decimal | None = None
    """The decimal mark, where the file does not show whether 1,234 is above a thousand."""
    skip_bad_rows: bool = False
    """Leave out and count the rows that cannot be read, instead of refusing the file."""
    where: dict[str, str] = Field(default_factory=dict)
    """Keep only the rows in which a column has one of these values, as HEADER=A,B."""
    counts_are: Literal["fish", "raised", "proportion", "rate"] | None = None
    """What the counts are: fish measured, raised numbers, proportions or a rate per effort."""
    duplicates: Literal["keep", "drop"] | None = None
    """What to do when every row of the file is repeated."""

    @field_validator("unit", "lengths_are", "date_order", "decimal", "counts_are", mode="before")
    @classmethod
    def _accept_synonyms(cls, written: object) -> object:
        if not isinstance(written, str):
            return written
        word = re.sub(r"[\s_-]", "", written.lower())
        return next((name for name, same in _SYNONYMS.items() if re.fullmatch(same, word)), word)
