# Sourced by tools.sh: system packages. List them with `need`, then call `install_needed`.

missing=()

# Usage: need DEBIAN_PACKAGE COMMAND... The package is missing if the command fails.
need() {
    "${@:2}" >/dev/null 2>&1 </dev/null || missing+=("$1")
}

# Installs every missing package, as root or where CI is set. Otherwise names them all, and exits.
install_needed() {
    ((${#missing[@]})) || return 0
    local apt=(false)
    if [[ $(id -u) == 0 || -n ${CI:-} ]]; then
        apt=(env DEBIAN_FRONTEND=noninteractive apt-get --yes --quiet)
        [[ $(id -u) == 0 ]] || apt=(sudo --non-interactive "${apt[@]}")
    fi
    if ! "${apt[@]}" --version >/dev/null 2>&1; then
        echo "Install these first. The names are Debian's: ${missing[*]}" >&2
        exit 1
    fi
    # Scripts may run side by side, and apt fails where it would have to wait.
    flock "${BASH_SOURCE[0]}" "${apt[@]}" update
    flock "${BASH_SOURCE[0]}" "${apt[@]}" install --no-install-recommends "${missing[@]}"
    missing=()
}
