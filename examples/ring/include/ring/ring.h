/**
 * @mainpage Introduction
 *
 * Ring passes items of a fixed size from one thread to another, without locks and without allocating
 * after start-up. It suits audio samples, sensor readings and log records.
 *
 * @section first_ring A first ring
 *
 * 1. Create the ring with ring_open().
 * 2. Call ring_push() in the thread that writes, and ring_pop() in the thread that reads.
 * 3. When both have finished, free it with ring_close().
 *
 * @code
 * ring_options options = { .slots = 256, .item_size = sizeof(float) };
 * ring *samples;
 *
 * if (ring_open(&samples, &options) == RING_OK) {
 *     float level = 0.5f;
 *     ring_push(samples, &level);
 *     ring_close(samples);
 * }
 * @endcode
 *
 * @section threads Threads
 *
 * One thread may write while one other reads. More than that need a lock of your own.
 *
 * | Thread | May call                    |
 * | ------ | --------------------------- |
 * | Writer | ring_push()                 |
 * | Reader | ring_pop(), ring_drain()    |
 * | Any    | ring_count()                |
 */

/**
 * @file
 * Creating a ring, and moving items through it.
 */
#ifndef RING_RING_H
#define RING_RING_H

#include <stddef.h>

#include "ring/common.h"

RING_BEGIN_DECLS

/** The most slots that a ring can have. */
#define RING_MAX_SLOTS 65536

/** Makes ring_pop() wait for as long as it takes. */
#define RING_FOREVER (-1)

/**
 * A queue of items with a fixed capacity.
 *
 * Its layout is private. Get one from ring_open().
 */
typedef struct ring ring;

/** What ring_push() does when every slot is taken. */
typedef enum {
    RING_REFUSE,      /**< Fail with #RING_EFULL, and keep the old items. */
    RING_DROP_OLDEST, /**< Make room by discarding the oldest item. */
    RING_WAIT         /**< Sleep until the reader frees a slot. */
} ring_overflow;

/** The shape of a new ring. A field that is left zero takes its default. */
typedef struct {
    /** How many items fit, up to #RING_MAX_SLOTS. The default is 64. */
    size_t slots;
    /** The size of one item in bytes. The default is the size of a pointer. */
    size_t item_size;
    /** What happens when the ring is full. */
    ring_overflow overflow;
} ring_options;

/**
 * Receives one item from ring_drain().
 *
 * @param item    the item, valid until this function returns
 * @param context the pointer that was given to ring_drain()
 * @return zero to go on, or any other value to stop
 */
typedef int (*ring_visitor)(const void *item, void *context);

/**
 * Creates an empty ring.
 *
 * All the memory that the ring will need is taken here, in one block. The number of slots is rounded
 * up to a power of two.
 *
 * @param[out] out     receives the ring, or `NULL` on failure
 * @param[in]  options its shape, or `NULL` for the defaults
 * @retval RING_OK     the ring is ready
 * @retval RING_EINVAL there are more slots than #RING_MAX_SLOTS
 * @retval RING_ENOMEM there is not enough memory
 * @see ring_close()
 */
RING_API(ring_status) ring_open(ring **out, const ring_options *options);

/**
 * Frees a ring, and discards the items that are still in it.
 *
 * @warning No other thread may be using the ring, or waiting on it.
 *
 * @param r the ring; `NULL` is ignored
 */
RING_API(void) ring_close(ring *r);

/**
 * Copies an item into the next free slot.
 *
 * When there is none, the ring's #ring_overflow rule decides what happens.
 *
 * @param r    the ring
 * @param item the bytes to copy, as many as ring_options::item_size
 * @return #RING_OK, or #RING_EFULL if the item was refused
 * @note This function makes no system call unless it has to wait, so an audio callback may use it.
 * @see ring_pop()
 */
RING_API(ring_status) ring_push(ring *r, const void *item);

/**
 * Takes the oldest item out of a ring.
 *
 * @code
 * float level;
 * while (ring_pop(samples, &level, 100) == RING_OK)
 *     draw_meter(level);
 * @endcode
 *
 * @param[in]  r          the ring
 * @param[out] item       where to copy the item
 * @param[in]  timeout_ms how long to wait for one: zero, a number of milliseconds, or #RING_FOREVER
 * @retval RING_OK        an item was copied
 * @retval RING_EEMPTY    there was none, and @p timeout_ms is zero
 * @retval RING_ETIMEDOUT none came in time
 * @see ring_push(), ring_drain()
 */
RING_API(ring_status) ring_pop(ring *r, void *item, int timeout_ms);

/**
 * Hands each waiting item to a function, without copying it.
 *
 * Items that arrive during the call are left for the next one.
 *
 * @param r       the ring
 * @param visit   called once for each item, oldest first
 * @param context passed on to @p visit
 * @return how many items were taken
 * @since 1.1
 */
RING_API(size_t) ring_drain(ring *r, ring_visitor visit, void *context);

/**
 * Counts the waiting items.
 *
 * While other threads run, the count may be out of date by the time it is returned.
 *
 * @param r the ring
 * @return a number from zero to the ring's capacity
 */
RING_API(size_t) ring_count(const ring *r);

/**
 * Tells whether a ring has no items.
 *
 * @deprecated Compare ring_count() with zero.
 *
 * @param r the ring
 * @return nonzero if it is empty
 */
RING_API(int) ring_is_empty(const ring *r);

RING_END_DECLS

#endif
