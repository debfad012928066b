"""A breakdown in; costs, flexibility and hints out."""
