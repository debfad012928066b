"""Activity chains -> appliance runs -> a simulated home whose every category is known."""
