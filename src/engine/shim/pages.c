/* Huge pages for large blocks. Touching fresh memory 4 kB at a time costs many times more than filling it. */

#include "memory.h"

#ifdef __linux__
#include <fcntl.h>
#include <sys/mman.h>

#ifndef MADV_COLLAPSE
#define MADV_COLLAPSE 25 /* Linux 6.1. Older kernels refuse it, which does no harm. */
#endif

static bool system_allows_huge_pages;

/* MADV_COLLAPSE would override an administrator who has turned them off. */
void ds_detect_huge_pages(void)
{
	char setting[64] = "";
	int file = open("/sys/kernel/mm/transparent_hugepage/enabled", O_RDONLY | O_CLOEXEC);
	if (file >= 0) {
		system_allows_huge_pages = read(file, setting, sizeof(setting) - 1) > 0 && !strstr(setting, "[never]");
		close(file);
	}
}

/* mincore() would know, but sandboxes such as systemd's kill a process that calls it. */
static bool looks_untouched(const char *block, size_t size)
{
	const volatile uint64_t *last = (const uint64_t *) block + size / sizeof(uint64_t) - 1;
	return !(last[0] | last[-1] | last[-2]);
}

/* The block lies in one of PHP's chunks, each the size of a huge page and counted whole by memory_limit.
 * The kernel copies what the chunk holds already, so that must not dwarf the block. */
static bool collapse_chunk(char *block, size_t size)
{
	size_t offset = (uintptr_t) block % ZEND_MM_CHUNK_SIZE;
	return offset <= 2 * size && looks_untouched(block, size)
		&& madvise(block - offset, ZEND_MM_CHUNK_SIZE, MADV_COLLAPSE) == 0;
}

bool ds_ask_for_huge_pages(void *block, size_t size)
{
	if (!system_allows_huge_pages || !is_zend_mm()) {
		return false;
	}
	/* PHP maps a larger block afresh, at a multiple of the size of a huge page. */
	return size > ZEND_MM_MAX_LARGE_SIZE ? madvise(block, size, MADV_HUGEPAGE) == 0 : collapse_chunk(block, size);
}
#else
void ds_detect_huge_pages(void) {}
bool ds_ask_for_huge_pages(void *block, size_t size) { return false; }
#endif
