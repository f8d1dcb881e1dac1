"""The rule book: what was agreed, as data. Nothing in it is ever executed."""
