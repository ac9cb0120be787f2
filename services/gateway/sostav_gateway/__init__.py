"""The gateway: the one service that clients talk to."""
