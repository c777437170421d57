"""`analysis.saf.xlsx`: the Structural Analysis Format 2.2.0."""
