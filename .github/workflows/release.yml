# Attaches the bundle zips that `circup bundle-add` downloads.
name: Release

on:
  release:
    types: [published]

permissions:
  contents: write

jobs:
  bundles:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0 # the builder takes the version from the tag
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - run: make bundle
      - run: gh release upload "$GITHUB_REF_NAME" bundles/*
        env:
          GH_TOKEN: ${{ secrets.GITHUB_TOKEN }}
