"""Charts as plain values (`layers`), and where their axes (`layout`) and words (`annotator`) go on a surface."""
