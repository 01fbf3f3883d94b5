# shellcheck shell=bash
# Functions that get Debian packages, for ./dev and unpack.sh.

as_root() {
    if ((EUID == 0)); then "$@"; else sudo "$@"; fi
}

is_installed() {
    [[ $(dpkg-query -W -f '${db:Status-Status}' "$1" 2>/dev/null) == installed ]]
}

# For each argument, such as A or A|B, prints the first package that this release of Debian has.
available() {
    local entry name
    for entry in "$@"; do
        for name in ${entry//|/ }; do
            [[ $(LC_ALL=C apt-cache policy "$name") =~ Candidate:\ [0-9] ]] && break
        done
        echo "$name"
    done
}

# Installs the packages that are missing. On a system without dpkg, that is left to the user.
need() {
    command -v dpkg-query >/dev/null || return 0
    local entry name missing=() chosen
    for entry in "$@"; do
        for name in ${entry//|/ }; do
            is_installed "$name" && continue 2
        done
        missing+=("$entry")
    done
    ((${#missing[@]} > 0)) || return 0
    echo "dev: installing missing Debian packages: ${missing[*]}" >&2
    as_root apt-get update -qq >&2
    mapfile -t chosen < <(available "${missing[@]}")
    as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${chosen[@]}" >&2
}
