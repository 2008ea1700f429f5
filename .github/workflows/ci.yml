name: CI

on: [push, pull_request]

permissions:
  contents: read

# Both jobs run in Debian 12, for its Coq and its Chromium.
jobs:
  check:
    runs-on: ubuntu-latest
    strategy:
      matrix:
        python: ["3.11", "3.12", "3.13"]
    container:
      image: python:${{ matrix.python }}-bookworm
      options: --shm-size=1g # Chromium needs more than the default.
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v5
        with:
          node-version: 22
      - run: bash .ci/run

  # Coq's independent checker replays every proof, and lists the axioms.
  coqchk:
    runs-on: ubuntu-latest
    container: debian:bookworm
    steps:
      - uses: actions/checkout@v5
      - run: apt-get update && apt-get install -y --no-install-recommends make coq libcoq-coquelicot
      - run: make coqchk
