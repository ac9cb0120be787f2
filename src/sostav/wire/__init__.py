"""The wire contract: the generated stubs, and messages to and from the library's values."""
