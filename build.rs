//! Compiles the C shim against the headers of the PHP that ext-php-rs builds for.

use std::process::Command;
use std::{env, fs};

const SHIM: &str = "src/engine/shim";

fn main() {
    println!("cargo:rerun-if-changed={SHIM}");
    println!("cargo:rerun-if-env-changed=PHP_CONFIG");

    let php_config = env::var("PHP_CONFIG").unwrap_or_else(|_| "php-config".into());
    let includes = Command::new(&php_config)
        .arg("--includes")
        .output()
        .unwrap_or_else(|error| panic!("cannot run {php_config}; install PHP's development files: {error}"));
    let includes = String::from_utf8_lossy(&includes.stdout);

    let files =
        fs::read_dir(SHIM).expect("the shim is part of the source").flatten().map(|entry| entry.path());
    let mut sources: Vec<_> =
        files.filter(|path| path.extension().is_some_and(|ending| ending == "c")).collect();
    sources.sort();

    cc::Build::new()
        .files(sources)
        .includes(includes.split_whitespace().filter_map(|flag| flag.strip_prefix("-I")))
        .define("_GNU_SOURCE", None)
        .flag("-fvisibility=hidden")
        .flag_if_supported("-fno-plt")
        // Each of these means that a PHP function has changed, and that calling it would crash.
        .flags([
            "-Werror=implicit-function-declaration",
            "-Werror=incompatible-pointer-types",
            "-Werror=int-conversion",
        ])
        .extra_warnings(false)
        .compile("ds_shim");

    // Here rather than in .cargo/config.toml, which a user's RUSTFLAGS would replace.
    if env::var("CARGO_CFG_TARGET_OS").is_ok_and(|os| os == "macos") {
        println!("cargo:rustc-cdylib-link-arg=-Wl,-undefined,dynamic_lookup");
    }
}
