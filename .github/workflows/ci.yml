name: CI
on: [push, pull_request]
permissions:
  contents: read
defaults:
  run:
    shell: bash

jobs:
  linux:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v5
        with:
          fetch-depth: 0 # the tests build the releases' programs from history
      - run: GOBIN=$HOME/.cargo/bin go install github.com/rhysd/actionlint/cmd/actionlint@v1.7.7
      - run: .ci/run

  others:
    strategy:
      fail-fast: false
      matrix:
        os: [macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-python@v6
        with:
          python-version: "3.13"
      - name: The README's example, through CMake
        run: |
          block() { tr -d '\r' <README.md | sed -n "/^\`\`\`$1\$/,/^\`\`\`/{/^\`\`\`/!p;}"; }
          mkdir example && block c >example/example.c && block cmake >example/CMakeLists.txt
          cmake -S . -B build && cmake --build build --config Debug
          cmake --install build --config Debug --prefix prefix
          cmake -S example -B example/build -DCMAKE_PREFIX_PATH="$PWD/prefix"
          cmake --build example/build --config Debug
          program=$(find example/build -type f -name example -o -name example.exe)
          "$program" | tr -d '\r' | diff - <(block text)
      - run: pip install . pytest biopython dendropy joblib networkx pandas scipy
      - run: pytest python/tests -k "$SELECTED"
        env:
          # Windows has neither timer signals nor fork.
          SELECTED: ${{ runner.os == 'Windows' && 'not (signal or handler or child)' || '' }}
          PYTHONUTF8: 1
