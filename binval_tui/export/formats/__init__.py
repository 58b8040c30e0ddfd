"""Shapes as files: PDF, SVG, pixels and the web page."""
