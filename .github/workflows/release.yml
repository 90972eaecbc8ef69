name: Release

on:
  push:
    tags: ['v[0-9]*', '[0-9]*']

permissions:
  contents: read

jobs:
  test:
    uses: ./.github/workflows/test.yml

  linux:
    runs-on: ${{ matrix.runner }}
    timeout-minutes: 45
    strategy:
      matrix:
        php: ['8.2', '8.3', '8.4', '8.5', '8.6-rc']
        variant: [cli, zts]
        # The older Debian, since a binary needs the glibc that it was built on.
        system: [bookworm, alpine]
        runner: [ubuntu-24.04, ubuntu-24.04-arm]
    steps:
      - uses: actions/checkout@v5
      - run: .ci/container php:${{ matrix.php }}-${{ matrix.variant }}-${{ matrix.system }} scripts/package --only=binary
      - uses: actions/upload-artifact@v4
        with:
          name: linux-${{ strategy.job-index }}
          path: target/dist
          if-no-files-found: error

  macos:
    runs-on: ${{ matrix.runner }}
    timeout-minutes: 45
    strategy:
      matrix:
        php: ['8.2', '8.3', '8.4', '8.5', '8.6']
        threads: [nts, ts]
        runner: [macos-15, macos-15-intel]
    steps:
      - uses: actions/checkout@v5
      - uses: shivammathur/setup-php@v2
        with:
          php-version: ${{ matrix.php }}
          coverage: none
        env:
          phpts: ${{ matrix.threads }}
      - run: .ci/prepare
      - run: scripts/package --only=binary
      - uses: actions/upload-artifact@v4
        with:
          name: macos-${{ strategy.job-index }}
          path: target/dist
          if-no-files-found: error

  debian:
    runs-on: ${{ matrix.runner }}
    timeout-minutes: 45
    strategy:
      matrix:
        suite: [bookworm, trixie]
        runner: [ubuntu-24.04, ubuntu-24.04-arm]
        include:
          # One job writes the source archive too.
          - suite: bookworm
            runner: ubuntu-24.04
            also: --only=source
    steps:
      - uses: actions/checkout@v5
      - run: .ci/container debian:${{ matrix.suite }} scripts/package --only=deb ${{ matrix.also }}
      - uses: actions/upload-artifact@v4
        with:
          name: debian-${{ strategy.job-index }}
          path: target/dist
          if-no-files-found: error

  publish:
    needs: [test, linux, macos, debian]
    runs-on: ubuntu-24.04
    timeout-minutes: 15
    permissions:
      contents: write
    steps:
      - uses: actions/checkout@v5
      - uses: actions/download-artifact@v5
        with:
          path: target/dist
          merge-multiple: true
      - run: .ci/publish "$GITHUB_REF_NAME" target/dist
        env:
          GH_TOKEN: ${{ github.token }}
