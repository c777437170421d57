"""The joints of timber members."""
