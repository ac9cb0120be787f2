"""The ways into the library: analyzers, and the trees of documents that another library has parsed."""
