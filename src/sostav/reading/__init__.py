"""From bytes and files to text."""
