"""What is true of a sentence, whichever view shows it. `steps` lists how it is worked out."""
