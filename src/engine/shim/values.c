/* Strings, arrays and operators: what PHP offers only as macros, or changes between versions. */

#include "memory.h"
#include "ext/standard/php_string.h"
#include "ext/standard/php_var.h"
#include "zend_smart_str.h"

bool ds_has_bailed_out(void) { return CG(unclean_shutdown); }
bool ds_has_exception(void) { return EG(exception) != NULL; }

/* Roots a value without starting a collection, which would run destructors. */
void ds_root_quietly(zend_refcounted *counted)
{
	if (GC_MAY_LEAK(counted)) {
		bool enabled = gc_enable(false);
		gc_possible_root(counted);
		gc_enable(enabled);
	}
}

void ds_gc_buffer_add(zend_get_gc_buffer *buffer, zval *value) { zend_get_gc_buffer_add_zval(buffer, value); }

void ds_gc_buffer_use(zend_get_gc_buffer *buffer, zval **table, int *count)
{
	zend_get_gc_buffer_use(buffer, table, count);
}

void ds_make_reference(zval *value)
{
	/* Allocating first keeps the slot valid if the memory limit is hit. */
	ZVAL_NEW_REF(value, value);
}

void ds_string_new(zval *result, const char *bytes, size_t length)
{
	ds_expect_allocation(length);
	ZVAL_STRINGL_FAST(result, bytes, length);
}

zend_ulong ds_string_hash(zend_string *string) { return zend_string_hash_val(string); }

/* Gives null for a string that is not numeric. */
void ds_string_to_number(zval *result, zend_string *string)
{
	zend_long whole;
	double fraction;
	switch (is_numeric_string(ZSTR_VAL(string), ZSTR_LEN(string), &whole, &fraction, false)) {
		case IS_LONG: ZVAL_LONG(result, whole); break;
		case IS_DOUBLE: ZVAL_DOUBLE(result, fraction); break;
		default: ZVAL_NULL(result);
	}
}

void ds_float_to_shortest_string(zval *result, double number)
{
	smart_str text = {0};
	smart_str_append_double(&text, number, -1, false);
	ZVAL_STR(result, smart_str_extract(&text));
}

bool ds_string_as_index(zend_string *string, zend_ulong *index)
{
	return ZEND_HANDLE_NUMERIC_STR(ZSTR_VAL(string), ZSTR_LEN(string), *index);
}

void ds_to_string(zval *result, zval *value) { ZVAL_STR(result, zval_get_string(value)); }
double ds_to_float(zval *value) { return zval_get_double(value); }
bool ds_is_true(zval *value) { return zend_is_true(value); }
const char *ds_type_name(zval *value) { return zend_get_type_by_const(Z_TYPE_P(value)); }

/* Reads an index as the methods do in weak mode. */
bool ds_coerce_to_int(zval *value, zend_long *result) { return zend_parse_arg_long_weak(value, result, 0); }

/* Strings convert silently, and arrays are left for `+` to refuse. */
void ds_add(zval *result, zval *left, zval *right)
{
	zval number;
	ZVAL_COPY(&number, right);
	if (Z_TYPE(number) != IS_ARRAY) {
		convert_scalar_to_number(&number);
	}
	if (EG(exception) || add_function(result, left, &number) == FAILURE) {
		ZVAL_UNDEF(result);
	}
	zval_ptr_dtor(&number);
}

int ds_compare_text(zend_string *a, zend_string *b, bool natural, bool fold_case)
{
	if (natural) {
		return strnatcmp_ex(ZSTR_VAL(a), ZSTR_LEN(a), ZSTR_VAL(b), ZSTR_LEN(b), fold_case);
	}
	return strcoll(ZSTR_VAL(a), ZSTR_VAL(b));
}

#define BYTES_PER_BUCKET (sizeof(Bucket) + 2 * sizeof(uint32_t))

