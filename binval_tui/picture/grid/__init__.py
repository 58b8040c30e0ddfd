"""The population as a grid: its cells, which of them are in view, and what stands around them."""
