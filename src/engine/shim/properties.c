/* Reading and restoring the properties of objects. */

#include "php.h"
#include "zend_exceptions.h"

/* Reads a property that code outside the class can see. Leaves `result` undefined if there is none. */
void ds_read_public_property(zval *result, zend_object *object, zend_string *name)
{
	zend_class_entry *scope = (zend_class_entry *) EG(fake_scope);
	ZVAL_UNDEF(result);
	EG(fake_scope) = zend_standard_class_def;
	if (object->handlers->has_property(object, name, ZEND_PROPERTY_EXISTS, NULL)
			|| (!EG(exception) && object->handlers->has_property(object, name, ZEND_PROPERTY_ISSET, NULL))) {
		zval holder, *value = object->handlers->read_property(object, name, BP_VAR_R, NULL, &holder);
		ZVAL_COPY_DEREF(result, value);
		if (value == &holder) {
			zval_ptr_dtor(&holder);
		}
	}
	EG(fake_scope) = scope;
}

/* As `ds_read_public_property`, but __get() needs no __isset(), and a null from it counts as none. */
void ds_read_field(zval *result, zend_object *object, zend_string *name)
{
	zend_class_entry *scope = (zend_class_entry *) EG(fake_scope);
	EG(fake_scope) = zend_standard_class_def;
	bool exists = object->handlers->has_property(object, name, ZEND_PROPERTY_EXISTS, NULL);
	EG(fake_scope) = scope;
	if (EG(exception)) {
		return;
	}
	if (exists || object->ce->__isset || !object->ce->__get) {
		ds_read_public_property(result, object, name);
	} else {
		zval argument;
		ZVAL_STR(&argument, name);
		zend_call_known_instance_method_with_1_params(object->ce->__get, object, result, &argument);
		if (Z_ISREF_P(result)) {
			zend_unwrap_reference(result);
		}
	}
	if (!exists && Z_TYPE_P(result) == IS_NULL) {
		ZVAL_UNDEF(result);
	}
}

/* `$object->name = $value`, from inside that class. */
bool ds_assign_property(zend_object *object, zend_class_entry *scope, const char *name, size_t length, zval *value)
{
	zend_update_property(scope, object, name, length, value);
	return !EG(exception);
}

static zend_property_info *find_declared(zend_class_entry *class, zend_string *name)
{
	zend_property_info *info = zend_hash_find_ptr(&class->properties_info, name);
	return info && !(info->flags & ZEND_ACC_STATIC) ? info : NULL;
}

bool ds_declares_property(zend_class_entry *class, zend_string *name) { return find_declared(class, name); }

static bool is_virtual(const zend_property_info *info)
{
#if PHP_VERSION_ID >= 80400
	return info->flags & ZEND_ACC_VIRTUAL;
#else
	return false;
#endif
}

/* What a declared property holds, without its hooks. A subclass that adds a hook gives it another slot. */
void ds_read_stored_property(zval *result, zend_object *object, zend_class_entry *class, zend_string *name)
{
	zend_property_info *info = find_declared(class, name);
	ZVAL_UNDEF(result);
	if (info && !is_virtual(info)) {
		ZVAL_COPY_DEREF(result, OBJ_PROP(object, info->offset));
	}
}

/* The names of the public properties that have no slot, but a get hook. */
void ds_computed_property_names(zval *result, zend_class_entry *class)
{
	array_init(result);
#if PHP_VERSION_ID >= 80400
	zend_property_info *info;
	ZEND_HASH_FOREACH_PTR(&class->properties_info, info) {
		if (is_virtual(info) && (info->flags & ZEND_ACC_PUBLIC) && info->hooks[ZEND_PROPERTY_HOOK_GET]) {
			add_next_index_str(result, zend_string_copy(info->name));
		}
	} ZEND_HASH_FOREACH_END();
#endif
}

void ds_dynamic_properties(zval *result, zend_object *object)
{
	zend_string *name;
	zval *value;
	array_init(result);
	ZEND_HASH_FOREACH_STR_KEY_VAL(object->properties, name, value) {
		if (name && Z_TYPE_P(value) != IS_INDIRECT) {
			Z_TRY_ADDREF_P(value);
			zend_hash_add_new(Z_ARRVAL_P(result), name, value);
		}
	} ZEND_HASH_FOREACH_END();
}

