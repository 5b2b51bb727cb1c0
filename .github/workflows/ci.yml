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
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest]
        lean: [v4.20.0, v4.28.0, v4.33.0, stable]
        include:
          - { os: macos-latest, lean: v4.33.0 }
          - { os: windows-latest, lean: v4.33.0 }
    runs-on: ${{ matrix.os }}
    defaults:
      run:
        shell: bash
    env:
      ELAN_TOOLCHAIN: leanprover/lean4:${{ matrix.lean }}
      PROJECT: test/lean/inputs/project
    steps:
      - uses: actions/checkout@v4
      - run: echo "$ELAN_TOOLCHAIN" > "$PROJECT/lean-toolchain"
      - uses: leanprover/lean-action@v1
        with:
          lake-package-directory: ${{ env.PROJECT }}
          auto-config: false
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - run: npm ci
      - run: node dist/cli.js audit "$PROJECT" --toolchain native --github
      - run: node dist/cli.js model check "$PROJECT" --toolchain native --impl "$PROJECT/till.ts" --github
      # Our own proofs use `grind`, and the tests use a POSIX shell.
      - run: npm run test:native
        if: matrix.lean != 'v4.20.0' && runner.os != 'Windows'

  bundled-route:
    strategy:
      fail-fast: false
      matrix:
        os: [macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - run: npm ci
      - run: npm start
      - run: node dist/cli.js model check examples/money --impl examples/money/shop.ts --github
