# shellcheck shell=bash disable=SC2154,SC2016
# Sourced by scripts/matrix: sets up each PHP under $cache/NAME.

# shellcheck source=scripts/lib/matrix-apt.sh
source "$project/scripts/lib/matrix-apt.sh"

# Runs a noisy command into $dir/prepare.log, showing the end of it on failure.
logged() {
    "$@" >>"$dir/prepare.log" 2>&1 </dev/null && return
    tail -n 30 "$dir/prepare.log" >&2
    die "'$*' failed; see $dir/prepare.log"
}

need_packages() { install_packages "$@" || exit 1; }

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

write_script() {
    { echo '#!/bin/sh'; cat; } >"$1"
    chmod +x "$1"
}

# Unpacks Debian's PHP and the libraries it needs into $dir/root.
# unpack_php SERIES ARCHITECTURE SUITE...
unpack_php() {
    local packages=("php$1"-{cli,fpm,intl,mbstring,xml})
    # From 8.5 on opcache is built in, and Debian has no PECL extensions for it yet.
    [[ $1 != 8.4 ]] || packages+=("php$1"-{opcache,igbinary,msgpack,apcu})

    say "unpacking Debian's PHP $1 for $2 into $dir/root"
    rm -rf --one-file-system "$dir/root"
    use_archive deb "${@:2}"
    fetch_with_dependencies "${packages[@]}"
    fetch_alone "php$1-dev" libpcre2-dev # the rest of its dependencies are build tools, which the host has
    unpack_fetched "$dir/root"
}

