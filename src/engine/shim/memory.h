/* Stopping at memory_limit.
 *
 * Older PHPs raise the fatal error inside the allocation. Newer ones put it off until they next run
 * PHP code, and kill a process that doubles the limit first, as a native loop easily could. There
 * we raise it ourselves, at the same points. */

#include "php.h"

/* Precedes an allocation of about this size that PHP will make for us. */
#ifdef ZEND_HAS_OOM
void ds_expect_allocation(size_t size);
#else
#define ds_expect_allocation(size) ((void) 0)
#endif

void *ds_allocate(size_t size);

/* Below this, a block has too few pages to repay a huge one. */
#define DS_LARGE_BLOCK (256 * 1024)

/* For a block that was just allocated. */
void ds_ask_for_huge_pages(void *block, size_t size);

/* Whether PHP would copy a growing block, and so touch its new place before we could ask for huge pages. */
bool ds_had_better_move(void *block, size_t old_size, size_t size);
