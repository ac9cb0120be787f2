"""What member a noun is. Each module lists its rules in order of priority, and the first that applies answers."""
