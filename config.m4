dnl Checks what the cargo build needs. Makefile.frag runs it.
dnl There is no PHP_NEW_EXTENSION, which would have libtool link a ds.so of its own.

PHP_ARG_ENABLE([ds],
  [whether to build ds],
  [AS_HELP_STRING([--enable-ds], [Build the ds extension (the default)])],
  [yes])

AC_ARG_VAR([CARGO], [the cargo command])
AC_ARG_VAR([LIBCLANG_PATH], [libclang, or the directory that holds it])

dnl DS_CHECK_PHP: sets DS_PHP_CONFIG to an absolute path, since cargo runs build scripts elsewhere.
AC_DEFUN([DS_CHECK_PHP], [
  DS_PHP_CONFIG=`command -v "$PHP_CONFIG"`
  AS_CASE([$DS_PHP_CONFIG], [/*], [], [DS_PHP_CONFIG=`pwd`/$DS_PHP_CONFIG])

  AC_MSG_CHECKING([for PHP 8.2 or later])
  ds_php_version=`"$DS_PHP_CONFIG" --version`
  AC_MSG_RESULT([$ds_php_version])
  AS_CASE([$ds_php_version],
    [8.0.* | 8.1.*], [ds_php_supported=no],
    [8.2.* | 8.3.* | 8.4.* | 8.5.* | 8.6.*], [ds_php_supported=yes],
    [8.*], [ds_php_supported=untested],
    [ds_php_supported=no])
  AS_VAR_IF([ds_php_supported], [no], [AC_MSG_ERROR(m4_normalize([
    ds needs PHP 8.2 or a later 8.x, and this is $ds_php_version. Install one with its development
    files (Debian: apt install php-dev), and name it with --with-php-config=PATH.]))])
  AS_VAR_IF([ds_php_supported], [untested], [AC_MSG_WARN(m4_normalize([
    ds is tested up to PHP 8.6, and this is $ds_php_version. It may not build. If it does, it
    leaves out its shortcuts through the VM and is slower; run 'make test' before relying on it.]))])

  AC_MSG_CHECKING([for a 64-bit PHP command])
  ds_int_size=`"$PHP_EXECUTABLE" -n -r 'echo PHP_INT_SIZE;' 2>&AS_MESSAGE_LOG_FD`
  AC_MSG_RESULT([$PHP_EXECUTABLE])
  AS_CASE([$ds_int_size],
    [8], [],
    [4], [AC_MSG_ERROR([ds needs a 64-bit PHP, and this one is 32-bit. Install a 64-bit build.])],
    [AC_MSG_ERROR(m4_normalize([
      cannot run $PHP_EXECUTABLE. Install the command line of this PHP (Debian: apt install php-cli).]))])
])

dnl DS_CHECK_OTHER_DS: warns of the C extension, which has our name and our file name.
AC_DEFUN([DS_CHECK_OTHER_DS], [
  AC_MSG_CHECKING([for the C extension ext-ds])
  ds_module=`"$DS_PHP_CONFIG" --extension-dir`/ds.so
  ds_other=no
  AS_CASE([`"$PHP_EXECUTABLE" --ri ds 2>&AS_MESSAGE_LOG_FD`],
    [*"ds implementation => Rust"*], [],
    [*"ds version =>"*], [ds_other=enabled])
  AS_IF([test -f "$ds_module"], [
    AS_CASE([`"$PHP_EXECUTABLE" -n -d "extension=$ds_module" --ri ds 2>&AS_MESSAGE_LOG_FD`],
      [*"ds implementation => Rust"*], [],
      [ds_other=installed])
  ])
  AC_MSG_RESULT([$ds_other])
  AS_CASE([$ds_other],
    [installed], [AC_MSG_WARN(m4_normalize([
      another ds is installed as $ds_module. 'make install' overwrites it, and an upgrade of its
      package would overwrite this one. Remove it first: see docs/install.md.]))],
    [enabled], [AC_MSG_WARN(m4_normalize([
      another ds is enabled in this PHP, which can load only one. Remove it first: see docs/install.md.]))])
])

dnl DS_CHECK_CARGO: sets CARGO, and ds_rust_host to the platform that it builds for.
AC_DEFUN([DS_CHECK_CARGO], [
  ds_rust_needed=`$SED -n 's/^rust-version = "\(.*\)"$/\1/p' "$abs_srcdir/Cargo.toml"`

  dnl A shell that was open while rustup ran does not have its directory in PATH yet.
  AC_PATH_PROG([CARGO], [cargo], [], [$PATH$PATH_SEPARATOR${CARGO_HOME:-$HOME/.cargo}/bin])
  AS_VAR_IF([CARGO], [], [AC_MSG_ERROR(m4_normalize([
    cargo was not found. Install Rust $ds_rust_needed or later from https://rustup.rs,
    and build as the user who installed it, without sudo.]))])

  AC_MSG_CHECKING([for Rust $ds_rust_needed or later])
  ds_cargo_facts=`"$CARGO" --version --verbose 2>&AS_MESSAGE_LOG_FD`
  ds_rust_version=`echo "$ds_cargo_facts" | $SED -n 's/^release: //p'`
  ds_rust_host=`echo "$ds_cargo_facts" | $SED -n 's/^host: //p'`
  AC_MSG_RESULT([${ds_rust_version:-none}])
  AS_VAR_IF([ds_rust_version], [], [AC_MSG_ERROR(m4_normalize([
    $CARGO does not run. Install a toolchain with 'rustup default stable',
    and build as the user who installed it, without sudo.]))])
  AS_VERSION_COMPARE([$ds_rust_version], [$ds_rust_needed], [AC_MSG_ERROR(m4_normalize([
    ds needs Rust $ds_rust_needed or later, and $CARGO is $ds_rust_version.
    Run 'rustup update stable', or install Rust from https://rustup.rs.]))])
])

dnl DS_CHECK_LIBCLANG: looks where bindgen will, which loads libclang to read the PHP headers.
AC_DEFUN([DS_CHECK_LIBCLANG], [
  AS_IF([test -n "$LIBCLANG_PATH"], [ds_places=$LIBCLANG_PATH], [
    ds_llvm=`${LLVM_CONFIG_PATH:-llvm-config} --prefix 2>/dev/null`
    ds_xcode=`xcode-select --print-path 2>/dev/null`
    ds_places="$ds_llvm/lib $ds_llvm/lib64 `echo "$LD_LIBRARY_PATH:$LIBRARY_PATH" | tr : ' '`
      /usr/lib* /usr/lib*/* /usr/lib*/*/* /usr/local/lib* /usr/local/lib*/* /usr/local/lib*/*/*
      /usr/local/llvm*/lib* /usr/local/opt/llvm*/lib /Library/Developer/CommandLineTools/usr/lib
      $ds_xcode/Toolchains/XcodeDefault.xctoolchain/usr/lib"
  ])

  ds_saved_libs=$LIBS
  AC_SEARCH_LIBS([dlopen], [dl])
  AC_MSG_CHECKING([for libclang 9 or later])
  ds_libclang=no
  dnl File names and version strings vary by vendor, so ask for a function that came with version 9.
  AC_LINK_IFELSE([AC_LANG_SOURCE([[
    #include <dlfcn.h>
    int main(int argc, char **argv) {
      void *library = dlopen(argv[argc - 1], RTLD_LAZY);
      return !(library && dlsym(library, "clang_Cursor_isAnonymousRecordDecl"));
    }
  ]])], [
    for ds_place in $ds_places; do
      for ds_file in "$ds_place" "$ds_place"/libclang*; do
        AS_CASE([$ds_file],
          [*/libclang-cpp*], [],
          [*/libclang.so* | */libclang-*.so* | */libclang.dylib],
          [AS_IF([./conftest$EXEEXT "$ds_file"], [ds_libclang=$ds_file; break 2])])
      done
    done
  ])
  LIBS=$ds_saved_libs
  AC_MSG_RESULT([$ds_libclang])
  AS_VAR_IF([ds_libclang], [no], [AC_MSG_ERROR(m4_normalize([
    libclang 9 or later was not found${LIBCLANG_PATH:+ in $LIBCLANG_PATH}. Install it
    (Debian: apt install libclang-dev; Fedora: dnf install clang-devel; Alpine: apk add clang-dev;
    macOS: xcode-select --install), or set LIBCLANG_PATH to its directory.]))])
])

