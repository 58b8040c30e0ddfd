"""The (μ+1) EA alone: strings, operators, the random stream and one generation. Start at `generation`."""
