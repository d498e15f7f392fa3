name: paper

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  paper:
    runs-on: ubuntu-24.04
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v6
      - run: ./reproduce
      - run: ./reproduce test
      - run: ./reproduce verify
      - run: .venv/bin/python tools/check_paper.py
      - run: ./reproduce --report results/report.html
      - uses: actions/upload-artifact@v7
        with:
          name: paper
          if-no-files-found: error
          path: |
            results/paper.pdf
            results/report.html

  macos:
    runs-on: macos-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v6
      - run: ./reproduce
      - run: ./reproduce verify
