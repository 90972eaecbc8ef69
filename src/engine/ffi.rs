//! Raw declarations: ext-php-rs's bindings, PHP functions that it leaves out, and the C shim.
//!
//! A `Value` has the layout of a defined zval, and an `Option<Value>` that of any zval.
#![expect(improper_ctypes, reason = "the layout of `Option<Value>` is asserted below")]

use std::ffi::{c_char, c_int, c_void};

pub use ext_php_rs::ffi::{
    _zend_module_dep as zend_module_dep, Bucket, instanceof_function_slow, object_properties_init,
    php_info_print_table_end, php_info_print_table_row, php_info_print_table_start, std_object_handlers,
    zend_array, zend_class_entry, zend_execute_data, zend_executor_globals, zend_function,
    zend_function_entry, zend_internal_arg_info, zend_object, zend_object_handlers, zend_object_iterator,
    zend_object_iterator_funcs, zend_object_std_dtor, zend_object_std_init, zend_objects_clone_members,
    zend_op, zend_standard_class_def, zend_string, zend_unserialize_data, zend_wrong_parameters_count_error,
    zval,
};

use crate::engine::Value;

pub type Handler = unsafe extern "C" fn(*mut zend_execute_data, *mut zval);
type Class = *mut zend_class_entry;
type Out = *mut Option<Value>;

// The only value that `info` cannot have is zero, PHP's "undefined", so that must be `None`.
const _: () = assert!(size_of::<Option<Value>>() == size_of::<zval>());

/// The size of a call frame in zvals. The arguments and other variables follow it.
pub const FRAME_SLOTS: usize = size_of::<zend_execute_data>().div_ceil(size_of::<zval>());

pub const SUCCESS: c_int = 0;
pub const FAILURE: c_int = -1;

/// The header of everything that PHP counts references to.
#[repr(C)]
pub struct RefcountHeader {
    pub count: u32,
    pub flags: u32,
}

#[repr(C)]
#[derive(Clone, Copy)]
pub struct CallTarget {
    pub function: *mut zend_function,
    pub object: *mut zend_object,
    pub scope: Class,
    pub globals: *mut zend_executor_globals,
    pub receiver: *mut zend_object,
    pub code: *const zend_op,
    pub run_time_cache: *mut *mut c_void,
    pub frame_size: u32,
    pub frame_info: u32,
    pub variables: u32,
    pub most_arguments: i32,
    pub checks_types: bool,
    pub is_magic: bool,
}

#[repr(C)]
#[derive(Clone, Copy)]
pub struct FunctionFacts {
    pub code: *const zend_op,
    pub run_time_cache: *mut *mut c_void,
    pub captured: *mut u8,
    pub scope: Class,
    pub name: *mut zend_string,
    pub obstacle: *const c_char,
    pub length: u32,
    pub variables: u32,
    pub slots: u32,
    pub parameters: u32,
    pub required: u32,
    pub line: u32,
    pub is_static: bool,
    pub is_abstract: bool,
}

