# shellcheck shell=bash
# Installs outside tools on Debian or Ubuntu. Sourced by the scripts that need them.

cache=${XDG_CACHE_HOME:-$HOME/.cache}/vial-judge

# debian PACKAGE...
debian() {
    local package missing=() as_root=()
    for package; do
        dpkg-query -W -f='${Status}' "$package" 2>/dev/null | grep -q 'ok installed' || missing+=("$package")
    done
    ((${#missing[@]})) || return 0
    ((EUID == 0)) || as_root=(sudo)
    "${as_root[@]}" apt-get update -q || echo "Some package lists could not be updated." >&2
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -qy --no-install-recommends "${missing[@]}"
}

# python_tools REQUIREMENTS: puts them on PATH, from a virtual environment of their own.
python_tools() {
    local venv
    venv=$cache/venv-$(sha256sum "$1" | cut -c1-12)
    if [[ ! -e $venv/complete ]]; then
        debian python3-venv python3-dev
        python3 -m venv --clear "$venv"
        "$venv/bin/pip" install -q -r "$1"
        touch "$venv/complete"
    fi
    PATH=$venv/bin:$PATH
}

node_tools() {
    command -v npx >/dev/null || debian nodejs npm
}

# conda_tool PACKAGE=VERSION...: installs a program from conda-forge, with any others beside it, and prints the folder that it is in.
conda_tool() {
    local prefix=$cache/conda-${1/=/-}
    if [[ ! -e $prefix/complete ]]; then
        command -v micromamba >/dev/null || { echo "Install micromamba, to get $1 from conda-forge." >&2; return 1; }
        rm -rf "$prefix"
        micromamba create -qy -p "$prefix" -c conda-forge "$@" >&2 || return
        touch "$prefix/complete"
    fi
    echo "$prefix/bin"
}