/* As zend_hash_real_init(), which would write to the block before we could ask for huge pages. */
static void init_large_array(HashTable *table, bool list)
{
	table->nTableMask = list ? HT_MIN_MASK : HT_SIZE_TO_MASK(table->nTableSize);
	void *data = ds_allocate(list ? HT_PACKED_SIZE(table) : HT_SIZE(table));
	HT_SET_DATA_ADDR(table, data);
	HT_FLAGS(table) = HASH_FLAG_STATIC_KEYS | (list ? HASH_FLAG_PACKED : 0);
	memset(data, (uint8_t) HT_INVALID_IDX, HT_HASH_SIZE(table->nTableMask));
}

void ds_array_new(zval *result, uint32_t capacity, bool list)
{
	array_init_size(result, capacity);
	HashTable *table = Z_ARRVAL_P(result);
	if (table->nTableSize >= DS_LARGE_BLOCK / sizeof(zval)) {
		init_large_array(table, list);
	} else {
		ds_expect_allocation(0);
		if (list || capacity > HT_MIN_SIZE) {
			zend_hash_real_init(table, list);
		}
	}
}

/* Whether the table has no holes, and keys that need no counting. */
bool ds_is_shape(const HashTable *table)
{
	return HT_FLAGS(table) == HASH_FLAG_STATIC_KEYS && HT_IS_WITHOUT_HOLES(table);
}

/* A copy of such a table. The caller must overwrite every value, since none is counted. */
void ds_array_like(zval *result, const HashTable *model)
{
	void *data = memcpy(ds_allocate(HT_SIZE(model)), HT_GET_DATA_ADDR(model), HT_USED_SIZE(model));
	HashTable *table = emalloc(sizeof(HashTable));
	*table = *model;
	GC_SET_REFCOUNT(table, 1);
	GC_TYPE_INFO(table) = GC_ARRAY;
	HT_SET_DATA_ADDR(table, data);
	ZVAL_ARR(result, table);
}

void ds_array_empty(zval *result) { ZVAL_EMPTY_ARRAY(result); }

/* Makes the array ours alone, ready for one more element. */
void ds_array_prepare_write(zval *array)
{
	HashTable *table = Z_ARRVAL_P(array);
	size_t copies = (GC_REFCOUNT(table) > 1) + 2 * (table->nNumUsed == table->nTableSize);
	if (copies) {
		ds_expect_allocation(copies * table->nTableSize * (HT_IS_PACKED(table) ? sizeof(zval) : BYTES_PER_BUCKET));
		SEPARATE_ARRAY(array);
	}
}

/* Turns anything but an int or a string into the key that `$array[$key]` would use. */
bool ds_array_key(zval *result, zval *key)
{
	zval holder, null;
	array_init(&holder);
	ZVAL_NULL(&null);
	bool valid = array_set_zval_key(Z_ARRVAL(holder), key, &null) == SUCCESS && !EG(exception);
	if (valid) {
		zend_hash_get_current_key_zval(Z_ARRVAL(holder), result);
	}
	zval_ptr_dtor(&holder);
	return valid;
}

void ds_array_into_object(zval *array) { convert_to_object(array); }

/* The properties by their mangled names, as an array of their own. */
void ds_object_properties(zval *result, zend_object *object)
{
	if (!object->properties && !object->ce->default_properties_count) {
		ZVAL_EMPTY_ARRAY(result);
	} else {
		ZVAL_ARR(result, zend_proptable_to_symtable(zend_std_get_properties(object), true));
	}
}

/* Reads the values that follow one another in the body of a `C:` payload. */
bool ds_unserialize_values(zval *list, const unsigned char *position, size_t length)
{
	const unsigned char *end = position + length;
	php_unserialize_data_t state;
	bool valid = true;

	array_init(list);
	PHP_VAR_UNSERIALIZE_INIT(state);
	/* msgpack counts the NUL that ends the string. */
	if (length > 0 && end[-1] == '\0') {
		end--;
	}
	while (valid && position < end) {
		zval *value = var_tmp_var(&state);
		valid = php_var_unserialize(value, &position, end, &state) && position <= end;
		if (valid) {
			Z_TRY_ADDREF_P(value);
			zend_hash_next_index_insert_new(Z_ARRVAL_P(list), value);
		}
	}
	PHP_VAR_UNSERIALIZE_DESTROY(state);
	return valid && !EG(exception);
}
