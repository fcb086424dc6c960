"""What the public functions are given: data in any of its forms, and the keywords that they share."""
