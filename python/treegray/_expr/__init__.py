"""Listings of expressions: ranking, searching, evaluating and folding."""
