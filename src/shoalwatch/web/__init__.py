"""The dashboard and the JSON API: parse, call the service, show."""
