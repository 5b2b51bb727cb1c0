name: CI

on: [push, pull_request]

permissions:
  contents: read

jobs:
  wasm:
    runs-on: ubuntu-latest
    container: node:20-bookworm
    steps:
      - uses: actions/checkout@v4
      - run: git config --global --add safe.directory '*'
      - run: .ci/run

  native:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: leanprover/lean-action@v1
        with:
          build-args: --wfail
          leanchecker: true
      - name: The Lake script writes the committed fixtures
        run: lake run export && git diff --exit-code fixtures
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - run: npm ci
      - run: npm start -- --toolchain native

  # Later releases mend soundness bugs in the kernel.
  latest-lean:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - run: echo leanprover/lean4:stable > lean-toolchain
      - uses: leanprover/lean-action@v1
        with:
          leanchecker: true
