"""What `highlight.py` and `highlight_agreement.py` ask of Pygments."""
