"""Where a run and a lecture stand: the status, the title and the timeline."""