dnl DS_PREPARE_TARGET_DIR: sets DS_TARGET_DIR. It is apart from target/release, because
dnl ext-php-rs is rebuilt whenever the path of PHP changes. Cargo cannot see that a PHP
dnl was replaced under the same path, so what was built for another one is dropped here.
AC_DEFUN([DS_PREPARE_TARGET_DIR], [
  DS_TARGET_DIR=$abs_builddir/target/phpize
  ds_stamp=$DS_TARGET_DIR/built-for
  ds_built_for="$ds_php_version zts=$PHP_THREAD_SAFETY debug=$PHP_DEBUG"
  AS_IF([test -f "$ds_stamp" && test "`cat "$ds_stamp"`" != "$ds_built_for"], [rm -rf "$DS_TARGET_DIR"])
  AS_MKDIR_P(["$DS_TARGET_DIR"])
  echo "$ds_built_for" >"$ds_stamp"
])

AS_VAR_IF([PHP_DS], [no], [], [
  DS_CHECK_PHP
  DS_CHECK_CARGO
  DS_CHECK_LIBCLANG
  DS_CHECK_OTHER_DS
  DS_PREPARE_TARGET_DIR

  DS_CARGO_LIBRARY=libds.so
  DS_RUSTFLAGS=
  AS_CASE([$ds_rust_host],
    [*-darwin], [DS_CARGO_LIBRARY=libds.dylib],
    dnl Rust links musl statically by default, which rules out both a shared library and loading libclang.
    [*-musl*], [DS_RUSTFLAGS=-Ctarget-feature=-crt-static])
  DS_LIBCLANG_PATH=$LIBCLANG_PATH

  PHP_SUBST([CARGO])
  PHP_SUBST([DS_CARGO_LIBRARY])
  PHP_SUBST([DS_LIBCLANG_PATH])
  PHP_SUBST([DS_PHP_CONFIG])
  PHP_SUBST([DS_RUSTFLAGS])
  PHP_SUBST([DS_TARGET_DIR])
  dnl With no build directory at all, configure prints an error from shtool.
  PHP_ADD_BUILD_DIR([modules])
  PHP_ADD_MAKEFILE_FRAGMENT([$abs_srcdir/Makefile.frag], [$abs_srcdir], [$abs_builddir])
])
