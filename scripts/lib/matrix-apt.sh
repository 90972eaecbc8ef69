# shellcheck shell=bash disable=SC2154,SC2016
# Sourced by matrix-prepare.sh: fetches packages of any Debian release or architecture without installing them.

# Prints the mirror that apt uses for a suite of this system.
debian_mirror() {
    local mirror
    # --no-release-info also works before the first `apt-get update`.
    mirror=$(apt-get indextargets --no-release-info --format '$(REPO_URI)' \
        "Release: $1" 'Component: main' 'Created-By: Packages' | sed -n 1p)
    [[ $mirror ]] || die "apt has no source for Debian $1 main"
    echo "${mirror%/}"
}

# Sets `apt` to an apt-get with its own state in $dir/apt, to which nothing is installed.
# use_archive deb|deb-src ARCHITECTURE SUITE...
use_archive() {
    local state=$dir/apt suite mirror
    need_packages debian-archive-keyring
    rm -rf "$state"
    mkdir -p "$state"/{lists/partial,parts,cache/archives/partial}
    : >"$state/status"
    for suite in "${@:3}"; do
        # Every suite is on the mirror of this system's release, except for security updates.
        mirror=$(debian_mirror bookworm)
        [[ $suite != *-security ]] || mirror=$(debian_mirror "$suite")
        echo "$1 [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] $mirror $suite main"
    done >"$state/sources.list"

    apt=(env -C "$state/cache/archives" apt-get -y --no-install-recommends
        -o "APT::Architecture=$2" -o "APT::Architectures=$2"
        -o "Dir::Etc::SourceList=$state/sources.list" -o "Dir::Etc::SourceParts=$state/parts"
        -o "Dir::State::Lists=$state/lists" -o "Dir::State::status=$state/status" -o "Dir::Cache=$state/cache"
        -o Acquire::IndexTargets::deb::DEP-11::DefaultEnabled=false -o Acquire::Languages=none)
    logged "${apt[@]}" update --error-on=any
}

fetch_with_dependencies() { logged "${apt[@]}" install --download-only "$@"; }
fetch_alone() { logged "${apt[@]}" download "$@"; }

# Unpacks what was fetched into DIRECTORY. No script of a package is run.
unpack_fetched() {
    local package
    mkdir -p "$1"
    for package in "$dir"/apt/cache/archives/*.deb; do
        logged dpkg-deb --extract "$package" "$1"
    done
    rm -rf "$dir/apt"
}

# Unpacks the upstream part of a source package, unpatched, into DIRECTORY.
# unpack_source SUITE PACKAGE DIRECTORY
unpack_source() {
    use_archive deb-src "$native" "$1"
    logged "${apt[@]}" source --download-only "$2"
    mkdir -p "$3"
    logged tar -xf "$dir/apt/cache/archives/$2"_*.orig.tar.xz -C "$3" --strip-components=1
    rm -rf "$dir/apt"
}
