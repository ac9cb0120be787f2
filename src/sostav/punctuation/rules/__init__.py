"""The rules of punctuation as tables, each in the order of Rosenthal's handbook but for narrower rules."""
