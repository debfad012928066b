"""Time-use diaries -> Markov model -> activity chains."""
