"""What a body is made of, and its true section."""
