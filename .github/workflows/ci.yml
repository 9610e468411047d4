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
  ci:
    runs-on: ubuntu-latest
    timeout-minutes: 120
    container:
      # The formatter's and the linters' verdicts depend on their versions, which are this system's.
      image: debian:12
      # Tests kill processes, and something has to reap the orphans.
      options: --init
    steps:
      - name: Install what the checkout and ./dev need
        run: apt-get update -qq && apt-get install -y -qq --no-install-recommends ca-certificates git sudo
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      # Root would pass through the permissions that some tests rely on, and Open MPI refuses it.
      - name: Hand the checkout to an ordinary user
        run: |
          useradd --create-home builder
          echo 'builder ALL=(ALL) NOPASSWD: ALL' >/etc/sudoers.d/builder
          chown -R builder: .
      - name: Test, lint and sanitize
        run: sudo --user builder --set-home .ci/run
