"""What is sized, in which order, and from which first estimate."""
