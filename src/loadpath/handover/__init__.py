"""The building as an analysis model: lines and planes that meet at nodes, with their supports and loads."""
