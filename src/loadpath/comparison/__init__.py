"""The timber members checked by another code, for comparison. It changes no verdict."""
