"""From a sheet of cells to a table whose columns have roles."""
