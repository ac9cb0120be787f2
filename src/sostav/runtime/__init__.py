"""How the work is run: in batches, in several processes, and with fast settings of the interpreter."""
