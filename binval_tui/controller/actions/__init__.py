"""What each key or click does. An action takes the state of the app, and returns the next one."""
