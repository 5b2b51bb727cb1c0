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

  # Later releases mend soundness bugs in the kernel.
  latest-lean:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - run: echo leanprover/lean4:stable > lean-toolchain
      - uses: leanprover/lean-action@v1
        with:
          leanchecker: true

  native-route:
    runs-on: ubuntu-latest
    strategy:
      fail-fast: false
      matrix:
        lean: [v4.15.0, v4.28.0, v4.33.0, stable]
    env:
      ELAN_TOOLCHAIN: leanprover/lean4:${{ matrix.lean }}
    steps:
      - uses: actions/checkout@v4
      - uses: leanprover/lean-action@v1
        with:
          lake-package-directory: test/lean/inputs/project
          auto-config: false
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - run: npm ci
      - run: npx godel-mirror audit test/lean/inputs/project --toolchain native --github
      - run: >
          npx godel-mirror model check test/lean/inputs/project --toolchain native
          --impl test/lean/inputs/project/till.ts --github
      # Our own proofs use `grind`.
      - run: npm run test:native
        if: matrix.lean != 'v4.15.0'
