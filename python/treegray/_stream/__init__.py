"""The one iterator class, and the interface of what it reads from."""
