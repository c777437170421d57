"""`python -m loadpath`."""

from loadpath.cli import script

if __name__ == "__main__":
    script()
