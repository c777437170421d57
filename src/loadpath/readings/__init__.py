"""The choice among readings of the supports, by whether the building stands on them."""
