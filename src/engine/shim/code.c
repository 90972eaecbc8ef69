/* What a function's names and types stand for, found out without running PHP code or raising anything. */

#include "settings.h"

#include "ext/date/php_date.h"
#include "zend_closures.h"
#include "zend_observer.h"

/* Debuggers, profilers and coverage tools must see every call. */
const char *ds_why_calls_are_needed(void)
{
	if (!ds_wants_native_callbacks) {
		return "ds.native_callbacks is off";
	}
	if (!ds_uses_vm_shortcuts) {
		return "ds.vm_shortcuts is off";
	}
	if (ZEND_OBSERVER_ENABLED || zend_execute_ex != execute_ex || zend_execute_internal) {
		return "a debugger or profiler is watching calls";
	}
	return NULL;
}

/* A pending time limit or signal is also left to a real call. */
bool ds_may_skip_calls(void) { return !ds_why_calls_are_needed() && !zend_atomic_bool_load_ex(&EG(vm_interrupt)); }

typedef struct {
	const zend_op *code; /* NULL for a function that is not written in PHP. */
	void **run_time_cache;
	char *captured;
	zend_class_entry *scope;
	zend_string *name;
	const char *obstacle;
	uint32_t length, variables, slots, parameters, required, line;
	bool is_static, is_abstract;
} function_facts;

static const char *obstacle_in(const zend_function *function)
{
	uint32_t flags = function->common.fn_flags;
	if (flags & ZEND_ACC_DEPRECATED) {
		return "a deprecated function";
	}
#ifdef ZEND_ACC_NODISCARD
	if (flags & ZEND_ACC_NODISCARD) {
		return "a function marked #[NoDiscard]";
	}
#endif
	if (function->type != ZEND_USER_FUNCTION) {
		return NULL;
	}
	for (uint32_t i = 0; i < function->common.num_args; i++) {
		if (ZEND_ARG_SEND_MODE(&function->op_array.arg_info[i])) {
			return "a parameter passed by reference";
		}
	}
	return flags & ZEND_ACC_GENERATOR ? "a generator"
		: flags & ZEND_ACC_VARIADIC ? "a variadic parameter"
		: flags & ZEND_ACC_RETURN_REFERENCE ? "a result returned by reference"
		: flags & (ZEND_ACC_ABSTRACT | ZEND_ACC_CALL_VIA_TRAMPOLINE) ? "a method without a body" : NULL;
}

void ds_describe_code(function_facts *facts, zend_function *function)
{
	*facts = (function_facts) {.scope = function->common.scope, .name = function->common.function_name,
		.obstacle = obstacle_in(function), .parameters = function->common.num_args,
		.required = function->common.required_num_args, .is_static = function->common.fn_flags & ZEND_ACC_STATIC,
		.is_abstract = function->common.fn_flags & ZEND_ACC_ABSTRACT};
	if (function->type != ZEND_USER_FUNCTION) {
		return;
	}
	zend_op_array *code = &function->op_array;
	facts->code = code->opcodes;
	facts->line = code->line_start;
	if (facts->obstacle) {
		return;
	}
	if (!RUN_TIME_CACHE(code)) {
		zend_init_func_run_time_cache(code);
	}
	HashTable *captured = ZEND_MAP_PTR(code->static_variables_ptr) ? ZEND_MAP_PTR_GET(code->static_variables_ptr) : NULL;
	facts->run_time_cache = RUN_TIME_CACHE(code);
	facts->captured = captured ? (char *) captured->arData : NULL;
	facts->length = code->last;
	facts->variables = code->last_var;
	facts->slots = code->last_var + code->T;
}

zend_string *ds_variable_name(zend_function *function, uint32_t slot) { return function->op_array.vars[slot]; }

/* The declared type of a parameter, or with -1 that of the result. */
const zend_type *ds_declared_type(zend_function *function, int32_t index, uint32_t *mask)
{
	const zend_type *type = &function->op_array.arg_info[index].type;
	*mask = ZEND_TYPE_PURE_MASK(*type);
	return ZEND_TYPE_IS_SET(*type) && (*mask & MAY_BE_ANY) != MAY_BE_ANY ? type : NULL;
}

