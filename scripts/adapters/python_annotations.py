#!/usr/bin/env python3
"""Adapters written for earlier releases call this path."""

import os
import sys
from pathlib import Path

script = Path(__file__).resolve().parent / "python" / "python_annotations.py"
os.execv(sys.executable, [sys.executable, "-B", str(script), *sys.argv[1:]])
