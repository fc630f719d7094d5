"""The certificate of optimality, which is not in the paper, and the solver that uses it."""
