"""What the speaker sees in a second terminal, and the small files through which the app sends it there."""
