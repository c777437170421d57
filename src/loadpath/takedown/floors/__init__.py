"""The take-down of a cast floor: its slabs and beams together, on the columns under and over it."""
