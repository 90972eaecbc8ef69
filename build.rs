//! Compiles the C shim against the headers of the PHP that ext-php-rs builds for.

use std::env;
use std::process::Command;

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

    cc::Build::new()
        .files(
            ["calls.c", "classes.c", "memory.c", "pages.c", "values.c"].map(|file| format!("{SHIM}/{file}")),
        )
        .includes(includes.split_whitespace().filter_map(|flag| flag.strip_prefix("-I")))
        .define("_GNU_SOURCE", None)
        .flag("-fvisibility=hidden")
        .flag_if_supported("-fno-plt")
        .flag("-Werror=implicit-function-declaration")
        .extra_warnings(false)
        .compile("ds_shim");

    // Here rather than in .cargo/config.toml, which a user's RUSTFLAGS would replace.
    if env::var("CARGO_CFG_TARGET_OS").is_ok_and(|os| os == "macos") {
        println!("cargo:rustc-cdylib-link-arg=-Wl,-undefined,dynamic_lookup");
    }
}
