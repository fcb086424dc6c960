"""Pictures and sentences made from snapshots. They hold no algorithm."""
