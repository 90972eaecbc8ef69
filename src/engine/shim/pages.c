/* Huge pages for large blocks. Touching fresh memory 4 kB at a time costs many times more than filling it. */

#include "memory.h"
#include "settings.h"

#ifdef __linux__
#include <fcntl.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#ifndef MADV_COLLAPSE
#define MADV_COLLAPSE 25 /* Linux 6.1. Older kernels refuse it, which does no harm. */
#endif

static bool system_allows_huge_pages, system_waits_for_huge_pages;

/* Whether the choice in brackets, among those that the file lists, is the given one. */
static bool is_chosen(const char *setting, const char *choice) { return strstr(setting, choice); }

#define SETTING_SIZE 128
#define SETTINGS "/sys/kernel/mm/transparent_hugepage/"

static bool read_setting(const char *path, char setting[SETTING_SIZE])
{
	int file = open(path, O_RDONLY | O_CLOEXEC);
	if (file < 0) {
		return false;
	}
	ssize_t length = read(file, setting, SETTING_SIZE - 1);
	close(file);
	setting[MAX(length, 0)] = '\0';
	return length > 0;
}

/* MADV_COLLAPSE would override an administrator who has turned them off, or who wants no waiting for one. */
void ds_detect_huge_pages(void)
{
	char setting[SETTING_SIZE];
	if (!ds_wants_huge_pages) {
		return;
	}
	/* Since Linux 6.8 each size has a setting of its own, which may defer to the general one. */
	bool has_own = read_setting(SETTINGS "hugepages-2048kB/enabled", setting) && !is_chosen(setting, "[inherit]");
	system_allows_huge_pages = (has_own || read_setting(SETTINGS "enabled", setting)) && !is_chosen(setting, "[never]");
	system_waits_for_huge_pages = read_setting(SETTINGS "defrag", setting) && !is_chosen(setting, "[never]")
		&& !is_chosen(setting, "[defer]");
}

static long page_faults(void)
{
	struct rusage usage;
	return getrusage(RUSAGE_THREAD, &usage) == 0 ? usage.ru_minflt : 0;
}

/* Reading a page faults only the first time, and never inside a huge one. So the kernel, which drains lists on every
 * CPU for each request, is asked once. mincore() would know too, but sandboxes such as systemd's kill its caller. */
static bool is_untouched(const char *block, size_t size)
{
	long before = page_faults();
	return ((const volatile char *) block)[size - 1] == 0 && page_faults() > before;
}

static bool uses_huge_pages(void) { return system_allows_huge_pages && is_zend_mm(); }

/* PHP's chunks are the size of a huge page, and memory_limit counts each whole. The kernel copies what one holds
 * already, so that must not dwarf what is about to be written from `start` on. */
static void collapse_chunk(char *start, size_t size)
{
	size_t offset = (uintptr_t) start % ZEND_MM_CHUNK_SIZE;
	bool is_near_start = offset <= 2 * size && offset + size <= ZEND_MM_CHUNK_SIZE;
	if (system_waits_for_huge_pages && is_near_start && is_untouched(start, size)) {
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
