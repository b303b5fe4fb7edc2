"""`python -m chunglu_lite` is the same as the chunglu-lite command."""

import sys

from .cli import main

if __name__ == "__main__":
    sys.exit(main())
