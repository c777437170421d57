"""Footings, piles and slabs on the ground."""
