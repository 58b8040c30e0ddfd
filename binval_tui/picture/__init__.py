"""From a frame to cell roles, colours and words. The terminal and the exports both draw from here."""
