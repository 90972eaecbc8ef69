/* PHP's request allocator. */

#include "memory.h"
#include "zend_exceptions.h"

#ifdef ZEND_HAS_OOM
static ZEND_COLD ZEND_NORETURN void out_of_memory(void)
{
	zend_handle_delayed_oom();
	/* Left in place, the exception that stands for the error would skip shutdown functions. */
	zend_clear_exception();
	zend_bailout();
}

static zend_always_inline void *checked(void *block)
{
	if (UNEXPECTED(!block || EG(delayed_oom).state == ZEND_OOM_STATE_PENDING)) {
		out_of_memory();
	}
	return block;
}

#define allocate(size) checked(femalloc(size, true))

/* A block that has moved must reach its owner, so only failure is checked. */
static zend_always_inline void *reallocate(void *block, size_t size)
{
	block = ferealloc(block, size, true);
	return block ? block : checked(NULL);
}

void ds_expect_allocation(size_t size)
{
	if (UNEXPECTED(size >= ZEND_MM_CHUNK_SIZE / 4)) {
		efree(allocate(size));
	} else if (UNEXPECTED(EG(delayed_oom).state == ZEND_OOM_STATE_PENDING)) {
		out_of_memory();
	}
}
#else
#define allocate emalloc
#define reallocate erealloc
#endif

void *ds_allocate(size_t size)
{
	void *block = allocate(size);
	if (UNEXPECTED(size >= DS_LARGE_BLOCK)) {
		ds_ask_for_huge_pages(block, size);
	}
	return block;
}

void *ds_allocate_object(size_t size, zend_class_entry *class)
{
	return allocate(size + zend_object_properties_size(class));
}

void *ds_reallocate(void *block, size_t old_size, size_t size)
{
	bool is_large = UNEXPECTED(size >= DS_LARGE_BLOCK) && size > old_size;
	if (is_large && ds_had_better_move(block, old_size, size)) {
		void *moved = memcpy(ds_allocate(size), block, old_size);
		efree(block);
		return moved;
	}
	block = reallocate(block, size);
	if (is_large) {
		ds_ask_for_huge_pages(block, size);
	}
	return block;
}

void ds_free(void *block) { efree(block); }
