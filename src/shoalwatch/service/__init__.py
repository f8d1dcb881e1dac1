"""The use cases, their transactions and the schedule. The command line and the web call these."""
