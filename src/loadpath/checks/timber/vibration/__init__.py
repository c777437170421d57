"""Vibration of timber floors."""
