"""Trawl surveys that deliver hauls and lengths as separate tables."""
