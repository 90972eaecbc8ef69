/* Huge pages for large blocks. Touching fresh memory 4 kB at a time costs many times more than filling it. */

#include "memory.h"

#ifdef __linux__
#include <fcntl.h>
#include <sys/mman.h>
#include <unistd.h>

#ifndef MADV_COLLAPSE
#define MADV_COLLAPSE 25 /* Linux 6.1. Older kernels refuse it, which does no harm. */
#endif

static bool system_allows_huge_pages, system_waits_for_huge_pages;

/* The file lists a setting's choices, with the present one in brackets. */
static bool allows(const char *path)
{
	char setting[128] = "";
	int file = open(path, O_RDONLY | O_CLOEXEC);
	if (file < 0) {
		return false;
	}
	bool is_read = read(file, setting, sizeof(setting) - 1) > 0;
	close(file);
	return is_read && !strstr(setting, "[never]") && !strstr(setting, "[defer]");
}

/* MADV_COLLAPSE would override an administrator who has turned them off, or who wants no waiting for one. */
void ds_detect_huge_pages(void)
{
	system_allows_huge_pages = allows("/sys/kernel/mm/transparent_hugepage/enabled");
	system_waits_for_huge_pages = allows("/sys/kernel/mm/transparent_hugepage/defrag");
}

/* mincore() would know, but sandboxes such as systemd's kill a process that calls it. */
static bool looks_untouched(const char *block, size_t size)
{
	const volatile uint64_t *last = (const uint64_t *) block + size / sizeof(uint64_t) - 1;
	return !(last[0] | last[-1] | last[-2]);
}

static bool uses_huge_pages(void) { return system_allows_huge_pages && is_zend_mm(); }

/* PHP's chunks are the size of a huge page, and memory_limit counts each whole. The kernel copies what one holds
 * already, so that must not dwarf what is about to be written from `start` on. */
static void collapse_chunk(char *start, size_t size)
{
	size_t offset = (uintptr_t) start % ZEND_MM_CHUNK_SIZE;
	bool is_near_start = offset <= 2 * size && offset + size <= ZEND_MM_CHUNK_SIZE;
	if (system_waits_for_huge_pages && is_near_start && looks_untouched(start, size)) {
		madvise(start - offset, ZEND_MM_CHUNK_SIZE, MADV_COLLAPSE);
	}
}

void ds_ask_for_huge_pages(void *block, size_t size)
{
	if (!uses_huge_pages()) {
		return;
	}
	/* PHP maps a larger block afresh, at a multiple of the size of a huge page. */
	if (size > ZEND_MM_MAX_LARGE_SIZE) {
		madvise(block, size, MADV_HUGEPAGE);
	} else {
		collapse_chunk(block, size);
	}
}

static bool is_unmapped(char *start, size_t size)
{
	void *probe = mmap(start, size, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
	if (probe != MAP_FAILED) {
		munmap(probe, size);
	}
	return probe == start;
}

/* Growing in place saves a copy, and lets more fit under memory_limit. In a chunk it is a guess: what doubles
 * is a table or a heap, whose other part has usually been allocated right behind it. */
bool ds_had_better_move(void *block, size_t old_size, size_t size)
{
	if (!uses_huge_pages()) {
		return false;
	}
	if (old_size > ZEND_MM_MAX_LARGE_SIZE) {
		return !is_unmapped((char *) block + ZEND_MM_ALIGNED_SIZE_EX(old_size, (size_t) getpagesize()), size - old_size);
	}
	return size >= 2 * old_size || (uintptr_t) block % ZEND_MM_CHUNK_SIZE + size > ZEND_MM_CHUNK_SIZE;
}

/* Small blocks fill a new chunk from its start. */
void ds_expect_small_blocks_after(void *block)
{
	if (uses_huge_pages()) {
		collapse_chunk(block, DS_LARGE_BLOCK / 4);
	}
}
#else
void ds_detect_huge_pages(void) {}
void ds_ask_for_huge_pages(void *block, size_t size) {}
bool ds_had_better_move(void *block, size_t old_size, size_t size) { return false; }
void ds_expect_small_blocks_after(void *block) {}
#endif
