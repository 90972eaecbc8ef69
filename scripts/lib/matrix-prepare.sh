# shellcheck shell=bash disable=SC2154,SC2016
# Sourced by scripts/matrix: sets up each PHP under $cache/NAME.

say() { printf 'matrix: %s\n' "$*" >&2; }
die() { say "$@"; exit 1; }

# Runs a noisy command into $dir/prepare.log, showing the end of it on failure.
logged() {
    "$@" >>"$dir/prepare.log" 2>&1 </dev/null && return
    tail -n 30 "$dir/prepare.log" >&2
    die "'$*' failed; see $dir/prepare.log"
}

need_packages() {
    local package missing=() sudo=()
    command -v apt-get >/dev/null || die "this script needs Debian's apt"
    for package; do
        [[ $(dpkg-query -Wf '${db:Status-Status}' "$package" 2>/dev/null) == installed ]] ||
            missing+=("$package")
    done
    ((${#missing[@]})) || return 0
    ((EUID == 0)) || sudo=(sudo)
    say "installing Debian packages: ${missing[*]}"
    logged "${sudo[@]}" apt-get update
    logged "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y --no-install-recommends "${missing[@]}"
}

# Prints the mirror that apt uses for this system's own release.
debian_mirror() {
    local codename mirror
    # shellcheck disable=SC1091
    codename=$(. /etc/os-release && echo "$VERSION_CODENAME")
    # --no-release-info also works before the first `apt-get update`.
    mirror=$(apt-get indextargets --no-release-info --format '$(REPO_URI)' \
        "Release: $codename" 'Component: main' 'Created-By: Packages' | sed -n 1p)
    [[ $mirror ]] || die "apt has no source for Debian $codename main"
    echo "${mirror%/}"
}

# Fails unless the php and php-config in $1 are version $2, with ZTS and debug as in $3.
check_php() {
    local bin=$1 expected="$2 $3" found
    found=$("$bin/php" -n -r \
        'printf("%d.%d zts=%d debug=%d", PHP_MAJOR_VERSION, PHP_MINOR_VERSION, PHP_ZTS, PHP_DEBUG);')
    [[ $found == "$expected" ]] || die "$bin/php is '$found', not '$expected'"
    [[ $("$bin/php-config" --version) == "$2".* ]] || die "$bin/php-config is not for PHP $2"
    [[ -f $("$bin/php-config" --include-dir)/main/php.h ]] || die "$bin/php has no headers"
    [[ -f $("$bin/php-config" --extension-dir)/build/run-tests.php ]] || die "$bin/php has no run-tests.php"
}

build_trixie_root() {
    local root=$dir/root mirror
    ((EUID == 0)) || die "preparing 8.4 needs root, for debootstrap"
    need_packages debootstrap debian-archive-keyring
    mirror=$(debian_mirror)

    say "installing Debian trixie and PHP 8.4 in $root"
    rm -rf --one-file-system "$root"
    # The private namespace takes debootstrap's mounts with it, even after a crash.
    logged unshare --mount debootstrap --variant=minbase trixie "$root" "$mirror"

    # The root reaches the mirror the way the host does.
    cp /etc/hosts "$root/etc/hosts"
    apt-config dump | sed -nE '/^Acquire::(Check-|https?::)/p' >"$root/etc/apt/apt.conf.d/90host"
    printf '#!/bin/sh\nexit 101\n' >"$root/usr/sbin/policy-rc.d"
    chmod +x "$root/usr/sbin/policy-rc.d"

    # debootstrap's own resolver cannot follow PHP's virtual packages.
    local apt=(chroot "$root" env -u TMPDIR LC_ALL=C DEBIAN_FRONTEND=noninteractive apt-get)
    logged "${apt[@]}" update
    logged "${apt[@]}" install -y --no-install-recommends \
        php-cli php-dev libclang-dev gcc make php-igbinary php-msgpack php-apcu
    logged "${apt[@]}" clean
}

# Lets the root's PHP run from outside, through the root's own loader and libraries.
# Testing then needs neither mounts nor privileges. It is sound because a library
# linked against the host's older glibc also loads under the root's newer one.
write_trixie_wrappers() {
    local root=$dir/root triplet loaders extensions
    triplet=$(chroot "$root" gcc -print-multiarch)
    loaders=("$root/usr/lib/$triplet"/ld-linux*.so.*)
    extensions=$root$(chroot "$root" php-config --extension-dir)

    mkdir -p "$dir/bin"
    # --argv0 makes PHP_BINARY this wrapper, so that tests can start PHP again.
    cat >"$dir/bin/php" <<WRAPPER
#!/bin/sh
export PHP_INI_SCAN_DIR="\${PHP_INI_SCAN_DIR-$root/etc/php/8.4/mods-available}"
exec ${loaders[0]} --library-path $root/usr/lib/$triplet --argv0 $dir/bin/php \\
    $root/usr/bin/php8.4 -d extension_dir=$extensions "\$@"
WRAPPER
    sed -E -e "s#^(prefix|exec_prefix|include_dir|extension_dir)=([\"']?)/#\1=\2$root/#" \
        -e "s#^( *php_cli_binary)=.*#\1=$dir/bin/php#" \
        "$root/usr/bin/php-config8.4" >"$dir/bin/php-config"
    chmod +x "$dir/bin/php" "$dir/bin/php-config"
}

build_zts_debug() {
    local work=$dir/work mirror extensions
    need_packages gcc libc6-dev make pkg-config xz-utils debian-archive-keyring
    mirror=$(debian_mirror)

    say "fetching Debian's php8.2 source package"
    rm -rf "$work"
    mkdir -p "$work"/{lists/partial,parts,php}
    echo "deb-src [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] $mirror bookworm main" \
        >"$work/sources.list"
    # Private lists leave the system's apt configuration and state alone.
    local apt=(apt-get -o "Dir::Etc::SourceList=$work/sources.list" -o "Dir::Etc::SourceParts=$work/parts"
        -o "Dir::State::Lists=$work/lists" -o "Dir::Cache=$work/cache")
    logged "${apt[@]}" update
    logged env -C "$work" "${apt[@]}" source --download-only php8.2
    # Unpatched, the tarball's generated files stay valid: no autoconf, bison or re2c.
    logged tar -xf "$work"/php8.2_*.orig.tar.xz -C "$work/php" --strip-components=1

    say "building a thread-safe debug PHP in $dir (a few minutes)"
    logged env -C "$work/php" ./configure --prefix="$dir" --enable-zts --enable-debug \
        --disable-all --disable-cgi --disable-phpdbg --without-pear \
        --enable-session --enable-ctype --enable-tokenizer
    logged make -C "$work/php" -j"$(nproc)"
    logged make -C "$work/php" install
    rm -rf "$work"

    # Debian's layout, so that run-tests.php is found the same way for every PHP.
    extensions=$("$dir/bin/php-config" --extension-dir)
    mkdir -p "$extensions"
    ln -sfn "$dir/lib/php/build" "$extensions/build"
}

prepare() {
    local dir=$cache/$1 lock
    mkdir -p "$dir"
    # A second run would otherwise delete the half-built environment of the first.
    exec {lock}>"$dir/lock"
    flock -n "$lock" || { say "waiting for another run to prepare $1"; flock "$lock"; }
    [[ -e $dir/ready ]] || : >"$dir/prepare.log"

    need_packages gcc libclang-dev
    case $1 in
        8.2)
            need_packages php-cli php-dev php-igbinary php-msgpack php-apcu
            check_php /usr/bin 8.2 'zts=0 debug=0'
            ;;
        8.4)
            if [[ ! -e $dir/ready ]]; then
                build_trixie_root
                write_trixie_wrappers
            fi
            check_php "$dir/bin" 8.4 'zts=0 debug=0'
            ;;
        8.2-zts-debug)
            [[ -e $dir/ready ]] || build_zts_debug
            check_php "$dir/bin" 8.2 'zts=1 debug=1'
            ;;
    esac
    touch "$dir/ready"
    exec {lock}>&-
    say "$1 is ready"
}
