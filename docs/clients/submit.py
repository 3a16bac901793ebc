#!/usr/bin/env python3
"""Publishes a scenario file.

Usage: submit.py BROKER FILE KEY
"""

import sys
from pathlib import Path

import topics

if len(sys.argv) != 4:
    sys.exit(__doc__)
broker, file, key = sys.argv[1:]
topics.submit(broker, key, Path(file).read_bytes())
