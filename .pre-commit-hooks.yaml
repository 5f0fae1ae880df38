# One process checks all files, so that their project is read once.
- id: pulldown-rst
  name: pulldown-rst
  description: Find mistakes in reStructuredText and in Sphinx projects.
  entry: pulldown-rst check
  language: rust
  types: [rst]
  require_serial: true
- id: pulldown-rst-installed
  name: pulldown-rst
  description: The same, with the program that is on the PATH.
  entry: pulldown-rst check
  language: system
  types: [rst]
  require_serial: true
- id: pulldown-rst-fmt
  name: pulldown-rst fmt
  description: Format reStructuredText, without changing what it means.
  entry: pulldown-rst fmt
  language: rust
  types: [rst]
  require_serial: true
- id: pulldown-rst-fmt-installed
  name: pulldown-rst fmt
  description: The same, with the program that is on the PATH.
  entry: pulldown-rst fmt
  language: system
  types: [rst]
  require_serial: true
