"""The tables of an annex file, by subject. Attributes are in kN and m."""
