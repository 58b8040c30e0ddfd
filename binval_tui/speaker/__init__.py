"""What the speaker sees in a second terminal, and the small files through which it and the app keep in touch."""
