name: machine
on: [push, pull_request]
jobs:
  check:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v7
        with: { submodules: true } # closurecheck is a submodule in this example
      - uses: ./closurecheck
        with:
          command: python3 krivine.py
          options: --strategy whnf --syntax json --regressions cases.txt
      - uses: actions/upload-artifact@v7
        if: failure()
        with: { name: counterexample, path: cases.txt }
