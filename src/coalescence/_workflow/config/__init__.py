"""The configuration: its keys, and how files and command lines become a checked model."""