zend_class_entry *ds_loaded_class(zend_string *name)
{
	return zend_lookup_class_ex(name, NULL, ZEND_FETCH_CLASS_NO_AUTOLOAD);
}

/* The class that a type names, if it is just one, and loaded. */
zend_class_entry *ds_class_of_type(const zend_type *type, zend_class_entry *scope)
{
	if (!ZEND_TYPE_HAS_NAME(*type)) {
		return NULL;
	}
	zend_string *name = ZEND_TYPE_NAME(*type);
	return zend_string_equals_literal_ci(name, "self") ? scope
		: zend_string_equals_literal_ci(name, "parent") ? (scope ? scope->parent : NULL) : ds_loaded_class(name);
}

bool ds_type_admits(const zend_type *type, zend_class_entry *class, zend_class_entry *scope, zend_class_entry *called)
{
	uint32_t mask = ZEND_TYPE_PURE_MASK(*type);
	if ((mask & MAY_BE_CALLABLE && class == zend_ce_closure)
			|| (mask & MAY_BE_STATIC && called && instanceof_function(class, called))) {
		return true;
	}
	if (!ZEND_TYPE_HAS_LIST(*type)) {
		zend_class_entry *named = ds_class_of_type(type, scope);
		return named && instanceof_function(class, named);
	}
	const zend_type_list *list = ZEND_TYPE_LIST(*type);
	uint32_t admitting = 0;
	for (uint32_t i = 0; i < list->num_types; i++) {
		admitting += ds_type_admits(&list->types[i], class, scope, called);
	}
	return ZEND_TYPE_IS_INTERSECTION(*type) ? admitting == list->num_types : admitting > 0;
}

/* The value of a constant that PHP has put into a slot of a run-time cache. */
zval *ds_cached_constant(zend_constant *cached) { return cached && !IS_SPECIAL_CACHE_VAL(cached) ? &cached->value : NULL; }

zval *ds_class_constant(zend_class_entry *class, zend_string *name, zend_class_entry *scope)
{
	zend_class_constant *constant = zend_hash_find_ptr(CE_CONSTANTS_TABLE(class), name);
	return constant && zend_verify_const_access(constant, scope) && !(class->ce_flags & ZEND_ACC_TRAIT)
		&& !(ZEND_CLASS_CONST_FLAGS(constant) & ZEND_ACC_DEPRECATED) ? &constant->value : NULL;
}

zend_function *ds_function_named(zend_string *lower_case_name)
{
	return zend_hash_find_ptr(EG(function_table), lower_case_name);
}

zend_function *ds_frameless_function(uint32_t index)
{
#if PHP_VERSION_ID >= 80400
	return zend_flf_functions[index];
#else
	return NULL;
#endif
}

zend_function *ds_closure_function(zend_object *closure, zend_class_entry **called, zend_object **receiver)
{
	zend_function *function;
	return closure->ce == zend_ce_closure
		&& closure->handlers->get_closure(closure, called, &function, receiver, true) == SUCCESS ? function : NULL;
}

/* The method that code in `scope` would get. Only one called on an object gives way to the scope's private one. */
zend_function *ds_visible_method(zend_class_entry *class, zend_string *lower_case_name, zend_class_entry *scope,
	bool on_object)
{
	zend_function *method = zend_hash_find_ptr(&class->function_table, lower_case_name);
	if (!method || (class->ce_flags & ZEND_ACC_TRAIT)) {
		return NULL;
	}
	if (method->common.scope == scope) {
		return method;
	}
	if (on_object && scope && instanceof_function(class, scope)) {
		zend_function *own = zend_hash_find_ptr(&scope->function_table, lower_case_name);
		if (own && own->common.scope == scope && (own->common.fn_flags & ZEND_ACC_PRIVATE)) {
			return own;
		}
	}
	uint32_t flags = method->common.fn_flags;
	return flags & ZEND_ACC_PUBLIC
		|| (flags & ZEND_ACC_PROTECTED && scope && zend_check_protected(zend_get_function_root_class(method), scope))
		? method : NULL;
}

