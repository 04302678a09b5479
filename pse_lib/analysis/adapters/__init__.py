"""One adapter for each method: it says which estimates a study has the data for, and makes them."""
