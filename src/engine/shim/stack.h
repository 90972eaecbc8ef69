/* Measuring the native stack. */

#include "php.h"

/* Throws, and gives false, if little is left. */
bool ds_check_stack(void);
