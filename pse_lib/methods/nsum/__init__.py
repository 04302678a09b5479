"""Network scale-up, with the design and the bootstrap of its household survey."""
