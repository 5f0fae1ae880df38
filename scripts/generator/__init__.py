"""The parts of `generate.py`: one module for each family of constructs."""
