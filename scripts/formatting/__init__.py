"""The parts of `measure_format.py`."""
