name: CI
on: [push, pull_request]
permissions:
  contents: read
defaults:
  run:
    shell: bash

jobs:
  linux:
    # The image and Rust are pinned, since newer compilers and linters find new faults.
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v5
        with:
          fetch-depth: 0 # the tests build the releases' programs from history
      - run: rustup toolchain install 1.95.0 --profile minimal --component clippy,rustfmt
      - run: rustup default 1.95.0
      - run: GOBIN=$HOME/.cargo/bin go install github.com/rhysd/actionlint/cmd/actionlint@v1.7.7
      - run: .ci/run

  oldest:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v5
      - run: rustup toolchain install 1.88.0 --profile minimal && rustup default 1.88.0
      - run: python3 -m venv old && old/bin/pip install cmake==3.20.5
      - run: old/bin/cmake -S . -B build && old/bin/cmake --build build
      - run: old/bin/cmake --install build --prefix prefix
      - run: cargo test --locked

  newest:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, ubuntu-24.04-arm]
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v5
      - run: rustup toolchain install stable --profile minimal && rustup default stable
      - run: cmake -S . -B build && cmake --build build && cmake --install build --prefix prefix
      - run: cargo test --locked

  free-threaded:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-python@v6
        with:
          python-version: 3.14t
      - run: pip install . pytest biopython dendropy joblib networkx pandas scipy
      - run: pytest python/tests
        env:
          PYTHON_GIL: 0 # importing Biopython would turn it back on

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
      - run: cargo test --locked
      - name: The README's example and a C++ program, through CMake
        run: |
          block() { tr -d '\r' <README.md | sed -n "/^\`\`\`$1\$/,/^\`\`\`/{/^\`\`\`\$/q;/^\`\`\`/!p;}"; }
          mkdir example && block c >example/example.c && block cmake >example/CMakeLists.txt
          cp c_tests/test_cpp.cpp c_tests/check.h example
          cat >>example/CMakeLists.txt <<'END'
          enable_language(CXX)
          add_executable(test_cpp test_cpp.cpp)
          target_compile_features(test_cpp PRIVATE cxx_std_17)
          target_link_libraries(test_cpp PRIVATE treegray::treegray)
          END
          cmake -S . -B build && cmake --build build --config Debug
          cmake --install build --config Debug --prefix prefix
          cmake -S example -B example/build -DCMAKE_PREFIX_PATH="$PWD/prefix"
          cmake --build example/build --config Debug
          built() { find example/build -type f -name "$1" -o -name "$1.exe"; }
          "$(built example)" | tr -d '\r' | diff - <(block text)
          "$(built test_cpp)"
      - run: pip install . pytest biopython dendropy joblib networkx pandas scipy
      - run: pytest python/tests -k "$SELECTED"
        env:
          # Windows has neither timer signals nor fork.
          SELECTED: ${{ runner.os == 'Windows' && 'not (signal or handler or child)' || '' }}
          PYTHONUTF8: 1
