"""The generator and the tracker, and the functions on trees."""
