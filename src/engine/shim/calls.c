/* Calls into PHP code, calls from it, and the state of the running program. */

#include "memory.h"
#include "zend_closures.h"
#include "zend_exceptions.h"
#include "zend_fibers.h"
#include "zend_observer.h"

#include <pthread.h>
#include <sys/resource.h>

/* What is kept free for throwing the error, and for whatever runs between two checks. */
#define STACK_MARGIN (192 * 1024)
#define STACK_MAXIMUM (64 * 1024 * 1024)

typedef struct {
	char *end;
	size_t size;
} stack_extent; /* Also the start of zend_fiber_stack, which is private. */

ZEND_TLS stack_extent thread_stack;

void ds_find_thread_stack(void)
{
	if (thread_stack.end) {
		return;
	}
	char *top = __builtin_frame_address(0);
	struct rlimit limit;
	size_t size = getrlimit(RLIMIT_STACK, &limit) == 0 ? MIN(limit.rlim_cur, STACK_MAXIMUM) : STACK_MAXIMUM;
	/* Arguments and the environment lie above us, and count towards the limit. */
	size -= size / 16;
#if defined(__APPLE__)
	top = pthread_get_stackaddr_np(pthread_self());
	size = pthread_get_stacksize_np(pthread_self());
#elif defined(__GLIBC__)
	pthread_attr_t attributes;
	if (pthread_getattr_np(pthread_self(), &attributes) == 0) {
		void *end;
		if (pthread_attr_getstack(&attributes, &end, &size) == 0) {
			top = (char *) end + size;
		}
		pthread_attr_destroy(&attributes);
	}
#endif
	thread_stack.size = MIN(size, STACK_MAXIMUM);
	thread_stack.end = top - thread_stack.size;
}

/* On a stack that is neither the thread's nor a Fiber's, this is never true. */
static zend_always_inline bool stack_is_low(void)
{
	const zend_fiber_context *context = EG(current_fiber_context);
	const stack_extent *stack = context && context->stack ? (stack_extent *) context->stack : &thread_stack;
	uintptr_t left = (uintptr_t) __builtin_frame_address(0) - (uintptr_t) stack->end;
	return UNEXPECTED(left < STACK_MARGIN) && left < stack->size / 3;
}

static ZEND_COLD bool refuse_depth(void)
{
	if (!EG(exception)) {
		zend_throw_error(NULL, "Nesting level too deep - recursive dependency?");
	}
	return false;
}

bool ds_stack_is_low(void) { return stack_is_low(); }
bool ds_check_stack(void) { return !stack_is_low() || refuse_depth(); }
void *ds_current_fiber(void) { return EG(current_fiber_context); }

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
	zend_function *function; /* NULL for __call(), which is resolved anew for each call. */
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
} call_target;

static zend_always_inline void prepare_call(call_target *target, zend_function *function, zend_object *object,
	zend_class_entry *scope)
{
	*target = (call_target) {function, object, scope, .most_arguments = -1};
	if (!function || function->type != ZEND_USER_FUNCTION || function->common.arg_flags[0] || ZEND_OBSERVER_ENABLED
			|| (function->common.fn_flags & (ZEND_ACC_GENERATOR | ZEND_ACC_DEPRECATED)) || EG(fake_scope)) {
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
	return !stack_is_low() || refuse_depth();
}

/* Passes a callee's exception on, if we were called straight from an opcode. */
void ds_rethrow(void)
{
	zend_execute_data *caller = EG(current_execute_data);
	if (caller && caller->func && ZEND_USER_CODE(caller->func->common.type)) {
		zend_rethrow_exception(caller);
	}
}

/* With a position, failure is reported as a wrong argument. */
bool ds_resolve_callable(zval *callable, call_target *target, uint32_t position, bool nullable)
{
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
	zend_release_fcall_info_cache(&cache);
	prepare_call(target, cache.function_handler, cache.object, cache.called_scope);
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

/* The general way in. Arguments may be references. */
bool ds_call_generally(const call_target *target, zval *callable, uint32_t count, zval *arguments, zval *result)
{
	if (stack_is_low()) {
		return refuse_depth();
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
	zval bound, receiver;
	if (stack_is_low()) {
		return refuse_depth();
	}
	if (function->common.fn_flags & ZEND_ACC_FAKE_CLOSURE) {
		ZVAL_COPY(&bound, closure);
	} else if (!object && (function->common.fn_flags & ZEND_ACC_USES_THIS)) {
		zend_throw_error(NULL, "A macro that uses $this cannot be called statically");
		return false;
	} else {
		ZVAL_OBJ(&receiver, object);
		zend_create_closure(&bound, function, scope, class, object ? &receiver : NULL);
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

_Static_assert(ZEND_CALL_HAS_EXTRA_NAMED_PARAMS == 1 << 27, "unexpected call flags");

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
	return frame && frame->func && ZEND_USER_CODE(frame->func->type) && frame->opline->opcode == ZEND_FE_RESET_R;
}

enum { WRITE_UNKNOWN, WRITE_INSIDE, WRITE_STEP, WRITE_BIND };

/* What the VM does next with the element that it is fetching for writing into `result`. */
int ds_write_intent(const zval *result)
{
	zend_execute_data *frame = EG(current_execute_data);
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
