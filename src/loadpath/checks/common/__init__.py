"""Inputs that the checks of several materials share."""
