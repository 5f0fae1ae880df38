"""The parts of `linters.py`."""
