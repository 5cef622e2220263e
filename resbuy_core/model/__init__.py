"""Games in exact rationals, and the equilibrium checker."""
