"""Calling C, owning its handles, checking arguments, and the rules of pickles."""
