/**
 * @file
 * Status codes and version numbers that the whole library shares.
 */
#ifndef RING_COMMON_H
#define RING_COMMON_H

/** @cond */
#if defined(_WIN32)
#define RING_API(type) __declspec(dllexport) type __cdecl
#else
#define RING_API(type) __attribute__((visibility("default"))) type
#endif

#ifdef __cplusplus
#define RING_BEGIN_DECLS extern "C" {
#define RING_END_DECLS }
#else
#define RING_BEGIN_DECLS
#define RING_END_DECLS
#endif
/** @endcond */

RING_BEGIN_DECLS

/**
 * Packs a release's numbers into one value that can be compared.
 *
 * @param major raised when programs must be changed
 * @param minor raised when functions are added
 */
#define RING_MAKE_VERSION(major, minor) ((major) * 100 + (minor))

/** The release that these headers belong to. */
#define RING_VERSION RING_MAKE_VERSION(1, 2)

/**
 * How a call ended.
 *
 * Failures are negative, so `status < 0` tests for all of them.
 */
typedef enum {
    RING_OK = 0,         /**< The call did what was asked. */
    RING_EFULL = -1,     /**< No slot is free. */
    RING_EEMPTY = -2,    /**< No item is waiting. */
    RING_ENOMEM = -3,    /**< The allocator had no memory. */
    RING_EINVAL = -4,    /**< An argument is out of range. */
    RING_ETIMEDOUT = -5  /**< The time ran out first. */
} ring_status;

/**
 * Describes a status in a few words of English.
 *
 * @param status what a function of this library returned
 * @return a static string, never `NULL`
 */
RING_API(const char *) ring_strerror(ring_status status);

/**
 * Gives the release of the library that the program is running with.
 *
 * With a shared library this can be later than #RING_VERSION.
 *
 * @return a value made by RING_MAKE_VERSION()
 */
RING_API(int) ring_version(void);

RING_END_DECLS

#endif
