"""From untidy text, as people type and save it, to a Document."""
