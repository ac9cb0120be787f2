"""The stack-LSTM transition parser of Dyer, Ballesteros, Ling, Matthews and Smith (2015)."""
