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
      - uses: adafruit/workflows-circuitpython-libs/release-gh@main
        with:
          github-token: ${{ secrets.GITHUB_TOKEN }}
          upload-url: ${{ github.event.release.upload_url }}
