"""From bytes and files to text. The reader of each kind of document is imported only when it is needed."""
