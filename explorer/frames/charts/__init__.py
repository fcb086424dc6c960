"""The charts beside the map, as boxes, rules and labels in the unit square."""
