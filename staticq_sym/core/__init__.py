"""What every other package uses: certified values, reading numbers, errors and files."""
