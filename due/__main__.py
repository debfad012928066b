"""`python -m due` is the same program as `due`."""

import sys

from due.cli import main

if __name__ == "__main__":
    sys.exit(main())
