"""What each key does, and when. It knows no toolkit, and its time comes from a clock that is passed in."""
