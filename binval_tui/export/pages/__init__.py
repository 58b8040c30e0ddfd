"""What stands on a slide, a cover or a sheet of a handout."""
