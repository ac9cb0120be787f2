"""What Sostav knows about Russian words: the dictionary, inflection and the word lists."""
