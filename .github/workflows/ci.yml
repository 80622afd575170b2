name: Test and release

on:
  pull_request:
  push:
    branches: [main]
    tags: ["v*"]

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  test:
    runs-on: ubuntu-24.04
    timeout-minutes: 40
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
        with:
          global-json-file: global.json
      # As root, so that the tests which need a chroot or a mount namespace run too.
      - run: sudo env "PATH=$PATH" "DOTNET_ROOT=$DOTNET_ROOT" HEARTH_TEST_IMAGE=ubuntu:24.04 .ci/run

  pack:
    strategy:
      fail-fast: false
      matrix:
        # The oldest Ubuntu gives the binary that asks least of glibc.
        runner: [ubuntu-22.04, ubuntu-22.04-arm, macos-15, macos-15-intel, windows-2022]
    runs-on: ${{ matrix.runner }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
        with:
          global-json-file: global.json
      - run: script/pack
      - run: script/smoke
      - name: Run the portable tests on the native binary
        run: dotnet test --filter Runs=Anywhere
        env:
          HEARTH_BIN: ${{ github.workspace }}/artifacts/hearth${{ runner.os == 'Windows' && '.exe' || '' }}
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.runner }}
          path: |
            artifacts/hearth-*.tar.gz
            artifacts/hearth.*.nupkg

  pack-musl:
    runs-on: ubuntu-24.04
    container: mcr.microsoft.com/dotnet/sdk:10.0-alpine
    steps:
      - run: apk add bash build-base clang git tar zlib-dev
        shell: sh
      - uses: actions/checkout@v4
      - run: script/pack
      - run: script/smoke
      - uses: actions/upload-artifact@v4
        with:
          name: musl
          path: artifacts/hearth-*.tar.gz

  release:
    if: startsWith(github.ref, 'refs/tags/v')
    needs: [test, pack, pack-musl]
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/checkout@v4
      - uses: actions/download-artifact@v4
        with:
          path: built
      - name: Publish
        env:
          GH_TOKEN: ${{ github.token }}
        run: |
          mkdir release
          cp built/*/hearth-*.tar.gz built/ubuntu-22.04/*.nupkg install.sh release/
          (cd release && sha256sum hearth* install.sh >SHA256SUMS)
          gh release create "$GITHUB_REF_NAME" --verify-tag --generate-notes release/*
