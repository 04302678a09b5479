"""Each table’s records and its reader, by the family of methods that uses it."""
