/* The ini settings. */

#include "php.h"

/* config.m4 warns about a later PHP. */
#define DS_NEWEST_TESTED_PHP 80699

/* Whether we may rely on the VM's private layout: build its frames, and read its opcodes. */
extern bool ds_uses_vm_shortcuts;
extern bool ds_wants_huge_pages;
extern ZEND_EXT_TLS bool ds_wants_native_callbacks;
