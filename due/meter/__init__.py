"""A utility's file in, one clean series of readings out."""
