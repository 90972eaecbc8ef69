/* Calls into PHP code, calls from it, and the state of the running program. */

#include "memory.h"
#include "settings.h"
#include "stack.h"
#include "zend_closures.h"
#include "zend_exceptions.h"
#include "zend_observer.h"

/* Lets max_execution_time and signal handlers into a native loop that may never end. */
bool ds_check_interrupt(void)
{
	if (zend_atomic_bool_load_ex(&EG(vm_interrupt))) {
		zend_atomic_bool_store_ex(&EG(vm_interrupt), false);
		if (zend_atomic_bool_load_ex(&EG(timed_out))) {
			zend_timeout();
		}
		ds_expect_allocation(0);
		if (zend_interrupt_function) {
			zend_interrupt_function(EG(current_execute_data));
		}
	}
	return !EG(exception);
}

typedef struct {
	zend_function *function; /* NULL for one that an extension makes up, which is resolved anew for each call. */
	zend_object *object;
	zend_class_entry *scope;
	/* The rest lets the Rust side enter a plain PHP function as the VM would. */
	zend_executor_globals *globals;
	void *receiver;
	const zend_op *code;
	void *run_time_cache;
	uint32_t frame_size;
	uint32_t frame_info;
	uint32_t variables;
	int32_t most_arguments; /* -1 if it takes zend_call_function() to call this. */
	bool checks_types;
	bool is_magic; /* The function is __call() or __callStatic(), and the callable is the name to pass it. */
} call_target;

static zend_always_inline void prepare_call(call_target *target, zend_function *function, zend_object *object,
	zend_class_entry *scope)
{
	*target = (call_target) {function, object, scope, .most_arguments = -1};
	if (!function || function->type != ZEND_USER_FUNCTION || function->common.arg_flags[0] || ZEND_OBSERVER_ENABLED
			|| (function->common.fn_flags & (ZEND_ACC_GENERATOR | ZEND_ACC_DEPRECATED)) || EG(fake_scope)
			|| !ds_uses_vm_shortcuts) {
		return;
	}
	zend_op_array *code = &function->op_array;
	if (!RUN_TIME_CACHE(code)) {
		zend_init_func_run_time_cache(code);
	}
	bool has_this = object && !(code->fn_flags & ZEND_ACC_STATIC);
#ifdef ZTS
	target->globals = TSRMG_FAST_BULK(executor_globals_offset, zend_executor_globals *);
#else
	target->globals = &executor_globals;
#endif
	target->receiver = has_this ? (void *) object : scope;
	target->code = code->opcodes;
	target->run_time_cache = RUN_TIME_CACHE(code);
	target->frame_size = (ZEND_CALL_FRAME_SLOT + code->last_var + code->T) * sizeof(zval);
	/* The caller keeps a closure alive, so the frame does not need ZEND_CALL_CLOSURE's reference. */
	target->frame_info = ZEND_CALL_TOP_FUNCTION | ZEND_CALL_DYNAMIC | (has_this ? ZEND_CALL_HAS_THIS : 0);
	target->variables = code->last_var;
	/* arg_flags[0] vouches for no more than four. */
	target->most_arguments = MIN(code->num_args, 4);
	target->checks_types = code->fn_flags & ZEND_ACC_HAS_TYPE_HINTS;
}

bool ds_prepare_method_call(call_target *target, zend_function *method, zend_object *object)
{
	prepare_call(target, method, object, object->ce);
	return ds_check_stack();
}

/* Passes a callee's exception on, if we were called straight from an opcode. */
void ds_rethrow(void)
{
	zend_execute_data *caller = EG(current_execute_data);
	if (caller && caller->func && ZEND_USER_CODE(caller->func->common.type)) {
		zend_rethrow_exception(caller);
	}
}

/* zend_is_callable_ex() does only this for a closure, but first looks for the calling frame. */
static zend_always_inline bool resolve_closure(zval *callable, call_target *target)
{
	zend_function *function;
	zend_object *object;
	zend_class_entry *scope;
	if (Z_TYPE_P(callable) != IS_OBJECT || Z_OBJCE_P(callable) != zend_ce_closure
			|| Z_OBJ_HT_P(callable)->get_closure(Z_OBJ_P(callable), &scope, &function, &object, true) != SUCCESS) {
		return false;
	}
	prepare_call(target, function, object, scope);
	return true;
}

