"""What the rest of the building does to a member, gathered for the checks of every material."""
