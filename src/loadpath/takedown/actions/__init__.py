"""Horizontal forces and moments, from the members that make them down to the ground or to a floor that holds."""
