"""Composite slabs on profiled sheet."""
