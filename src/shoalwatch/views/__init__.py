"""Wording, charts and templates, shared by mail, the report and the dashboard."""