/* Gives in `kept` what must stay alive for the target. With a position, failure is reported as a wrong argument. */
bool ds_resolve_callable(zval *callable, call_target *target, zval *kept, uint32_t position, bool nullable)
{
	if (resolve_closure(callable, target)) {
		ZVAL_COPY(kept, callable);
		return true;
	}
	zend_fcall_info_cache cache;
	char *error = NULL;
	if (!zend_is_callable_ex(callable, NULL, 0, NULL, &cache, &error)) {
		if (position && !EG(exception)) {
			zend_argument_type_error(position, "must be a valid callback%s, %s", nullable ? " or null" : "", error);
		}
		if (error) {
			efree(error);
		}
		return false;
	}
	zend_function *found = cache.function_handler;
	/* What a name means depends on the scope that gives it, so it must not be resolved again later. */
	if (found->type == ZEND_USER_FUNCTION && (found->common.fn_flags & ZEND_ACC_CALL_VIA_TRAMPOLINE)) {
		zend_class_entry *owner = found->common.scope;
		zend_function *magic = found->common.fn_flags & ZEND_ACC_STATIC ? owner->__callstatic : owner->__call;
		*target = (call_target) {magic, cache.object, cache.called_scope, .most_arguments = -1, .is_magic = true};
		ZVAL_STR_COPY(kept, found->common.function_name);
		zend_release_fcall_info_cache(&cache);
		return true;
	}
	zend_release_fcall_info_cache(&cache);
	prepare_call(target, cache.function_handler, cache.object, cache.called_scope);
	ZVAL_COPY(kept, callable);
	return true;
}

static zend_always_inline bool finish_call(zval *result)
{
	if (UNEXPECTED(EG(exception)) || UNEXPECTED(Z_ISUNDEF_P(result))) {
		zval_ptr_dtor(result);
		return false;
	}
	if (UNEXPECTED(Z_ISREF_P(result))) {
		zend_unwrap_reference(result);
	}
	return true;
}

static bool call_magic(const call_target *target, zval *name, uint32_t count, zval *arguments, zval *result)
{
	zval parameters[2];
	ZVAL_COPY_VALUE(&parameters[0], name);
	array_init_size(&parameters[1], count);
	for (uint32_t i = 0; i < count; i++) {
		zval argument;
		ZVAL_COPY_DEREF(&argument, &arguments[i]);
		zend_hash_next_index_insert_new(Z_ARRVAL(parameters[1]), &argument);
	}
	zend_call_known_function(target->function, target->object, target->scope, result, 2, parameters, NULL);
	zval_ptr_dtor(&parameters[1]);
	return finish_call(result);
}

/* The general way in. Arguments may be references. */
bool ds_call_generally(const call_target *target, zval *callable, uint32_t count, zval *arguments, zval *result)
{
	if (!ds_check_stack()) {
		return false;
	}
	if (target->is_magic) {
		return call_magic(target, callable, count, arguments, result);
	}
	zend_fcall_info info = {.size = sizeof(info), .retval = result, .params = arguments, .param_count = count};
	zend_fcall_info_cache cache = {.function_handler = target->function, .called_scope = target->scope,
		.object = target->object};
	if (!target->function) {
		ZVAL_COPY_VALUE(&info.function_name, callable);
	}
	zend_call_function(&info, &cache);
	return finish_call(result);
}

/* Calls a closure as if it were a method of the object, or a static method of the class. */
bool ds_call_bound(zval *closure, zend_object *object, zend_class_entry *scope, zend_class_entry *class,
	HashTable *arguments, zval *result)
{
	zend_function *function = (zend_function *) zend_get_closure_method_def(Z_OBJ_P(closure));
	zval bound;
	if (!ds_check_stack()) {
		return false;
	}
	if (function->common.fn_flags & ZEND_ACC_FAKE_CLOSURE) {
		ZVAL_COPY(&bound, closure);
	} else if (!object && (function->common.fn_flags & ZEND_ACC_USES_THIS)) {
		zend_throw_error(NULL, "A macro that uses $this cannot be called statically");
		return false;
	} else {
#if PHP_VERSION_ID >= 80600
		zend_create_closure(&bound, function, scope, class, object);
#else
		zval receiver;
		ZVAL_OBJ(&receiver, object);
		zend_create_closure(&bound, function, scope, class, object ? &receiver : NULL);
#endif
	}
	call_user_function_named(NULL, NULL, &bound, result, 0, NULL, arguments);
	zval_ptr_dtor(&bound);
	return finish_call(result);
}

/* These convert an argument in place, by the rules of the caller's strict_types. */

bool ds_parse_int(zval *argument, uint32_t position)
{
	zend_long number;
	if (!zend_parse_arg_long_slow(argument, &number, position)) {
		return false;
	}
	zval_ptr_dtor(argument);
	ZVAL_LONG(argument, number);
	return true;
}

bool ds_parse_bool(zval *argument, uint32_t position)
{
	bool truth, is_null;
	if (!zend_parse_arg_bool(argument, &truth, &is_null, false, position)) {
		return false;
	}
	zval_ptr_dtor(argument);
	ZVAL_BOOL(argument, truth);
	return true;
}

bool ds_parse_string(zval *argument, uint32_t position)
{
	zend_string *string;
	return zend_parse_arg_str(argument, &string, false, position);
}

