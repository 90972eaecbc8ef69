/* Giving a class its methods one by one, so that each can be a copy of another class's. */

#include "settings.h"
#include "SAPI.h"
#include "php_ini.h"
#include "zend_inheritance.h"
#include "zend_interfaces.h"

const size_t ds_method_size = sizeof(zend_internal_function);

/* Set once a class may have copies. */
static const zend_module_entry *copying_module;

/* Copies share their original's argument info, which PHP frees when it disables a class. A server may do that long
 * after we start, as FPM does for a pool, and starts too seldom to gain anything. What dl() loads is the request's. */
static bool may_copy(void)
{
	const char *disabled = zend_ini_string(ZEND_STRL("disable_classes"), false);
	return ds_uses_vm_shortcuts && strcmp(sapi_module.name, "cli") == 0 && !(disabled && *disabled)
		&& !EG(active) && EG(current_module)->type == MODULE_PERSISTENT;
}

/* A class that has no methods yet, or NULL if it must be registered whole. PHP does not export what lays out
 * inherited properties. */
zend_class_entry *ds_begin_class(const char *name, zend_class_entry *parent, uint32_t flags, uint32_t method_count)
{
	if (!may_copy() || (parent && parent->default_properties_count)) {
		return NULL;
	}
	copying_module = EG(current_module);
	zend_class_entry template;
	INIT_CLASS_ENTRY_EX(template, name, strlen(name), NULL);
	zend_class_entry *class = flags & ZEND_ACC_INTERFACE ? zend_register_internal_interface(&template)
		: zend_register_internal_class(&template);
	zend_hash_extend(&class->function_table, method_count, false);
	return class;
}

/* Gives the method and its lowercase name, or NULL if PHP refused it. */
zend_function *ds_register_method(zend_class_entry *class, const zend_function_entry *entry, zend_string **key)
{
	const zend_function_entry alone[] = {*entry, ZEND_FE_END};
	HashTable *methods = &class->function_table;
	if (zend_register_functions(class, alone, methods, MODULE_PERSISTENT) == FAILURE) {
		return NULL;
	}
	Bucket *added = &methods->arData[methods->nNumUsed - 1];
	*key = added->key;
	return Z_PTR(added->val);
}

/* As zend_register_functions does. */
static void reserve_cache(zend_internal_function *method)
{
#if PHP_VERSION_ID < 80400
	ZEND_MAP_PTR_NEW(method->run_time_cache);
#elif defined(ZTS)
	ZEND_MAP_PTR_NEW_STATIC(method->run_time_cache);
#else
	ZEND_MAP_PTR_INIT(method->run_time_cache, NULL);
#endif
}

/* `copy` is room that outlives the class. The original is not magic. Without a handler, the copy is abstract. */
void ds_copy_method(zend_class_entry *class, zend_internal_function *copy, const zend_function *original,
	zend_string *key, zif_handler handler)
{
	*copy = original->internal_function;
	copy->handler = handler;
	copy->scope = class;
	/* The prototype and ZEND_ACC_CHANGED are what the original got by overriding something. */
	copy->prototype = NULL;
	copy->fn_flags &= ~(ZEND_ACC_CHANGED | ZEND_ACC_ABSTRACT);
	copy->fn_flags |= ZEND_ACC_ARENA_ALLOCATED;
	if (!handler) {
		copy->fn_flags |= ZEND_ACC_ABSTRACT;
		class->ce_flags |= ZEND_ACC_IMPLICIT_ABSTRACT_CLASS
			| (class->ce_flags & ZEND_ACC_INTERFACE ? 0 : ZEND_ACC_EXPLICIT_ABSTRACT_CLASS);
	}
	reserve_cache(copy);
	zend_hash_add_new_ptr(&class->function_table, key, copy);
}

/* What zend_register_internal_class_ex does once it has the methods. */
void ds_finish_class(zend_class_entry *class, zend_class_entry *parent, uint32_t flags)
{
	if (class->__tostring) {
		zend_do_implement_interface(class, zend_ce_stringable);
	}
	if (parent) {
		zend_do_inheritance(class, parent);
	}
	class->ce_flags |= flags;
}

static void disown_copies_in(zend_class_entry *class)
{
	zend_function *method;
	ZEND_HASH_MAP_FOREACH_PTR(&class->function_table, method) {
		if (method->common.scope != class) {
			/* PHP allocated this as it inherited it, and is to free it. */
			method->common.fn_flags &= ~ZEND_ACC_ARENA_ALLOCATED;
		} else if (method->common.fn_flags & ZEND_ACC_ARENA_ALLOCATED) {
			method->common.scope = zend_standard_class_def;
		}
	} ZEND_HASH_FOREACH_END();
}

/* PHP is about to free the argument info of each method that a class declares, so copies must pass for inherited. */
void ds_disown_copies(void)
{
	if (!copying_module) {
		return;
	}
	zval *entry;
	ZEND_HASH_MAP_FOREACH_VAL(CG(class_table), entry) {
		zend_class_entry *class = Z_PTR_P(entry);
		bool is_alias = Z_TYPE_P(entry) != IS_PTR;
		if (!is_alias && class->type == ZEND_INTERNAL_CLASS && class->info.internal.module == copying_module) {
			disown_copies_in(class);
		}
	} ZEND_HASH_FOREACH_END();
	copying_module = NULL;
}
