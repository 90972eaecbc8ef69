/* Declaring classes and working with objects. */

#include "memory.h"
#include "Optimizer/zend_optimizer.h"
#include "zend_attributes.h"
#include "zend_exceptions.h"
#include "zend_interfaces.h"

const zend_module_dep ds_dependencies[] = {
	ZEND_MOD_REQUIRED("json")
	ZEND_MOD_REQUIRED("spl")
	ZEND_MOD_END
};

/* Preloading takes every method that came from a trait for PHP code, and crashes on ours. This
 * optimizer pass runs just before it. */
static void unmark_trait_methods(zend_script *script, void *context)
{
	zend_class_entry *class;
	zend_function *method;
	ZEND_HASH_FOREACH_PTR(&script->class_table, class) {
		if (class->type == ZEND_USER_CLASS) {
			ZEND_HASH_FOREACH_PTR(&class->function_table, method) {
				if (method->type == ZEND_INTERNAL_FUNCTION && (method->common.fn_flags & ZEND_ACC_TRAIT_CLONE)) {
					method->common.fn_flags &= ~ZEND_ACC_TRAIT_CLONE;
				}
			} ZEND_HASH_FOREACH_END();
		}
	} ZEND_HASH_FOREACH_END();
}

static int optimizer_pass;

void ds_register_optimizer_pass(void) { optimizer_pass = zend_optimizer_register_pass(unmark_trait_methods); }

void ds_unregister_optimizer_pass(void)
{
	if (optimizer_pass > 0) {
		zend_optimizer_unregister_pass(optimizer_pass);
	}
}

const uint32_t ds_no_dynamic_properties = ZEND_ACC_NO_DYNAMIC_PROPERTIES;

static zend_type make_type(const char *classes, uint32_t mask)
{
	return classes ? (zend_type) ZEND_TYPE_INIT_CLASS_CONST_MASK(classes, mask) : (zend_type) ZEND_TYPE_INIT_MASK(mask);
}

/* The first entry describes the result, and its name is the number of required arguments. */
void ds_describe_argument(zend_internal_arg_info *info, const char *name, const char *classes, uint32_t mask,
	const char *default_value, bool by_reference, bool variadic, bool tentative)
{
	*info = (zend_internal_arg_info) {
		name, make_type(classes, mask | _ZEND_ARG_INFO_FLAGS(by_reference, variadic, tentative)), default_value
	};
}

void ds_describe_function(zend_function_entry *entry, const char *name, zif_handler handler,
	const zend_internal_arg_info *arguments, uint32_t count, uint32_t flags)
{
	*entry = (zend_function_entry) {.fname = name, .handler = handler, .arg_info = arguments, .num_args = count,
		.flags = flags};
}

/* PHP copies a whole zend_function when a trait's method is given an alias, but allocates less for ours.
 * Copies are in wide room already. */
void ds_widen_methods(zend_class_entry *trait)
{
	zval *entry;
	ZEND_HASH_FOREACH_VAL(&trait->function_table, entry) {
		zend_function *narrow = Z_PTR_P(entry);
		if (narrow->common.fn_flags & ZEND_ACC_ARENA_ALLOCATED) {
			continue;
		}
		zend_function *wide = pecalloc(1, sizeof(zend_function), true);
		Z_PTR_P(entry) = memcpy(wide, narrow, sizeof(zend_internal_function));
		trait->__call = trait->__call == narrow ? wide : trait->__call;
		trait->__callstatic = trait->__callstatic == narrow ? wide : trait->__callstatic;
		pefree(narrow, true);
	} ZEND_HASH_FOREACH_END();
}

zend_class_entry *ds_register_class(const char *name, const zend_function_entry *methods,
	zend_class_entry *parent, uint32_t flags)
{
	zend_class_entry template;
	INIT_CLASS_ENTRY_EX(template, name, strlen(name), methods);
	if (flags & ZEND_ACC_INTERFACE) {
		return zend_register_internal_interface(&template);
	}
	zend_class_entry *class = zend_register_internal_class_ex(&template, parent);
	class->ce_flags |= flags;
	return class;
}

void ds_set_constructor(zend_class_entry *class, zend_object *(*create)(zend_class_entry *))
{
	class->create_object = create;
}

void ds_implement(zend_class_entry *class, zend_class_entry *interface) { zend_class_implements(class, 1, interface); }

/* Without a type, the property defaults to null. */
void ds_declare_property(zend_class_entry *class, const char *name, size_t length, uint32_t flags,
	uint32_t mask, bool defaults_to_null)
{
	zval initial;
	Z_TYPE_INFO(initial) = defaults_to_null ? IS_NULL : IS_UNDEF;
	zend_string *interned = zend_string_init_interned(name, length, true);
	zend_declare_typed_property(class, interned, &initial, flags, NULL, make_type(NULL, mask));
	zend_string_release(interned);
}

void ds_mark_class_attribute(zend_class_entry *class)
{
	zend_internal_attribute_register(class, ZEND_ATTRIBUTE_TARGET_CLASS);
}

zend_class_entry *ds_builtin_class(const char *name, size_t length)
{
	return zend_hash_str_find_ptr_lc(CG(class_table), name, length);
}

zend_class_entry *ds_parent_class(zend_class_entry *class) { return class->parent; }

zend_string *ds_intern(const char *text, size_t length) { return zend_string_init_interned(text, length, true); }

/* The constructed attribute, or null if the class itself has none of that name. */
bool ds_class_attribute(zval *result, zend_class_entry *class, zend_class_entry *attribute_class)
{
	zend_string *name = zend_string_tolower(attribute_class->name);
	zend_attribute *attribute = zend_get_attribute(class->attributes, name);
	zend_string_release(name);
	ZVAL_NULL(result);
	if (!attribute) {
		return true;
	}
	HashTable *arguments = zend_new_array(attribute->argc);
	for (uint32_t i = 0; i < attribute->argc; i++) {
		zval value;
		if (zend_get_attribute_value(&value, attribute, i, class) == FAILURE) {
			break;
		} else if (attribute->args[i].name) {
			zend_hash_update(arguments, attribute->args[i].name, &value);
		} else {
			zend_hash_next_index_insert(arguments, &value);
		}
	}
	if (!EG(exception)) {
		object_init_ex(result, attribute_class);
		zend_call_known_function(attribute_class->constructor, Z_OBJ_P(result), attribute_class, NULL, 0, NULL,
			arguments);
	}
	zend_array_release(arguments);
	return !EG(exception);
}

bool ds_instantiate(zval *result, zend_class_entry *class) { return object_init_ex(result, class) == SUCCESS; }

/* As `new` would from outside any class. */
bool ds_construct(zend_object *object, uint32_t count, zval *arguments)
{
	zend_class_entry *scope = (zend_class_entry *) EG(fake_scope);
	EG(fake_scope) = zend_standard_class_def;
	zend_function *constructor = object->handlers->get_constructor(object);
	EG(fake_scope) = scope;
	if (constructor) {
		zend_call_known_instance_method(constructor, object, NULL, count, arguments);
	}
	if (EG(exception)) {
		zend_object_store_ctor_failed(object);
	}
	return !EG(exception);
}

/* The static property as the class itself sees it, or NULL. */
zval *ds_static_property(zend_class_entry *class, const char *name, size_t length)
{
	zval *value = zend_read_static_property(class, name, length, true);
	if (value) {
		ZVAL_DEREF(value);
	}
	return value;
}

bool ds_is_iterable(zval *value) { return zend_is_iterable(value); }
