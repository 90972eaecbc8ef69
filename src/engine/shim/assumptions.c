/* What the Rust side takes for granted about PHP, so that a PHP which differs does not compile. */

#include "php.h"
#include "ext/random/php_random.h"
#include "zend_weakrefs.h"

#if PHP_VERSION_ID < 80200
#error "ds needs PHP 8.2 or later"
#endif

_Static_assert(sizeof(zval) == 16 && sizeof(zend_long) == 8, "ds needs a 64-bit PHP");
_Static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "ds needs a little-endian processor");
_Static_assert(sizeof(Bucket) == 32 && offsetof(zend_reference, val) == 8, "unexpected layout");
_Static_assert(HASH_FLAG_PACKED == 4 && GC_IMMUTABLE == 64 && IS_STR_INTERNED == 64, "unexpected flags");
_Static_assert((GC_INFO_MASK | GC_NOT_COLLECTABLE) == 0xfffffc10 && GC_REFERENCE == 26, "unexpected collector flags");
_Static_assert(IS_NULL == 1 && IS_TRUE == 3 && IS_LONG == 4 && IS_DOUBLE == 5 && IS_RESOURCE == 9, "unexpected types");
_Static_assert(IS_STRING_EX == 0x106 && IS_ARRAY_EX == 0x307 && IS_OBJECT_EX == 0x308, "unexpected type flags");
/* PHP 8.5 marks references as collectable too. So we tell one by its type code alone, treat it as collectable on
 * every PHP, and leave making and releasing one to PHP. */
_Static_assert(IS_REFERENCE_EX == (PHP_VERSION_ID >= 80500 ? 0x30a : 0x10a), "unexpected reference flags");

_Static_assert(ZEND_USER_FUNCTION == 2 && ZEND_USER_CLASS == 2 && MODULE_PERSISTENT == 1, "unexpected kinds");
_Static_assert(ZEND_ACC_INTERFACE == 1 && ZEND_ACC_TRAIT == 1 << 1 && ZEND_ACC_FINAL == 1 << 5
	&& ZEND_ACC_NOT_SERIALIZABLE == 1 << 29 && ZEND_ACC_ENUM == 1 << 28, "unexpected class flags");
_Static_assert(ZEND_ACC_PUBLIC == 1 && ZEND_ACC_PROTECTED == 1 << 1 && ZEND_ACC_PRIVATE == 1 << 2
	&& ZEND_ACC_STATIC == 1 << 4 && ZEND_ACC_ABSTRACT == 1 << 6 && ZEND_ACC_READONLY == 1 << 7,
	"unexpected member flags");
_Static_assert(ZEND_ACC_RETURN_REFERENCE == 1 << 12 && IS_OBJ_WEAKLY_REFERENCED == 1 << 7, "unexpected flags");
_Static_assert(ZEND_CALL_HAS_EXTRA_NAMED_PARAMS == 1 << 27, "unexpected call flags");
_Static_assert(MAY_BE_CALLABLE == 1 << 12 && MAY_BE_VOID == 1 << 14 && MAY_BE_STATIC == 1 << 15,
	"unexpected type masks");
_Static_assert(BP_VAR_R == 0 && BP_VAR_W == 1 && BP_VAR_IS == 3 && BP_VAR_UNSET == 5
	&& ZEND_PROP_PURPOSE_VAR_EXPORT == 3, "unexpected modes");
_Static_assert(ZEND_PROPERTY_ISSET == 0 && ZEND_PROPERTY_NOT_EMPTY == 1 && E_WARNING == 2, "unexpected modes");

/* The operands of opcodes. The opcodes themselves keep their numbers from one PHP to the next. */
_Static_assert(IS_CONST == 1 && IS_TMP_VAR == 2 && IS_VAR == 4 && IS_CV == 8 && !ZEND_USE_ABS_CONST_ADDR
	&& !ZEND_USE_ABS_JMP_ADDR, "unexpected operands");
_Static_assert(ZEND_ISEMPTY == 1 && ZEND_BIND_REF == 1 && (ZEND_BIND_IMPLICIT | ZEND_BIND_EXPLICIT) == 6
	&& ZEND_ARRAY_ELEMENT_REF == 1 && ZEND_SHORT_CIRCUITING_CHAIN_ISSET == 1 && ZEND_SHORT_CIRCUITING_CHAIN_EMPTY == 2,
	"unexpected opcode flags");
_Static_assert(ZEND_FETCH_CLASS_SELF == 1 && ZEND_FETCH_CLASS_PARENT == 2 && ZEND_FETCH_CLASS_STATIC == 3
	&& ZEND_FETCH_CLASS_MASK == 15, "unexpected class operands");
#if PHP_VERSION_ID >= 80400
_Static_assert(ZEND_JMP_FL_MISS == 1 && ZEND_JMP_FL_HIT == 2, "unexpected frameless states");
#endif

/* The functions that ffi.rs declares by hand. The call is checked by the compiler, and never made. */
#define RETURNS(type, call) _Static_assert(sizeof(call) == sizeof(type), "unexpected result of " #call)
#define RETURNS_NOTHING(call) RETURNS(int, (call, 0))

extern zval *some_value;
extern HashTable *some_table;
extern zend_string *some_string;
extern zend_object *some_object;
extern zend_class_entry *some_class;

RETURNS_NOTHING(zval_ptr_dtor(some_value));
RETURNS_NOTHING(zend_declare_class_constant_long(some_class, "", 1, 1));
RETURNS_NOTHING(zend_iterator_init((zend_object_iterator *) 0));
RETURNS_NOTHING(zend_unexpected_extra_named_error());
RETURNS_NOTHING(zend_weakrefs_notify(some_object));
RETURNS_NOTHING(zend_execute_ex((zend_execute_data *) 0));
RETURNS(int, gc_collect_cycles());
RETURNS(int, zend_compare(some_value, some_value));
RETURNS(int, zend_hash_index_del(some_table, 1));
RETURNS(int, zend_hash_del(some_table, some_string));
RETURNS(int, zend_register_functions(some_class, (zend_function_entry *) 0, some_table, 1));
RETURNS(zend_long, php_mt_rand_range(1, 1));
RETURNS(zend_get_gc_buffer, *zend_get_gc_buffer_create());
RETURNS(zend_class_entry, *zend_lookup_class(some_string));
RETURNS(HashTable, *zend_std_get_properties_for(some_object, 1));
RETURNS(zval, *zend_hash_index_find(some_table, 1));
RETURNS(zval, *zend_hash_find(some_table, some_string));
RETURNS(zval, *zend_hash_find_known_hash(some_table, some_string));
RETURNS(zval, *zend_hash_str_find(some_table, "", 1));
RETURNS(zval, *zend_hash_index_lookup(some_table, 1));
RETURNS(zval, *zend_hash_lookup(some_table, some_string));
RETURNS(zval, *zend_hash_next_index_insert(some_table, some_value));
RETURNS(zval, *zend_hash_add_new(some_table, some_string, some_value));
RETURNS(zval, *zend_hash_index_add_new(some_table, 1, some_value));
