//! The extension's entry point.

use std::ffi::{CString, c_int};
use std::panic::catch_unwind;

use ext_php_rs::builders::ModuleBuilder;
use ext_php_rs::zend::{ModuleEntry, StaticModuleEntry};

use crate::engine::declare::copying::{ds_disown_copies, forget_originals};
use crate::engine::ffi;
use crate::engine::ffi::{FAILURE, SUCCESS};
use crate::engine::memory::release;

pub const IS_DEBUG_PHP: bool = ext_php_rs::PHP_DEBUG;

const VERSION: &str = env!("CARGO_PKG_VERSION");

#[unsafe(no_mangle)]
extern "C" fn get_module() -> *mut ModuleEntry {
    static ENTRY: StaticModuleEntry = StaticModuleEntry::new();
    ENTRY.get_or_init(|| {
        let module = ModuleBuilder::new("ds", VERSION)
            .startup_function(start)
            .shutdown_function(stop)
            .request_startup_function(start_request)
            .info_function(print_info);
        let (mut entry, _, allocations): (ModuleEntry, _, _) =
            module.try_into().expect("the module is described correctly");
        entry.deps = &raw const ffi::ds_dependencies;
        (entry, allocations)
    })
}

unsafe extern "C" fn start(kind: c_int, module: c_int) -> c_int {
    // SAFETY: the module is starting. The settings come first, as one says how classes are registered.
    unsafe { ffi::ds_register_settings(kind, module) };
    let outcome = catch_unwind(crate::start);
    forget_originals();
    if outcome.is_err() {
        return FAILURE;
    }
    // SAFETY: the module is starting.
    unsafe {
        crate::engine::values::class::intern_known_names();
        ffi::ds_detect_huge_pages();
        release::wrap_collector();
        ffi::ds_register_optimizer_pass();
    }
    SUCCESS
}

unsafe extern "C" fn stop(kind: c_int, module: c_int) -> c_int {
    // SAFETY: PHP stops only a module that has started.
    unsafe {
        release::unwrap_collector();
        ds_disown_copies();
        ffi::ds_unregister_optimizer_pass();
        ffi::ds_unregister_settings(kind, module);
    }
    SUCCESS
}

unsafe extern "C" fn start_request(_: c_int, _: c_int) -> c_int {
    ffi::ds_find_thread_stack();
    release::start_request();
    crate::engine::calls::claim::start_request();
    SUCCESS
}

unsafe extern "C" fn print_info(module: *mut ModuleEntry) {
    let version = CString::new(VERSION).unwrap_or_default();
    let rows = [(c"ds support", c"enabled"), (c"ds version", &*version), (c"ds implementation", c"Rust")];
    // SAFETY: each row has two C strings, as its count says.
    unsafe {
        ffi::php_info_print_table_start();
        rows.iter().for_each(|(name, value)| ffi::php_info_print_table_row(2, name.as_ptr(), value.as_ptr()));
        ffi::php_info_print_table_end();
        ffi::ds_print_settings(module.cast());
    }
}

/// A number from 0 to `max`, from the generator that `shuffle()` uses and `mt_srand()` seeds.
pub fn random_up_to(max: usize) -> usize {
    // SAFETY: this needs only a running request.
    unsafe { ffi::php_mt_rand_range(0, max as i64) as usize }
}
