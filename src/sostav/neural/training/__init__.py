"""What the trainers of the networks share. Only this part of `neural` needs PyTorch."""
