# Sourced by the other scripts: goes to the project's root, and defines `set_up`.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."
. scripts/packages.sh

# Installs the system packages that the script needs, and puts the tools in
# scripts/requirements.txt on the PATH. They are fetched into target/tools when that list changes.
set_up() {
    need gcc cc --version
    need libc6-dev cc -E -include stdio.h -x c -
    need g++ c++ --version
    need python3-venv python3 -c 'import ensurepip'
    if ! cargo --version >/dev/null; then
        echo "Install Rust 1.88 or later, with rustup." >&2
        ((${#missing[@]} == 0)) || echo "These Debian packages are missing too: ${missing[*]}" >&2
        exit 1
    fi
    install_needed

    local tools=$PWD/target/tools
    {
        flock 9 # another script may be fetching them
        if ! cmp -s scripts/requirements.txt "$tools/requirements.txt"; then
            python3 -m venv "$tools"
            "$tools/bin/pip" install --quiet --no-compile --requirement scripts/requirements.txt
            cp scripts/requirements.txt "$tools"
        fi
    } 9<scripts/requirements.txt
    export PATH=$tools/bin:$PATH
    # Packages are installed uncompiled. With this set, each import would compile them again.
    unset PYTHONDONTWRITEBYTECODE
}

# As set_up, and also fetches the tools in scripts/requirements-release.txt.
set_up_for_release() {
    set_up
    pip install --quiet --requirement scripts/requirements-release.txt
}
