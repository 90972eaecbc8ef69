/* The ini settings. */

#include "settings.h"

#include "php_ini.h"

bool ds_uses_vm_shortcuts, ds_wants_huge_pages;
ZEND_EXT_TLS bool ds_wants_native_callbacks = true;

/* Only for settings that are fixed at startup, and so alike in all threads. */
static ZEND_INI_MH(set_for_process)
{
	*(bool *) mh_arg1 = zend_ini_parse_bool(new_value);
	return SUCCESS;
}

static ZEND_INI_MH(set_native_callbacks)
{
	ds_wants_native_callbacks = zend_ini_parse_bool(new_value);
	return SUCCESS;
}

#if PHP_VERSION_ID <= DS_NEWEST_TESTED_PHP
#define IF_TESTED "1"
#else
#define IF_TESTED "0"
#endif

ZEND_INI_BEGIN()
	ZEND_INI_ENTRY1_EX("ds.huge_pages", "1", ZEND_INI_SYSTEM, set_for_process, &ds_wants_huge_pages,
		zend_ini_boolean_displayer_cb)
	ZEND_INI_ENTRY_EX("ds.native_callbacks", "1", ZEND_INI_ALL, set_native_callbacks, zend_ini_boolean_displayer_cb)
	ZEND_INI_ENTRY1_EX("ds.vm_shortcuts", IF_TESTED, ZEND_INI_SYSTEM, set_for_process, &ds_uses_vm_shortcuts,
		zend_ini_boolean_displayer_cb)
ZEND_INI_END()

void ds_register_settings(int type, int module_number) { REGISTER_INI_ENTRIES(); }
void ds_unregister_settings(int type, int module_number) { UNREGISTER_INI_ENTRIES(); }
void ds_print_settings(zend_module_entry *zend_module) { DISPLAY_INI_ENTRIES(); }
