"""Many households at once: the batch, and the pool that the Portfolio page shows."""
