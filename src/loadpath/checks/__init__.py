"""Which clauses apply to which member, under which combinations."""
