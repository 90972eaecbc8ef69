/* Measuring the native stack, so that recursion ends in an error. */

#include "stack.h"

#include "zend_fibers.h"

#include <pthread.h>
#include <sys/resource.h>
#ifdef __linux__
#include <sys/auxv.h>
#include <sys/syscall.h>
#endif

/* What is kept free for throwing the error, and for whatever runs between two checks. */
#define STACK_MARGIN (192 * 1024)
#define STACK_MAXIMUM (64 * 1024 * 1024)

typedef struct {
	char *end;
	size_t size;
} stack_extent;

ZEND_TLS stack_extent thread_stack;

#ifdef __linux__
/* For the main thread, musl reports only the part that is mapped so far. */
static bool library_knows_stack(void)
{
#ifdef __GLIBC__
	return true;
#else
	return syscall(SYS_gettid) != getpid();
#endif
}

/* The kernel puts the program's name at the very top of the main stack. Asking glibc would make it parse /proc. */
static char *top_of_main_stack(const char *frame, size_t limit)
{
	const char *name = (const char *) getauxval(AT_EXECFN);
	uintptr_t page = getpagesize(), top = name ? ((uintptr_t) name + strlen(name) + page) & ~(page - 1) : 0;
	bool is_ours = syscall(SYS_gettid) == getpid() && top - (uintptr_t) frame < limit / 16;
	return is_ours ? (char *) top : NULL;
}
#endif

void ds_find_thread_stack(void)
{
	if (thread_stack.end) {
		return;
	}
	char *top = __builtin_frame_address(0);
	struct rlimit limit;
	size_t size = getrlimit(RLIMIT_STACK, &limit) == 0 ? MIN(limit.rlim_cur, STACK_MAXIMUM) : STACK_MAXIMUM;
	/* Arguments and the environment lie above us, and count towards the limit. */
	size -= size / 16;
#if defined(__APPLE__)
	top = pthread_get_stackaddr_np(pthread_self());
	size = pthread_get_stacksize_np(pthread_self());
#elif defined(__linux__)
	pthread_attr_t attributes;
	char *main_top = top_of_main_stack(top, size);
	if (main_top) {
		top = main_top;
	} else if (library_knows_stack() && pthread_getattr_np(pthread_self(), &attributes) == 0) {
		void *end;
		if (pthread_attr_getstack(&attributes, &end, &size) == 0) {
			top = (char *) end + size;
		}
		pthread_attr_destroy(&attributes);
	}
#endif
	thread_stack.size = MIN(size, STACK_MAXIMUM);
	thread_stack.end = top - thread_stack.size;
}

static zend_always_inline stack_extent extent_of(zend_fiber_stack *stack)
{
#if PHP_VERSION_ID >= 80300
	char *end = zend_fiber_stack_limit(stack);
	return (stack_extent) {end, (char *) zend_fiber_stack_base(stack) - end};
#else
	/* The structure is private, and starts with these two fields. */
	return *(stack_extent *) stack;
#endif
}

/* On a stack that is neither the thread's nor a Fiber's, this is never true. */
static zend_always_inline bool stack_is_low(void)
{
	const zend_fiber_context *context = EG(current_fiber_context);
	stack_extent stack = context && context->stack ? extent_of(context->stack) : thread_stack;
	uintptr_t left = (uintptr_t) __builtin_frame_address(0) - (uintptr_t) stack.end;
	return UNEXPECTED(left < STACK_MARGIN) && left < stack.size / 3;
}

static ZEND_COLD bool refuse_depth(void)
{
	if (!EG(exception)) {
		zend_throw_error(NULL, "Nesting level too deep - recursive dependency?");
	}
	return false;
}

bool ds_stack_is_low(void) { return stack_is_low(); }
bool ds_check_stack(void) { return !stack_is_low() || refuse_depth(); }
void *ds_current_fiber(void) { return EG(current_fiber_context); }
