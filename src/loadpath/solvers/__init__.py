"""Bars, plates and buckling as pure numerics. Nothing here knows of buildings."""
