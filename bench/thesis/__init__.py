"""Runs the experiments of the thesis's chapter 5, and tests its findings. See docs/thesis.md."""
