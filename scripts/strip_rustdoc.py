#!/usr/bin/env python3
"""Compress rustdoc's JSON from standard input, without prose and without this machine's paths."""

import gzip
import json
import sys


def main() -> None:
    """Write the stripped description to standard output."""
    crate = json.load(sys.stdin)
    for item in crate["index"].values():
        item["docs"], item["links"] = None, {}
        if item["span"] and not item["span"]["filename"].startswith("src/"):
            item["span"] = None
    for dependency in crate["external_crates"].values():
        dependency["path"], dependency["html_root_url"] = "", None
    text = json.dumps(crate, separators=(",", ":"), sort_keys=True)
    sys.stdout.buffer.write(gzip.compress(text.encode(), mtime=0))


if __name__ == "__main__":
    main()