bool ds_parse_number(zval *argument, uint32_t position)
{
	zval *number;
	return zend_parse_arg_number(argument, &number, false, position);
}

bool ds_parse_int_or_string(zval *argument, uint32_t position)
{
	zend_string *string;
	zend_long number;
	bool is_null;
	if (!zend_parse_arg_str_or_long(argument, &string, &number, &is_null, false, position)) {
		return false;
	}
	if (!string) {
		ZVAL_LONG(argument, number);
	}
	return true;
}

void ds_refuse_argument_type(zval *argument, uint32_t position, const char *type, size_t length)
{
#if PHP_VERSION_ID >= 80300
	const char *given = zend_zval_value_name(argument);
#else
	const char *given = zend_zval_type_name(argument);
#endif
	if (!EG(exception)) {
		zend_argument_type_error(position, "must be of type %.*s, %s given", (int) length, type, given);
	}
}

void ds_throw(zend_class_entry *class, uint32_t position, const char *message, size_t length)
{
	zend_object *pending = EG(exception);
	if (pending && (zend_is_unwind_exit(pending) || zend_is_graceful_exit(pending))) {
		return;
	}
	if (position) {
		zend_argument_error(class, position, "%.*s", (int) length, message);
	} else {
		zend_throw_exception_ex(class, 0, "%.*s", (int) length, message);
	}
}

/* Assigns through a reference, honouring the types of properties bound to it. */
bool ds_assign_reference(zval *reference, zval *value)
{
	ZEND_TRY_ASSIGN_REF_COPY(reference, value);
	return !EG(exception);
}

bool ds_is_starting_foreach(void)
{
	zend_execute_data *frame = EG(current_execute_data);
	return ds_uses_vm_shortcuts && frame && frame->func && ZEND_USER_CODE(frame->func->type)
		&& frame->opline->opcode == ZEND_FE_RESET_R;
}

enum { WRITE_UNKNOWN, WRITE_INSIDE, WRITE_STEP, WRITE_BIND, WRITE_UNSEEN };

/* What the VM does next with the element that it is fetching for writing into `result`. */
int ds_write_intent(const zval *result)
{
	zend_execute_data *frame = EG(current_execute_data);
	if (!ds_uses_vm_shortcuts) {
		return WRITE_UNSEEN;
	}
	if (!frame || !frame->func || !ZEND_USER_CODE(frame->func->type)) {
		return WRITE_UNKNOWN;
	}
	const zend_op *fetch = frame->opline, *next = fetch + 1;
	if (fetch->result_type != IS_VAR || ZEND_CALL_VAR(frame, fetch->result.var) != result
			|| next->op1_type != IS_VAR || next->op1.var != fetch->result.var) {
		return WRITE_UNKNOWN;
	}
	/* Releasing a temporary offset or container could run a destructor before the write. */
	zval *offset = fetch->op2_type & (IS_TMP_VAR | IS_VAR) ? ZEND_CALL_VAR(frame, fetch->op2.var) : NULL;
	bool immediate = (!offset || Z_TYPE_P(offset) <= IS_STRING)
		&& (fetch->op1_type != IS_VAR || Z_TYPE_P(ZEND_CALL_VAR(frame, fetch->op1.var)) == IS_INDIRECT);
	switch (next->opcode) {
		case ZEND_FETCH_DIM_W: case ZEND_FETCH_DIM_RW: case ZEND_FETCH_DIM_UNSET: case ZEND_FETCH_DIM_FUNC_ARG:
		case ZEND_ASSIGN_DIM: case ZEND_ASSIGN_DIM_OP: case ZEND_UNSET_DIM:
		case ZEND_FETCH_OBJ_W: case ZEND_FETCH_OBJ_RW: case ZEND_FETCH_OBJ_UNSET: case ZEND_FETCH_OBJ_FUNC_ARG:
		case ZEND_ASSIGN_OBJ: case ZEND_ASSIGN_OBJ_OP: case ZEND_ASSIGN_OBJ_REF: case ZEND_UNSET_OBJ:
		case ZEND_PRE_INC_OBJ: case ZEND_PRE_DEC_OBJ: case ZEND_POST_INC_OBJ: case ZEND_POST_DEC_OBJ:
			return WRITE_INSIDE;
		case ZEND_PRE_INC: case ZEND_PRE_DEC: case ZEND_POST_INC: case ZEND_POST_DEC:
			return immediate ? WRITE_STEP : WRITE_UNKNOWN;
		case ZEND_ASSIGN_REF:
			return immediate && next->result_type == IS_UNUSED && next->extended_value != ZEND_RETURNS_FUNCTION
				? WRITE_BIND : WRITE_UNKNOWN;
		default:
			return WRITE_UNKNOWN;
	}
}
