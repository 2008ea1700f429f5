"""`python -m staticq_sym` is the `staticq` command."""

from staticq_sym.cli import main

if __name__ == "__main__":
    main()
