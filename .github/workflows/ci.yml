name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          # The oldest major version that package.json allows.
          node-version: 20
          cache: npm
          cache-dependency-path: '**/package-lock.json'
      - run: .ci/run
