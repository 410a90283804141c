name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

jobs:
  check:
    runs-on: ubuntu-latest
    timeout-minutes: 90
    # The suites run Debian 12's own servers, as root.
    container:
      image: node:20-bookworm
      # Stopped servers leave orphans to reap, and the browsers need more shared memory than Docker's 64 MB.
      options: --init --shm-size=2g
    steps:
      - uses: actions/checkout@v5
        with:
          # test:released builds the released commit from the history.
          fetch-depth: 0
          persist-credentials: false
      - uses: mamba-org/setup-micromamba@v2
        with:
          init-shell: none
      - name: Let root use a checkout that the runner's user owns
        run: git config --system --add safe.directory "$GITHUB_WORKSPACE"
      # npm 10 runs `prepare` even for `npm pack --ignore-scripts`, which would rebuild dist/ under running tests.
      - run: npm install --global npm@11
      # Firefox won't start as root in a home folder that another user owns.
      - run: HOME=/root .ci/run
