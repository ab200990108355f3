name: CI

on:
  push:
    branches: [main]
  pull_request:
  workflow_call:

permissions:
  contents: read

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
        node: ['20.19', '24']
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: ${{ matrix.node }}
          cache: npm
      - run: npm ci
      - run: npm test

  # Everything in .ci/run, with the contract suite against a real server.
  full:
    runs-on: ubuntu-latest
    services:
      meilisearch:
        image: getmeili/meilisearch:v1.50.0
        env:
          MEILI_NO_ANALYTICS: 'true'
          MEILI_MASTER_KEY: a-key-for-tests-only
        ports: ['7700:7700']
    env:
      MEILI_TEST_URL: http://127.0.0.1:7700
      MEILI_TEST_KEY: a-key-for-tests-only
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: '20.19'
          cache: npm
      - run: bash .ci/run
