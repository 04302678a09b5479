"""Published studies: the priors that are fitted to them, and the tests of our ranges."""