# Lets the root's PHP run from outside, through the root's own loader and libraries.
# Testing then needs neither mounts nor privileges. It is sound because a library
# linked against the host's older glibc also loads under the root's newer one.
# write_wrappers SERIES [EMULATOR]
write_wrappers() {
    local root=$dir/root loaders extensions program name
    loaders=("$root"/usr/lib/*-linux-gnu/ld-linux*.so.*)

    mkdir -p "$dir/bin"
    sed -E -e "s#^(prefix|exec_prefix|include_dir|extension_dir)=([\"']?)/#\1=\2$root/#" \
        -e "s#^( *php_cli_binary)=.*#\1=$dir/bin/php#" -e 's#^SED=.*#SED=sed#' \
        "$root/usr/bin/php-config$1" >"$dir/bin/php-config"
    chmod +x "$dir/bin/php-config"
    extensions=$("$dir/bin/php-config" --extension-dir)

    for program in bin/php sbin/php-fpm; do
        name=$dir/bin/${program#*/}
        # --argv0 makes PHP_BINARY this wrapper, so that tests can start PHP again.
        write_script "$name" <<WRAPPER
export PHP_INI_SCAN_DIR="\${PHP_INI_SCAN_DIR-}" GCONV_PATH=${loaders[0]%/*}/gconv
exec ${2:+$2 }${loaders[0]} --library-path ${loaders[0]%/*} --argv0 $name \\
    $root/usr/$program$1 -d extension_dir=$extensions "\$@"
WRAPPER
    done
}

# Debian's own rustc, since rustup's cannot use the arm64 standard library that Debian packages.
unpack_cross_rust() {
    local rust=$dir/rust
    say "unpacking a Rust for arm64 into $rust"
    rm -rf "$rust"
    use_archive deb "$native" bookworm bookworm-security
    fetch_with_dependencies rustc-web
    unpack_fetched "$rust"
    use_archive deb arm64 bookworm bookworm-security
    fetch_with_dependencies libstd-rust-web-dev
    unpack_fetched "$rust"
    write_rustc_wrapper
}

write_rustc_wrapper() {
    mkdir -p "$dir/bin"
    write_script "$dir/bin/rustc" <<WRAPPER
export LD_LIBRARY_PATH=$dir/rust/usr/lib/$(gcc -print-multiarch)
exec $dir/rust/usr/bin/rustc --sysroot $dir/rust/usr "\$@"
WRAPPER
}

# Debian has no standard library for musl, so this builds one from its source for Debian's rustc.
build_musl_rust() {
    local rust=$dir/rust crate=$dir/std libraries=$dir/rust/usr/lib/rustlib/$MUSL_TARGET/lib
    say "building a Rust for musl in $rust"
    rm -rf "$rust" "$crate"
    use_archive deb "$native" bookworm bookworm-security
    fetch_with_dependencies rustc-web rust-web-src libunwind-14-dev
    unpack_fetched "$rust"
    write_rustc_wrapper

    logged cargo new --lib --vcs=none --name=empty "$crate"
    # Our link-time optimisation needs the bitcode.
    logged env -C "$crate" RUSTC="$dir/bin/rustc" RUSTC_BOOTSTRAP=1 CARGO_TARGET_DIR="$crate/target" \
        RUSTFLAGS='-Ctarget-feature=-crt-static -Cembed-bitcode=yes' \
        cargo build --release -Zbuild-std=std,panic_unwind --target="$MUSL_TARGET"
    mkdir -p "$libraries"
    cp "$crate/target/$MUSL_TARGET"/release/deps/*.{rlib,rmeta} "$libraries"
    rm -rf "$crate"
    # Debian's libgcc_s needs glibc, so LLVM's unwinder stands in for it. That asks glibc only to print why it aborts.
    cp "$rust"/usr/lib/llvm-14/lib/libunwind.a "$libraries/libgcc_s.a"
    musl-gcc -c -fPIC -fno-builtin -xc -o "$dir/silence.o" - <<<'int __fprintf_chk(void) { return 0; }'
    ar r "$libraries/libgcc_s.a" "$dir/silence.o"
}

# Builds Debian's php8.2 source package, with only the extensions that the options enable.
# build_php CONFIGURE_ARGUMENT...
build_php() {
    local work=$dir/work extensions
    need_packages libc6-dev make pkg-config xz-utils

    say "fetching Debian's php8.2 source package"
    rm -rf "$work"
    # Unpatched, the tarball's generated files stay valid: no autoconf, bison or re2c.
    unpack_source bookworm php8.2 "$work"

    say "building PHP in $dir (a few minutes)"
    logged env -C "$work" ./configure --prefix="$dir" --disable-all --disable-cgi --disable-phpdbg --without-pear \
        --enable-session --enable-ctype --enable-tokenizer "$@"
    logged make -C "$work" -j"$(nproc)"
    logged make -C "$work" install
    rm -rf "$work"

    # Debian's layout, so that run-tests.php is found the same way for every PHP.
    extensions=$("$dir/bin/php-config" --extension-dir)
    mkdir -p "$extensions"
    ln -sfn "$dir/lib/php/build" "$extensions/build"
}

prepare() {
    local dir=$cache/$1 lock apt native
    mkdir -p "$dir"
    # A second run would otherwise delete the half-built environment of the first.
    exec {lock}>"$dir/lock"
    flock -n "$lock" || { say "waiting for another run to prepare $1"; flock "$lock"; }
    [[ -e $dir/ready ]] || : >"$dir/prepare.log"

    need_packages gcc libclang-dev
    native=$(dpkg --print-architecture)
    case $1 in
        8.2)
            need_packages php-cli php-dev php-igbinary php-msgpack php-apcu
            check_php /usr/bin 8.2 'zts=0 debug=0'
            ;;
        8.4)
            [[ -e $dir/ready ]] || { unpack_php 8.4 "$native" trixie; write_wrappers 8.4; }
            check_php "$dir/bin" 8.4 'zts=0 debug=0'
            ;;
        8.5 | 8.6)
            [[ -e $dir/ready ]] || { unpack_php "$1" "$native" sid experimental; write_wrappers "$1"; }
            check_php "$dir/bin" "$1" 'zts=0 debug=0'
            ;;
        8.4-arm64)
            need_packages qemu-user-static gcc-aarch64-linux-gnu libc6-dev-arm64-cross
            if [[ ! -e $dir/ready ]]; then
                unpack_php 8.4 arm64 trixie
                # The default processor signs pointers, which makes emulating it several times slower.
                write_wrappers 8.4 'qemu-aarch64-static -cpu neoverse-n1'
                unpack_cross_rust
            fi
            check_php "$dir/bin" 8.4 'zts=0 debug=0'
            ;;
        8.2-musl)
            need_packages musl-tools
            if [[ ! -e $dir/ready ]]; then
                build_musl_rust
                # The JIT would link Debian's libgcc_eh, which needs glibc.
                build_php CC=musl-gcc CFLAGS=-O1 --without-valgrind --enable-fpm --enable-opcache --disable-opcache-jit
            fi
            check_php "$dir/bin" 8.2 'zts=0 debug=0'
            ;;
        8.2-zts-debug)
            [[ -e $dir/ready ]] || build_php --enable-zts --enable-debug
            check_php "$dir/bin" 8.2 'zts=1 debug=1'
            ;;
    esac
    touch "$dir/ready"
    exec {lock}>&-
    say "$1 is ready"
}
