"""Storage, on SQLite or PostgreSQL. Functions take a connection; the service owns transactions."""
