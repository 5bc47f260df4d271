name: test

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  linux:
    name: All tests, on Debian
    runs-on: ubuntu-latest
    timeout-minutes: 60
    container:
      # Debian 13 is the first with Tcl 9. Some tests mount file systems and make namespaces.
      image: debian:trixie
      options: --privileged
    env:
      LANG: C.UTF-8
    steps:
      - run: apt-get update -qq && apt-get install -y -qq git ca-certificates
      - uses: actions/checkout@v4
      - run: bash .ci/run

  examples:
    name: Examples, on ${{ matrix.system }}
    runs-on: ${{ matrix.system }}
    timeout-minutes: 30
    strategy:
      fail-fast: false
      matrix:
        include:
          - system: macos-latest
            act: ./act
          - system: windows-latest
            act: ./act.bat
    env:
      ACT: ${{ matrix.act }}
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: 17
          cache: maven
      - name: Install Tcl on macOS
        if: runner.os == 'macOS'
        run: |
          brew install tcl-tk autoconf
          echo "$(brew --prefix tcl-tk)/bin" >> "$GITHUB_PATH"
      - name: Install Tcl on Windows
        if: runner.os == 'Windows'
        run: |
          /c/msys64/usr/bin/pacman -Sy --noconfirm --needed mingw-w64-ucrt-x86_64-{gcc,ninja,tcl,tk,tcllib}
          echo 'C:/msys64/ucrt64/bin' >> "$GITHUB_PATH"
          echo 'CMAKE_GENERATOR=Ninja' >> "$GITHUB_ENV"
      - name: Build act
        run: mvn -B -ntp -Dquick -Dmaven.test.skip package
      - name: Run the examples as modules
        run: |
          "$ACT" run -q examples/hello/manifest.txt | grep 'Hello, world!'
          "$ACT" new target/fast --kind extension
          "$ACT" test target/fast
          "$ACT" run -q examples/sketch/manifest.txt -- --once | grep 'Tk'
          "$ACT" test examples/wordcount/manifest.txt
      - name: Run the TEA example
        if: runner.os == 'macOS'
        run: |
          "$ACT" run -q examples/tea/manifest.txt -- a | grep -x n
      - name: Run an executable
        if: runner.os == 'Windows'
        run: |
          "$ACT" exe examples/hello/manifest.txt -o hello.exe
          ./hello.exe | grep 'Hello, world!'