/* The method, if it is one that a field may call. */
zend_function *ds_getter(zend_class_entry *class, zend_string *lower_case_name)
{
	zend_function *method = zend_hash_find_ptr(&class->function_table, lower_case_name);
	return method && (method->common.fn_flags & (ZEND_ACC_PUBLIC | ZEND_ACC_STATIC)) == ZEND_ACC_PUBLIC
		&& method->common.required_num_args == 0 ? method : NULL;
}

bool ds_has_standard_methods(zend_object *object) { return object->handlers->get_method == zend_std_get_method; }
bool ds_is_plainly_true(zend_object *object) { return object->handlers->cast_object == zend_std_cast_object_tostring; }

enum { PROPERTY_NEEDS_CALL = 0, PROPERTY_DYNAMIC = 1, PROPERTY_HIDDEN = 2 };

/* Where code in `scope` finds a property: an offset into the object, or one of the above. */
uint32_t ds_property_place(zend_object *object, zend_string *name, zend_class_entry *scope)
{
	if (object->handlers->read_property != zend_std_read_property
			|| object->handlers->has_property != zend_std_has_property || !ZSTR_VAL(name)[0]) {
		return PROPERTY_NEEDS_CALL;
	}
	zend_class_entry *outer = (zend_class_entry *) EG(fake_scope);
	EG(fake_scope) = scope ? scope : zend_standard_class_def;
	zend_property_info *info = zend_get_property_info(object->ce, name, true);
	EG(fake_scope) = outer;
	if (!info) {
		return PROPERTY_DYNAMIC;
	}
	/* The stand-in for no scope is an ancestor of some classes, and so would see what they protect. */
	if (info == ZEND_WRONG_PROPERTY_INFO || (info->flags & ZEND_ACC_STATIC)
			|| (!scope && !(info->flags & ZEND_ACC_PUBLIC))) {
		return object->ce->__get || object->ce->__isset ? PROPERTY_NEEDS_CALL : PROPERTY_HIDDEN;
	}
#if PHP_VERSION_ID >= 80400
	if (info->hooks) {
		return PROPERTY_NEEDS_CALL;
	}
#endif
	return info->offset;
}

/* Even a property that cannot be seen wakes a lazy object. */
bool ds_is_lazy(zend_object *object)
{
#if PHP_VERSION_ID >= 80400
	return zend_object_is_lazy(object);
#else
	return false;
#endif
}

/* NULL if there is none, or if it would take a call to tell. */
const zval *ds_dynamic_property(zend_object *object, zend_string *name, bool *is_absent)
{
	if (ds_is_lazy(object)) {
		return NULL;
	}
	zval *found = object->properties ? zend_hash_find(object->properties, name) : NULL;
	*is_absent = !found && !object->ce->__isset && !object->ce->__get;
	return found;
}

/* The microseconds by which a date compares. */
bool ds_instant(zend_object *object, int64_t *instant)
{
	if (!instanceof_function(object->ce, php_date_get_interface_ce())) {
		return false;
	}
	timelib_time *time = php_date_obj_from_obj(object)->time;
	return time && time->sse_uptodate && time->us >= 0 && time->us < 1000000
		&& !__builtin_mul_overflow(time->sse, 1000000, instant) && !__builtin_add_overflow(*instant, time->us, instant);
}

#define MOST_ARGUMENTS 4

/* Runs a function of PHP's own that, on these arguments, raises nothing and does not look at its caller. */
void ds_call_pure(zend_function *function, uint32_t count, const zval *arguments, zval *result)
{
	union {
		zend_execute_data head;
		zval slots[ZEND_CALL_FRAME_SLOT + MOST_ARGUMENTS];
	} frame;
	zend_vm_init_call_frame(&frame.head, ZEND_CALL_TOP_FUNCTION, function, count, NULL);
	frame.head.prev_execute_data = EG(current_execute_data);
	for (uint32_t i = 0; i < count && i < MOST_ARGUMENTS; i++) {
		ZVAL_COPY_VALUE(&frame.slots[ZEND_CALL_FRAME_SLOT + i], &arguments[i]);
	}
	ZVAL_NULL(result);
	function->internal_function.handler(&frame.head, result);
}
