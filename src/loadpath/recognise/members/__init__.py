"""Which bodies are members: what is joined, counted once or left out."""