/* Whether `<=>` just compares the properties, which a lazy object does not have yet. */
bool ds_has_standard_comparison(zend_object *object)
{
#if PHP_VERSION_ID >= 80400
	if (zend_object_is_lazy(object)) {
		return false;
	}
#endif
	return object->handlers->compare == zend_std_compare_objects;
}

/* Takes over `value`, and leaves in it what has to be released. */
static void restore_declared(zend_object *object, zend_property_info *info, zval *value)
{
	const char *class = ZSTR_VAL(info->ce->name), *name = zend_get_unmangled_property_name(info->name);
	if (is_virtual(info)) {
		zend_throw_error(NULL, "Cannot restore the virtual property %s::$%s", class, name);
		return;
	}
	zval *slot = OBJ_PROP(object, info->offset), displaced;
	if (info->flags & ZEND_ACC_READONLY) {
		if (!Z_ISUNDEF_P(slot)) {
			zend_throw_error(NULL, "Cannot modify readonly property %s::$%s", class, name);
			return;
		}
		if (Z_ISREF_P(value)) {
			zend_unwrap_reference(value);
		}
	}
	if (ZEND_TYPE_IS_SET(info->type)) {
		if (!zend_verify_prop_assignable_by_ref(info, value, true)) {
			return;
		}
		if (Z_ISREF_P(value)) {
			ZEND_REF_ADD_TYPE_SOURCE(Z_REF_P(value), info);
		}
		if (Z_ISREF_P(slot)) {
			ZEND_REF_DEL_TYPE_SOURCE(Z_REF_P(slot), info);
		}
	}
	ZVAL_COPY_VALUE(&displaced, slot);
	ZVAL_COPY_VALUE(slot, value);
	Z_PROP_FLAG_P(slot) = 0;
	ZVAL_COPY_VALUE(value, &displaced);
}

/* As `restore_declared`. */
static void restore_dynamic(zend_object *object, zend_string *name, zval *value)
{
	zend_class_entry *class = object->ce;
	/* The handler refuses the property if the class takes none, and on a Record it stores an entry. */
	if (!class->__set && (class->ce_flags & ZEND_ACC_NO_DYNAMIC_PROPERTIES
			|| object->handlers->write_property != zend_std_write_property)) {
		zval *plain = value;
		ZVAL_DEREF(plain);
		object->handlers->write_property(object, name, plain, NULL);
		return;
	}
	if (class->ce_flags & ZEND_ACC_NO_DYNAMIC_PROPERTIES) {
		zend_throw_error(NULL, "Cannot create dynamic property %s::$%s", ZSTR_VAL(class->name), ZSTR_VAL(name));
		return;
	}
	if (!(class->ce_flags & ZEND_ACC_ALLOW_DYNAMIC_PROPERTIES)) {
		zend_error(E_DEPRECATED, "Creation of dynamic property %s::$%s is deprecated", ZSTR_VAL(class->name),
			ZSTR_VAL(name));
		if (EG(exception)) {
			return;
		}
	}
	HashTable *table = zend_std_get_properties(object);
	if (GC_REFCOUNT(table) > 1) {
		GC_TRY_DELREF(table);
		table = object->properties = zend_array_dup(table);
	}
	zval *slot = zend_hash_lookup(table, name), displaced;
	ZVAL_COPY_VALUE(&displaced, slot);
	ZVAL_COPY_VALUE(slot, value);
	ZVAL_COPY_VALUE(value, &displaced);
}

/* Sets a property by its mangled name as unserialize() does: its type is checked, no hook or __set() runs,
 * and a reference stays one. */
bool ds_restore_property(zend_object *object, zend_string *mangled, zval *given)
{
	const char *class_name, *text;
	size_t length;
	if (zend_unmangle_property_name_ex(mangled, &class_name, &text, &length) == FAILURE || (length && !text[0])) {
		return false;
	}
	zend_string *name = zend_string_init(text, length, false);
	zend_property_info *info = find_declared(object->ce, name);
	for (zend_class_entry *class = object->ce; class && class_name; class = class->parent) {
		zend_property_info *own = strcasecmp(ZSTR_VAL(class->name), class_name) == 0 ? find_declared(class, name) : NULL;
		if (own && (own->flags & ZEND_ACC_PRIVATE)) {
			info = own;
		}
	}
	zval value;
	ZVAL_COPY(&value, given);
	if (info) {
		restore_declared(object, info, &value);
	} else {
		restore_dynamic(object, name, &value);
	}
	zval_ptr_dtor(&value);
	zend_string_release(name);
	return !EG(exception);
}
