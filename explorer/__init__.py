"""Le and Solomon's light spanners, level by level."""
