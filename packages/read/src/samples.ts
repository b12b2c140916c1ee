// A comment in each convention that uses most of its syntax, for the tests and the fuzz test to share.

export function starred(text: string): string {
  return `/**\n${text.replace(/^/gm, ' * ').replace(/ +$/gm, '')}\n */`;
}

export const SAMPLES = {
  'kernel-doc': starred(`ring_push() - Append one item,
\tand wake a reader.
@r: the &struct ring to fill
@context:\tpassed on to
\t\tring_pop()
@...: the values, ended by %NULL

Wakes a reader if @r was empty::

    if (@empty)
        wake(&r);

===== =======
Flag  Meaning
===== =======
%WAIT blocks
===== =======

Context: May sleep.
Return:
* %0 - stored
* %-ENOSPC - full

Note: Never call it twice.`),

  doctext: `/*@C
   RingPush - Appends one item
      to a \`Ring\`

   Collective

   Input Parameters:
+  r    - the ring
.  x, y - the two halves, which
          may be equal
-  wait - block when full

   Output Parameter:
.  n - the new size

   Level: beginner

   Notes:
   Typical use\\:
.vb
   RingPush(r,  1);
.ve
$  kept   apart
.Eb
.i first
.i second
.Ee
.Bqs
   Quoted.
.n Broken.
.Bqe

.keywords: ring, push
.seealso: \`RingPop()\`, RingSize()
          Ring
@*/`,

  dotted: `/*
** .FUNCTION\tmix_paint()
** .PURPOSE
**\t\tBlends two tins into
**\t\ta *third*.
**
**\t\tStir well.
** .PARAMETERS
**\t\ta, first tin, if any
**\t\tb, second tin,
**\t\t   a larger one
** .RETURN\tOK or ERROR
** .SIDE_EFFECTS
**\t\tEmpties both.
*/`,

  doxygen: starred(`@brief Opens a #ring_t.

- one \`item\`
- <b>two</b>

@param[in] size how many
@code
ring_open(4);
@endcode
@return the ring
@see ring_close()`),

  src2man: `/** 3
 * ring_pop - take the oldest item
 * Waits while the ring is empty.
 * RETURN VALUE
 * The item.
 */`,

  plain: `/*
 * Scales a picture.
 *
 * Parameters:
 *   src - the picture
 *   w, h: the new size, which
 *     may be zero
 *   date (out) - when it was done
 * Returns: a copy
 * Note: slow
 *
 * Author: the imaging team
 * Reviewed: never
 */`,
};
