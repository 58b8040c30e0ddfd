"""The parts of a scene as shapes, which any format can draw."""
