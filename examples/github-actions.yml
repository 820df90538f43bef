name: machine
on: [push, pull_request]
jobs:
  check:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v4
        with: { submodules: true } # closurecheck is a submodule in this example
      - run: closurecheck/dev install "$HOME/.local"
      - run: closurecheck check --strategy whnf --syntax json --regressions cases.txt --junit report.xml -- python3 krivine.py
      - uses: actions/upload-artifact@v4
        if: failure()
        with: { name: counterexample, path: "cases.txt\nreport.xml" }
