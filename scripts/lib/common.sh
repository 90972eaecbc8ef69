# shellcheck shell=bash disable=SC2034,SC2016
# Sourced by the scripts: installs prerequisites, builds the extension and fetches the C one.
# Honours PHP, PHP_CONFIG, CARGO_TARGET_DIR and CARGO_BUILD_TARGET. Messages go to stderr, results to stdout.

project=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
target_dir=${CARGO_TARGET_DIR:-$project/target}
[[ $target_dir == /* ]] || target_dir=$PWD/$target_dir

# ext-php-rs is rebuilt whenever PATH, PHP or PHP_CONFIG changes, so defaults are never exported.
php=${PHP:-php}
php_config=${PHP_CONFIG:-php-config}

say() { printf 'ds: %s\n' "$*" >&2; }
die() { say "$@"; exit 1; }
has_command() { command -v "$1" >/dev/null; }
has_apt() { has_command apt-get && has_command dpkg-query; }
has_package() { [[ $(dpkg-query -Wf '${db:Status-Status}' "$1" 2>/dev/null) == installed ]]; }

apt_get_as_root() {
    local call=(env DEBIAN_FRONTEND=noninteractive apt-get -qq "$@")
    ((EUID == 0)) || call=(sudo "${call[@]}")
    "${call[@]}" >&2 </dev/null
}

# Installs those of the named Debian packages that are missing. Without apt it names them and fails.
install_packages() {
    local package missing=()
    if ! has_apt; then
        say "please install your system's equivalent of these Debian packages: $*"
        return 1
    fi
    for package; do
        has_package "$package" || missing+=("$package")
    done
    ((${#missing[@]})) || return 0

    say "installing ${missing[*]}"
    # One unreachable third-party source fails the update, yet the install may still work.
    apt_get_as_root update || true
    apt_get_as_root install -y --no-install-recommends "${missing[@]}" && return
    say "could not install them; as root, run: apt-get install ${missing[*]}"
    return 1
}

# need_command COMMAND PACKAGE
need_command() {
    has_command "$1" || install_packages "$2" || exit 1
}

# Only Debian's layout is known here; elsewhere a failed build names libclang.
lacks_libclang() {
    [[ -z ${LIBCLANG_PATH:-} ]] && has_apt && ! compgen -G '/usr/lib/llvm-*/lib/libclang.so' >/dev/null
}

need_build_tools() {
    local packages=()
    has_command cargo || die "Rust is missing: install it from https://rustup.rs"
    [[ -z ${PHP:-} || -x $PHP ]] || die "PHP=$PHP is not the path of an executable"
    [[ -z ${PHP_CONFIG:-} || -x $PHP_CONFIG ]] || die "PHP_CONFIG=$PHP_CONFIG is not the path of an executable"

    has_command "$php" || packages+=(php-cli)
    has_command "$php_config" || packages+=(php-dev)
    has_command cc || packages+=(gcc libc6-dev)
    if lacks_libclang; then packages+=(libclang-dev); fi
    ((${#packages[@]} == 0)) || install_packages "${packages[@]}" || exit 1
}

# Prints the major and minor version of PHP, such as 8.2.
php_series() {
    "$php" -n -r 'echo PHP_MAJOR_VERSION, ".", PHP_MINOR_VERSION;'
}

# Runs cargo on this project, from any directory.
run_cargo() (
    # Rust links musl statically by default, which rules out both a shared library and loading libclang.
    [[ $OSTYPE != linux-musl* ]] || export RUSTFLAGS="${RUSTFLAGS:-} -Ctarget-feature=-crt-static"
    cd "$project" && CARGO_TARGET_DIR=$target_dir cargo "$@"
)

# Prints the path of the library that `build` makes.
library_path() {
    local suffix=so
    [[ $OSTYPE != darwin* ]] || suffix=dylib
    echo "$target_dir/${CARGO_BUILD_TARGET:+$CARGO_BUILD_TARGET/}release/libds.$suffix"
}

# Brings the library up to date. Only the first build, which is slow, shows its progress.
build() {
    local options=(--release --locked) series
    need_build_tools
    series=$(php_series)
    [[ $("$php_config" --version) == "$series".* ]] ||
        die "$php_config is not for PHP $series: set PHP and PHP_CONFIG to a matching pair"

    if [[ -f $(library_path) ]]; then options+=(--quiet); else say "building the extension"; fi
    run_cargo build "${options[@]}" >&2 </dev/null ||
        die "the build failed; it needs a C compiler, libclang and the headers of PHP 8.2 or later"
}

# Prints the `N passed, N failed` that ends a log of scripts/test, or nothing if it stopped before that.
totals_in() {
    sed -nE '$s/^([0-9]+ passed, [0-9]+ failed)$/\1/p' "$1"
}

# Succeeds if this PHP can load LIBRARY (a path, or a name in its extension_dir) as extension NAME.
# php_can_load NAME LIBRARY
php_can_load() {
    "$php" -n -d "extension=$2" -r 'exit(extension_loaded($argv[1]) ? 0 : 1);' "$1" >/dev/null 2>&1
}

# Fetches the library that DESTINATION names. Installing its package would enable it in the system's PHP.
# unpack_extension PACKAGE DESTINATION
unpack_extension() (
    download=$(mktemp -d) || exit
    trap 'rm -rf "$download"' EXIT
    # A new machine may have no package lists yet.
    [[ $(apt-cache show php-ds 2>/dev/null) ]] || apt_get_as_root update || true
    [[ $(apt-cache show "$1" 2>/dev/null) ]] || exit

    say "unpacking $1 into ${2%/*}; it is not installed"
    ((EUID != 0)) || chown _apt "$download" # the user that apt downloads as
    cd "$download" && apt-get -qq download "$1" >&2 </dev/null && dpkg-deb --extract ./*.deb root &&
        mkdir -p "${2%/*}" && cp root/usr/lib/php/*/"${2##*/}" "$2.$$" && mv "$2.$$" "$2"
)

# Prints the path of the distribution's C extension, fetching it on first use.
# Fails if there is none that this PHP can load.
peer_library_path() {
    local package library
    # Debian's loads under musl, but then sorts with a qsort() that is not stable.
    [[ ${CARGO_BUILD_TARGET:-} != *-musl ]] || return 1
    package=php$(php_series)-ds
    library=$target_dir/peer/$package/ds.so
    [[ -f $library ]] || { has_apt && unpack_extension "$package" "$library"; } || return 1
    php_can_load ds "$library" && echo "$library"
}

# Prints the path of the distribution's Xdebug, in the same way.
xdebug_library_path() {
    local package library
    package=php$(php_series)-xdebug
    library=$target_dir/peer/$package/xdebug.so
    [[ -f $library ]] || { has_apt && unpack_extension "$package" "$library"; } || return 1
    "$php" -n -d "zend_extension=$library" -r 'exit(extension_loaded("xdebug") ? 0 : 1);' >/dev/null 2>&1 &&
        echo "$library"
}
