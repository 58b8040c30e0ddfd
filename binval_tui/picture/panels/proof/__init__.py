"""The pages of the proof. Each lists its lines, and each line names the figure that is shown with it."""
