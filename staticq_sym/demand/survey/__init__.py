"""Read a survey from a file as spreadsheets save it: its `table`, `amounts` and `answers`."""
