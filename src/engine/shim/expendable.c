/* Using a method's receiver as its result, where the program is about to drop it. */

#include "settings.h"
#include "zend_observer.h"

/* The slot that an ASSIGN_OBJ is sure to write, with no hook, __set() or refusal on the way. */
static zval *assigned_property(zend_execute_data *frame, const zend_op *assign)
{
	if (assign->op2_type != IS_CONST || (assign->op1_type != IS_UNUSED && assign->op1_type != IS_CV)) {
		return NULL;
	}
	zval *owner = assign->op1_type == IS_CV ? ZEND_CALL_VAR(frame, assign->op1.var) : &frame->This;
	zval *name = RT_CONSTANT(assign, assign->op2);
	ZVAL_DEREF(owner);
	if (Z_TYPE_P(owner) != IS_OBJECT || Z_TYPE_P(name) != IS_STRING
			|| Z_OBJ_HT_P(owner)->write_property != zend_std_write_property) {
		return NULL;
	}
	zend_property_info *property = zend_hash_find_ptr(&Z_OBJCE_P(owner)->properties_info, Z_STR_P(name));
	if (!property) {
		return NULL;
	}
#if PHP_VERSION_ID >= 80400
	if (property->hooks) {
		return NULL;
	}
#endif
	/* Any other flag, such as readonly or one that PHP adds later, rules it out. */
	uint32_t visibility = property->flags & ~ZEND_ACC_PROMOTED;
	zend_class_entry *scope = frame->func->common.scope;
	bool is_writable = visibility == ZEND_ACC_PUBLIC || (visibility == ZEND_ACC_PRIVATE && scope == property->ce)
		|| (visibility == ZEND_ACC_PROTECTED && scope && instanceof_function(scope, property->ce));
	return is_writable ? OBJ_PROP(Z_OBJ_P(owner), property->offset) : NULL;
}

/* The variable or property that the frame's next opcode gives the result of its present call. */
static zend_always_inline zval *assigned_result(zend_execute_data *frame)
{
	const zend_op *call = frame->opline, *next = call + 1;
	if (call->opcode != ZEND_DO_FCALL || call->result_type == IS_UNUSED) {
		return NULL;
	}
	if (next->opcode == ZEND_ASSIGN) {
		return next->op1_type == IS_CV && next->op2_type == call->result_type && next->op2.var == call->result.var
			? ZEND_CALL_VAR(frame, next->op1.var) : NULL;
	}
	return next->opcode == ZEND_ASSIGN_OBJ && next[1].op1_type == call->result_type
		&& next[1].op1.var == call->result.var ? assigned_property(frame, next) : NULL;
}

/* Whether the running method's receiver has no owner but the call, and a variable that the result will overwrite. */
bool ds_is_expendable(zend_object *receiver)
{
	zend_execute_data *call = EG(current_execute_data), *caller = call->prev_execute_data;
	/* Without this flag the call only borrows its receiver, as from a closure. Observers look at it afterwards. */
	if (!(ZEND_CALL_INFO(call) & ZEND_CALL_RELEASE_THIS) || Z_OBJ(call->This) != receiver || GC_REFCOUNT(receiver) > 2
			|| (GC_FLAGS(receiver) & IS_OBJ_WEAKLY_REFERENCED) || !ds_uses_vm_shortcuts || ZEND_OBSERVER_ENABLED
			|| zend_execute_internal || !caller || !caller->func || !ZEND_USER_CODE(caller->func->type)) {
		return false;
	}
	if (GC_REFCOUNT(receiver) == 1) {
		return true;
	}
	zval *variable = assigned_result(caller);
	if (!variable) {
		return false;
	}
	ZVAL_DEREF(variable);
	return Z_TYPE_P(variable) == IS_OBJECT && Z_OBJ_P(variable) == receiver;
}

/* Leaves the ids as if another object had been made, and this one then freed. */
void ds_renew_object_id(zend_object *object)
{
	uint32_t former = object->handle;
	zend_objects_store_put(object);
	ZEND_OBJECTS_STORE_ADD_TO_FREE_LIST(former);
}
