"""What the app does. It knows no toolkit, and its time comes from a clock that is passed in. Start at `state`."""
