"""What lies round each member, and the forces that follow from that. Checks ask here, and never search."""
