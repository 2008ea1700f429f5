on: [push, pull_request]
jobs:
  numbers:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v5
        with: {submodules: true}
      - uses: actions/setup-python@v6
        with: {python-version: "3.13"}
      - run: pip install ./staticq-sym
      - run: staticq verify mine --paper main.tex --claims claims.toml
