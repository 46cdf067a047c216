/* How far a result moves with one cause of doubt, such as a sensor's uncertainty. The cause is moved a little
 * to each side, and the result is worked out again.
 *
 * The physics has seams of two kinds, and a plain difference is wrong at both:
 * - At a jump, as from water to ice, a difference across it is no slope. The other side counts.
 * - At a bend, as where saturation stops a humidity from rising, the steeper side counts. */
#ifndef CORE_NUMERIC_PROBE_H
#define CORE_NUMERIC_PROBE_H

/* Where the cause is tried. The last two are asked for only at a seam. */
typedef enum { PROBE_BELOW, PROBE_ABOVE, PROBE_JUST_BELOW, PROBE_JUST_ABOVE, PROBE_POINTS } probe_point;

/* How far the cause is moved there, with its sign, as a share of its size. */
double probe_share(probe_point point);

/* The result with the cause moved to this point; NaN where there is none. A caller with many results can keep
 * one calculation for each point. */
typedef double (*probed_result)(probe_point point, void *context);

/* The result's change, with its sign, for the whole size of the cause, to first order. `here` is the result as
 * it stands. NaN where neither side has a result. */
double probe_shift(probed_result result_at, void *context, double here);

#endif