unsafe extern "C" {
    pub static mut gc_collect_cycles: unsafe extern "C" fn() -> c_int;
    pub static mut zend_execute_ex: unsafe extern "C" fn(*mut zend_execute_data);
    pub static zend_ce_closure: Class;
    pub static zend_ce_iterator: Class;

    pub fn zval_ptr_dtor(value: *const Value);
    pub fn zend_compare(a: *const Value, b: *const Value) -> c_int;
    pub fn zend_get_gc_buffer_create() -> *mut c_void;
    pub fn zend_hash_index_find(table: *const zend_array, index: i64) -> Out;
    pub fn zend_hash_find(table: *const zend_array, key: *mut zend_string) -> Out;
    pub fn zend_hash_find_known_hash(table: *const zend_array, key: *mut zend_string) -> Out;
    pub fn zend_hash_str_find(table: *const zend_array, key: *const u8, length: usize) -> Out;
    pub fn zend_hash_index_lookup(table: *mut zend_array, index: i64) -> *mut Value;
    pub fn zend_hash_lookup(table: *mut zend_array, key: *mut zend_string) -> *mut Value;
    pub fn zend_hash_next_index_insert(table: *mut zend_array, value: *const Value) -> *mut Value;
    pub fn zend_hash_add_new(
        table: *mut zend_array,
        key: *mut zend_string,
        value: *const Value,
    ) -> *mut Value;
    pub fn zend_hash_index_add_new(table: *mut zend_array, index: i64, value: *const Value) -> *mut Value;
    pub fn zend_hash_index_del(table: *mut zend_array, index: i64) -> c_int;
    pub fn zend_hash_del(table: *mut zend_array, key: *mut zend_string) -> c_int;
    pub fn zend_lookup_class(name: *mut zend_string) -> Class;
    pub fn zend_declare_class_constant_long(class: Class, name: *const u8, length: usize, value: i64);
    pub fn zend_register_functions(
        scope: Class,
        entries: *const zend_function_entry,
        table: *mut zend_array,
        kind: c_int,
    ) -> c_int;
    pub fn zend_iterator_init(iterator: *mut zend_object_iterator);
    pub fn zend_unexpected_extra_named_error();
    pub fn zend_weakrefs_notify(object: *mut zend_object);
    pub fn zend_error(level: c_int, format: *const c_char, ...);
    pub fn zend_std_get_properties_for(object: *mut zend_object, purpose: u32) -> *mut zend_array;
    pub fn php_mt_rand_range(min: i64, max: i64) -> i64;

    pub safe static ds_no_dynamic_properties: u32;
    pub static ds_dependencies: zend_module_dep;

    pub fn ds_register_settings(kind: c_int, module: c_int);
    pub fn ds_unregister_settings(kind: c_int, module: c_int);
    pub fn ds_print_settings(module: *mut c_void);
    pub fn ds_detect_huge_pages();
    pub fn ds_expect_small_blocks_after(block: *mut u8);
    pub fn ds_allocate(size: usize) -> *mut u8;
    pub fn ds_reallocate(block: *mut u8, old_size: usize, size: usize) -> *mut u8;
    pub fn ds_free(block: *mut u8);
    pub safe fn ds_has_bailed_out() -> bool;
    pub safe fn ds_has_exception() -> bool;
    pub fn ds_root_quietly(counted: *mut RefcountHeader);
    pub fn ds_gc_buffer_add(buffer: *mut c_void, value: *const Value);
    pub fn ds_gc_buffer_use(buffer: *mut c_void, table: *mut *mut zval, count: *mut c_int);
    pub fn ds_make_reference(value: *mut Value);
    pub fn ds_string_new(result: Out, bytes: *const u8, length: usize);
    pub fn ds_string_hash(string: *mut zend_string) -> u64;
    pub fn ds_string_to_number(result: Out, string: *mut zend_string);
    pub fn ds_float_to_shortest_string(result: Out, number: f64);
    pub fn ds_string_as_index(string: *mut zend_string, index: *mut i64) -> bool;
    pub fn ds_to_string(result: Out, value: *const Value);
    pub safe fn ds_to_float(value: &Value) -> f64;
    pub safe fn ds_is_true(value: &Value) -> bool;
    pub safe fn ds_is_iterable(value: &Value) -> bool;
    pub safe fn ds_type_name(value: &Value) -> *const c_char;
    pub safe fn ds_coerce_to_int(value: &Value, result: &mut i64) -> bool;
    pub fn ds_add(result: Out, left: *const Value, right: *const Value);
    pub fn ds_compare_text(a: *mut zend_string, b: *mut zend_string, natural: bool, fold_case: bool)
    -> c_int;
    pub fn ds_array_new(result: Out, capacity: u32, list: bool);
    pub fn ds_is_shape(table: *const zend_array) -> bool;
    pub fn ds_array_like(result: Out, model: *const zend_array);
    pub fn ds_array_empty(result: Out);
    pub fn ds_array_prepare_write(array: *mut Value);
    pub fn ds_array_key(result: Out, key: *const Value) -> bool;
    pub fn ds_array_into_object(array: *mut Value);
    pub fn ds_object_properties(result: Out, object: *mut zend_object);
    pub fn ds_unserialize_values(list: Out, body: *const u8, length: usize) -> bool;

    pub safe fn ds_find_thread_stack();
    pub safe fn ds_stack_is_low() -> bool;
    pub safe fn ds_check_stack() -> bool;
    pub safe fn ds_current_fiber() -> *mut c_void;
    pub safe fn ds_check_interrupt() -> bool;
    pub fn ds_resolve_callable(
        callable: *const Value,
        target: *mut CallTarget,
        kept: Out,
        position: u32,
        nullable: bool,
    ) -> bool;
    pub fn ds_prepare_method_call(
        target: *mut CallTarget,
        method: *mut zend_function,
        object: *mut zend_object,
    ) -> bool;
    pub safe fn ds_rethrow();
    pub fn ds_call_generally(
        target: *const CallTarget,
        callable: *const Value,
        count: u32,
        arguments: *const Value,
        result: Out,
    ) -> bool;
    pub fn ds_call_bound(
        closure: *const Value,
        object: *mut zend_object,
        scope: Class,
        class: Class,
        arguments: *mut zend_array,
        result: Out,
    ) -> bool;
    pub fn ds_parse_int(argument: *mut Value, position: u32) -> bool;
    pub fn ds_parse_bool(argument: *mut Value, position: u32) -> bool;
    pub fn ds_parse_string(argument: *mut Value, position: u32) -> bool;
    pub fn ds_parse_number(argument: *mut Value, position: u32) -> bool;
    pub fn ds_parse_int_or_string(argument: *mut Value, position: u32) -> bool;
    pub fn ds_refuse_argument_type(argument: *const Value, position: u32, expected: *const u8, length: usize);
    pub fn ds_throw(class: Class, position: u32, message: *const u8, length: usize);
    pub fn ds_assign_reference(reference: *const Value, value: *const Value) -> bool;
    pub fn ds_is_expendable(receiver: *mut zend_object) -> bool;
    pub fn ds_renew_object_id(object: *mut zend_object);
    pub safe fn ds_is_starting_foreach() -> bool;
    pub fn ds_write_intent(result: *const zval) -> c_int;

    pub safe fn zend_get_opcode_name(opcode: u8) -> *const c_char;
    pub safe fn zend_get_user_opcode_handler(opcode: u8) -> *const c_void;
    pub fn pow_function(result: Out, base: *const Value, exponent: *const Value) -> c_int;
    pub safe fn ds_why_calls_are_needed() -> *const c_char;
    pub safe fn ds_may_skip_calls() -> bool;
    pub fn ds_describe_code(facts: *mut FunctionFacts, function: *mut zend_function);
    pub fn ds_variable_name(function: *mut zend_function, slot: u32) -> *mut zend_string;
    pub fn ds_declared_type(function: *mut zend_function, index: i32, mask: &mut u32) -> *const c_void;
    pub fn ds_loaded_class(name: *mut zend_string) -> Class;
    pub fn ds_class_of_type(declared: *const c_void, scope: Class) -> Class;
    pub fn ds_type_admits(declared: *const c_void, class: Class, scope: Class, called: Class) -> bool;
    pub fn ds_cached_constant(cached: *mut c_void) -> *const zval;
    pub fn ds_class_constant(class: Class, name: *mut zend_string, scope: Class) -> *const zval;
    pub fn ds_function_named(lower_case_name: *mut zend_string) -> *mut zend_function;
    pub fn ds_frameless_function(index: u32) -> *mut zend_function;
    pub fn ds_closure_function(
        closure: *mut zend_object,
        called: &mut Class,
        receiver: &mut *mut zend_object,
    ) -> *mut zend_function;
    pub fn ds_visible_method(
        class: Class,
        lower_case_name: *mut zend_string,
        scope: Class,
        on_object: bool,
    ) -> *mut zend_function;
    pub fn ds_getter(class: Class, lower_case_name: *mut zend_string) -> *mut zend_function;
    pub fn ds_is_lazy(object: *mut zend_object) -> bool;
    pub fn ds_has_standard_methods(object: *mut zend_object) -> bool;
    pub fn ds_is_plainly_true(object: *mut zend_object) -> bool;
    pub fn ds_property_place(object: *mut zend_object, name: *mut zend_string, scope: Class) -> u32;
    pub fn ds_dynamic_property(
        object: *mut zend_object,
        name: *mut zend_string,
        is_absent: &mut bool,
    ) -> *const zval;
    pub fn ds_instant(object: *mut zend_object, instant: &mut i64) -> bool;
    pub fn ds_call_pure(function: *mut zend_function, count: u32, arguments: *const Value, result: Out);

    pub fn ds_register_optimizer_pass();
    pub fn ds_unregister_optimizer_pass();
    pub fn ds_describe_argument(
        info: *mut zend_internal_arg_info,
        name: *const c_char,
        classes: *const c_char,
        mask: u32,
        default: *const c_char,
        by_reference: bool,
        variadic: bool,
        tentative: bool,
    );
    pub fn ds_describe_function(
        entry: *mut zend_function_entry,
        name: *const c_char,
        handler: Option<Handler>,
        arguments: *const zend_internal_arg_info,
        count: u32,
        flags: u32,
    );
    pub fn ds_register_class(
        name: *const c_char,
        methods: *const zend_function_entry,
        parent: Class,
        flags: u32,
    ) -> Class;
    pub fn ds_set_constructor(class: Class, create: unsafe extern "C" fn(Class) -> *mut zend_object);
    pub fn ds_implement(class: Class, interface: Class);
    pub fn ds_declare_property(
        class: Class,
        name: *const u8,
        length: usize,
        flags: u32,
        mask: u32,
        defaults_to_null: bool,
    );
    pub fn ds_mark_class_attribute(class: Class);
    pub fn ds_builtin_class(name: *const u8, length: usize) -> Class;
    pub fn ds_parent_class(class: Class) -> Class;
    pub fn ds_intern(text: *const u8, length: usize) -> *mut zend_string;
    pub fn ds_class_attribute(result: Out, class: Class, attribute: Class) -> bool;
    pub fn ds_allocate_object(size: usize, class: Class) -> *mut u8;
    pub fn ds_instantiate(result: Out, class: Class) -> bool;
    pub fn ds_construct(object: *mut zend_object, count: u32, arguments: *const Value) -> bool;
    pub fn ds_read_public_property(result: Out, object: *mut zend_object, name: *mut zend_string);
    pub fn ds_read_field(result: Out, object: *mut zend_object, name: *mut zend_string);
    pub fn ds_read_stored_property(
        result: Out,
        object: *mut zend_object,
        class: Class,
        name: *mut zend_string,
    );
    pub fn ds_assign_property(
        object: *mut zend_object,
        scope: Class,
        name: *const u8,
        length: usize,
        value: *const Value,
    ) -> bool;
    pub fn ds_restore_property(
        object: *mut zend_object,
        mangled: *mut zend_string,
        value: *const Value,
    ) -> bool;
    pub fn ds_computed_property_names(result: Out, class: Class);
    pub fn ds_dynamic_properties(result: Out, object: *mut zend_object);
    pub fn ds_has_standard_comparison(object: *mut zend_object) -> bool;
    pub fn ds_declares_property(class: Class, name: *mut zend_string) -> bool;
    pub fn ds_static_property(class: Class, name: *const u8, length: usize) -> *mut Value;
}
