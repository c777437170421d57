"""The project file: what the user says about the building."""
