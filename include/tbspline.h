/*
 * tbspline: normalized trigonometric, hyperbolic and polynomial B-splines.
 * Generated from crates/tbspline-ffi by scripts/generate. Do not edit.
 *
 * These conventions hold for every function.
 *
 * - Arguments go handle, inputs, outputs. A function that can fail returns a tbs_status, and
 *   tbs_last_error() then gives a sentence with the argument, index and value. Besides the statuses
 *   that it lists, any may return TBS_ERR_NULL, TBS_ERR_ARGUMENT, TBS_ERR_NOT_FINITE, TBS_ERR_BUFFER,
 *   TBS_ERR_OVERFLOW, TBS_ERR_LIMIT or TBS_ERR_MEMORY.
 * - On failure an output handle is NULL, output arrays are unspecified, and nothing else changes.
 *   Nothing aborts, nothing is printed, and there is no global setting.
 * - Handles are immutable: any number of threads may share one. An edit returns a new handle, which
 *   owns all it needs. Free each handle once; freeing NULL does nothing.
 * - The caller owns every array. An output array comes with its length in elements, and a short one
 *   is refused. NULL is fine for an empty array. An output must not overlap another argument.
 * - Paths and other strings are UTF-8, on Windows too. On Unix a path may be any bytes.
 * - A call raises no floating-point trap, even where the caller has enabled them. It leaves the
 *   floating-point mode, and the invalid, divide-by-zero and overflow flags, as they were.
 * - Indices start at 0. Points are interleaved (x0 y0 z0 x1 ...). On surfaces and grids u runs fastest.
 * - order is the degree plus 1. frequency is w > 0: pieces of order 2n + 1 lie in the span of 1,
 *   cos(kwx) and sin(kwx) for k <= n (or cosh, sinh). The polynomial family ignores it.
 * - count + order knots t give count functions on the domain [t[order - 1], t[count]], which includes
 *   both ends. A span is the interval between two neighbouring knots. At an inner knot, values are
 *   those from the right. A parameter up to 4 ulps outside the domain counts as its end.
 * - Knots are clamped if the first and the last repeat order times, so that a curve starts and ends at
 *   a control point. A periodic basis repeats itself, and its seam is where one period meets the next.
 *   A curve is closed if its ends meet, and open if they do not, on either kind of basis.
 * - Limits: order 127, derivative 32, dimension 1024, 10^8 knots or control points.
 */

#ifndef TBSPLINE_H
#define TBSPLINE_H

#include <stddef.h>
#include <stdint.h>

/**
 * A list of doubles whose length the caller could not know in advance.
 */
typedef struct tbs_array tbs_array;

/**
 * The normalized B-splines of one family, frequency and order on one knot vector.
 */
typedef struct tbs_basis tbs_basis;

/**
 * A basis with one control point for each function.
 */
typedef struct tbs_curve tbs_curve;

/**
 * Triangles that share their vertices.
 */
typedef struct tbs_mesh tbs_mesh;

/**
 * A clamped NURBS curve with positive weights.
 */
typedef struct tbs_nurbs_curve tbs_nurbs_curve;

/**
 * A clamped NURBS surface with positive weights.
 */
typedef struct tbs_nurbs_surface tbs_nurbs_surface;

/**
 * Two bases, with one control point for each pair of their functions.
 */
typedef struct tbs_surface tbs_surface;

/**
 * TBS_OK, or why a call failed. Later releases may add codes at the end.
 */
typedef int32_t tbs_status;

/**
 * The space that the pieces of a spline lie in.
 */
typedef int32_t tbs_family;

/**
 * 0, or a sum of TBS_EVAL_ flags.
 */
typedef int32_t tbs_eval_flags;

/**
 * The part that rides on a cam. Below, t is the cam's angle in radians, r is the base radius plus the lift,
 * and r' is the derivative of r with respect to t.
 */
typedef int32_t tbs_follower;

/**
 * The way a cam turns, seen with the first axis to the right and the second up.
 */
typedef int32_t tbs_cam_rotation;

/**
 * A quantity by which a cam is judged. Each is a maximum or a minimum over the whole turn, and a minimum
 * keeps its sign.
 */
typedef int32_t tbs_cam_figure;

/**
 * How a follower gets from rest at one height to rest at another.
 */
typedef int32_t tbs_motion_law;

/**
 * How the step in the parameter depends on the distance between neighbouring points.
 */
typedef int32_t tbs_spacing;

/**
 * What a warning about a fit means. A warning is four numbers: this kind, the indices of two rows, and a
 * value. DWELL, STRAIGHT_BRIDGE and SMOOTH_BRIDGE come only with TBS_FIT_GAP_AUTOMATIC.
 */
typedef int32_t tbs_fit_warning_kind;

/**
 * How a fit crosses a gap, which is a step between two rows that is far longer than the other steps. A row
 * is one sample: its x and its values.
 */
typedef int32_t tbs_fit_gap;

/**
 * The length that a coordinate of 1 stands for in an exported file.
 */
typedef int32_t tbs_units;

/**
 * One of the two parameters of a surface.
 */
typedef int32_t tbs_direction;

/**
 * A formula for the weights of order 2n + 1. All but the default follow Speleers' paper.
 */
typedef int32_t tbs_weight_method;

/**
 * 1, cos(kwx) and sin(kwx) for k <= n, at odd order 2n + 1.
 */
#define TBS_TRIGONOMETRIC 1

/**
 * 1, cosh(kwx) and sinh(kwx) for k <= n, at odd order 2n + 1.
 */
#define TBS_HYPERBOLIC 2

/**
 * Polynomials, at any order.
 */
#define TBS_POLYNOMIAL 3

/**
 * At a knot, take the piece that ends there.
 */
#define TBS_EVAL_FROM_LEFT 1

/**
 * Continue the first and last piece outside the domain.
 */
#define TBS_EVAL_EXTRAPOLATE 2

/**
 * Success.
 */
#define TBS_OK 0

/**
 * A pointer that is needed is NULL.
 */
#define TBS_ERR_NULL 1

/**
 * An argument is out of range, does not fit the others, or overlaps an output.
 */
#define TBS_ERR_ARGUMENT 2

/**
 * The family or the operation does not allow this order.
 */
#define TBS_ERR_ORDER 3

/**
 * The knots are too few, out of order, repeated too often or too far apart.
 */
#define TBS_ERR_KNOTS 4

/**
 * A parameter lies outside the domain.
 */
#define TBS_ERR_DOMAIN 5

/**
 * An input is NaN or infinite.
 */
#define TBS_ERR_NOT_FINITE 6

/**
 * An output array is too short. The message gives the length needed.
 */
#define TBS_ERR_BUFFER 7

/**
 * The input does not determine a result.
 */
#define TBS_ERR_SINGULAR 8

/**
 * A result leaves the range of a double.
 */
#define TBS_ERR_OVERFLOW 9

/**
 * A size, or the work that it asks for, is past a documented limit.
 */
#define TBS_ERR_LIMIT 10

/**
 * Memory ran out.
 */
#define TBS_ERR_MEMORY 11

/**
 * A fault in this library. Please report it.
 */
#define TBS_ERR_INTERNAL 12

/**
 * The tolerance asked for could not be reached.
 */
#define TBS_ERR_TOLERANCE 13

/**
 * A cam profile or an offset curve would cut into itself. The message gives the angle or the parameter.
 */
#define TBS_ERR_UNDERCUT 14

/**
 * A file could not be read or written.
 */
#define TBS_ERR_IO 15

/**
 * A file's content is not what its format requires.
 */
#define TBS_ERR_FORMAT 16

/**
 * A roller. The profile lies one roller radius inside the path of the roller's centre. Only the functions
 * that take a roller_radius accept it.
 */
#define TBS_FOLLOWER_ROLLER 3

/**
 * The cam turns clockwise, so the follower goes anticlockwise around the profile. This is the rotation of
 * tbs_curve_cam and tbs_curve_cam_roller.
 */
#define TBS_CAM_ROTATION_CLOCKWISE 1

/**
 * The mirror image of a clockwise cam and its follower in the first axis.
 */
#define TBS_CAM_ROTATION_ANTICLOCKWISE 2

/**
 * The least lift.
 */
#define TBS_CAM_FIGURE_MIN_LIFT 1

/**
 * The greatest lift.
 */
#define TBS_CAM_FIGURE_MAX_LIFT 2

/**
 * The least velocity: that of the fastest fall.
 */
#define TBS_CAM_FIGURE_MIN_VELOCITY 3

/**
 * The greatest velocity.
 */
#define TBS_CAM_FIGURE_MAX_VELOCITY 4

/**
 * The least acceleration: the one that a spring must supply.
 */
#define TBS_CAM_FIGURE_MIN_ACCELERATION 5

/**
 * The greatest acceleration.
 */
#define TBS_CAM_FIGURE_MAX_ACCELERATION 6

/**
 * The least jerk. It is -DBL_MAX if the acceleration jumps down.
 */
#define TBS_CAM_FIGURE_MIN_JERK 7

/**
 * The greatest jerk. It is DBL_MAX if the acceleration jumps up.
 */
#define TBS_CAM_FIGURE_MAX_JERK 8

/**
 * The least pressure angle in radians, which is negative on a fall.
 */
#define TBS_CAM_FIGURE_MIN_PRESSURE_ANGLE 9

/**
 * The greatest pressure angle in radians: that between the follower's line and the profile's normal.
 */
#define TBS_CAM_FIGURE_MAX_PRESSURE_ANGLE 10

/**
 * The least radius of curvature where the profile is convex. It is negative for an undercut.
 */
#define TBS_CAM_FIGURE_CONVEX_RADIUS 11

/**
 * The least radius of curvature where the profile is hollow. It is DBL_MAX if the profile is nowhere hollow.
 */
#define TBS_CAM_FIGURE_CONCAVE_RADIUS 12

/**
 * The width that a flat face needs. Its x is where the contact is furthest from the follower's line.
 */
#define TBS_CAM_FIGURE_FACE_WIDTH 13

/**
 * The acceleration is one period of a sine.
 */
#define TBS_LAW_CYCLOIDAL 1

/**
 * The acceleration is a quick quarter wave in the first and last eighth, and a slow half wave between.
 */
#define TBS_LAW_MODIFIED_SINE 2

/**
 * The acceleration is constant for two quarters, which sine waves join.
 */
#define TBS_LAW_MODIFIED_TRAPEZOID 3

/**
 * 10 t^3 - 15 t^4 + 6 t^5.
 */
#define TBS_LAW_POLYNOMIAL_345 4

/**
 * 35 t^4 - 84 t^5 + 70 t^6 - 20 t^7. Its jerk is 0 at both ends.
 */
#define TBS_LAW_POLYNOMIAL_4567 5

/**
 * (1 - cos(pi t)) / 2. Its acceleration jumps beside a dwell.
 */
#define TBS_LAW_HARMONIC 6

/**
 * The step is proportional to the distance.
 */
#define TBS_SPACING_CHORD_LENGTH 1

/**
 * The step is proportional to the square root of the distance.
 */
#define TBS_SPACING_CENTRIPETAL 2

/**
 * The fit crosses a gap smoothly if the rows on both sides support that, and otherwise by a straight line,
 * so that equal values on both sides stay level. Only this choice gives a warning for each gap.
 */
#define TBS_FIT_GAP_AUTOMATIC 0

/**
 * The fit crosses a gap by the straight line between the rows on the two sides.
 */
#define TBS_FIT_GAP_STRAIGHT 1

/**
 * The fit crosses a gap by the curve that bends least.
 */
#define TBS_FIT_GAP_SMOOTH 2

/**
 * The gap between the rows is held level. The value is its length.
 */
#define TBS_FIT_WARNING_DWELL 1

/**
 * The gap between the rows is crossed by a straight line. The value is its length.
 */
#define TBS_FIT_WARNING_STRAIGHT_BRIDGE 2

/**
 * The gap between the rows is crossed smoothly. The value is its length.
 */
#define TBS_FIT_WARNING_SMOOTH_BRIDGE 3

/**
 * Between the rows the curve leaves the range of all rows, and reaches the value.
 */
#define TBS_FIT_WARNING_OVERSHOOT 4

/**
 * The tolerance is smaller than the noise, so the curve follows the noise. Both indices are that of the
 * noisiest row, and the value is its distance from a smooth fit.
 */
#define TBS_FIT_WARNING_SCATTER 5

/**
 * The rows are a period apart, but differ by the value, which is far more than the scatter.
 */
#define TBS_FIT_WARNING_CLOSING_ROW 6

/**
 * The rows cover more than one period, which may mean that the period is wrong. The two rows have the least
 * and the greatest x, and the value is the number of periods between them.
 */
#define TBS_FIT_WARNING_TURNS 7

/**
 * x changes direction between the two rows, so the points may be an outline. The value is the x at which it
 * does.
 */
#define TBS_FIT_WARNING_TURNS_BACK 8

/**
 * An outline jumps between the rows. The value is the length of that step divided by that of the longer step
 * beside it.
 */
#define TBS_FIT_WARNING_JUMP 9

/**
 * As TBS_FIT_WARNING_JUMP, for the step that closes an outline.
 */
#define TBS_FIT_WARNING_CLOSING_STEP 10

/**
 * One point lies far off the outline, and both indices are its own. The value is as for a jump.
 */
#define TBS_FIT_WARNING_STRAY 11

/**
 * The rows hold finer detail than the curve follows. The value is the curve's number of spans.
 */
#define TBS_FIT_WARNING_DETAIL 12

/**
 * Every row lies on a knot, so the fit has no unique solution, and the smoothest one was taken. The value is
 * the number of spans.
 */
#define TBS_FIT_WARNING_AMBIGUOUS 13

/**
 * Millimetres.
 */
#define TBS_UNITS_MM 0

/**
 * Centimetres.
 */
#define TBS_UNITS_CM 1

/**
 * Metres.
 */
#define TBS_UNITS_M 2

/**
 * Inches, of 25.4 mm.
 */
#define TBS_UNITS_INCH 3

/**
 * A sharp edge. The profile is r * (cos t, sin t).
 */
#define TBS_FOLLOWER_KNIFE_EDGE 1

/**
 * A flat face. The profile is r * (cos t, sin t) + r' * (-sin t, cos t).
 */
#define TBS_FOLLOWER_FLAT_FACED 2

/**
 * The first parameter, which runs fastest in nets and grids.
 */
#define TBS_DIRECTION_U 1

/**
 * The second parameter.
 */
#define TBS_DIRECTION_V 2

/**
 * O(order^2) a weight, or O(order) on uniform knots. Every basis uses this one.
 */
#define TBS_WEIGHT_DEFAULT 0

/**
 * The sum over all (2n)! permutations of the inner knots.
 */
#define TBS_WEIGHT_PERMUTATIONS 1

/**
 * That sum pruned to the (2n - 1)!! ways to pair the knots.
 */
#define TBS_WEIGHT_PAIRINGS 2

/**
 * Algorithm 1: the sum over binomial(2n - 1, n - 1) sign vectors.
 */
#define TBS_WEIGHT_SIGNS 3

/**
 * The integral form. Not for the hyperbolic family.
 */
#define TBS_WEIGHT_INTEGRAL 4

/**
 * The sum with the counts rho of Algorithm 2. Uniform knots only.
 */
#define TBS_WEIGHT_RHO 5

/**
 * Walz's formula. Uniform knots only.
 */
#define TBS_WEIGHT_WALZ 6

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

/**
 * The library's version, as "major.minor.patch". The string is static.
 */
const char *tbs_version(void);

/**
 * This thread's last failure as a sentence in UTF-8, or "" if it has had none. The string is valid
 * until the thread's next failure; a call that succeeds leaves it as it is.
 */
const char *tbs_last_error(void);

/**
 * The name of a status, such as "TBS_ERR_KNOTS", or "unknown status". The string is static.
 */
const char *tbs_status_name(tbs_status status);

/**
 * The number of elements: the spans of positive length in the domain.
 */
tbs_status tbs_basis_element_count(const struct tbs_basis *basis, size_t *out);

/**
 * Describes element_count elements, from first_element on. Writes their two ends to ends[element_count][2],
 * and to first[element_count] the index of the first function that is active (not zero) on each. The active
 * functions have the indices (first + i) % count for i < order, where count is the number of functions.
 */
tbs_status tbs_basis_elements(const struct tbs_basis *basis,
                              size_t first_element,
                              size_t element_count,
                              double *ends,
                              size_t ends_len,
                              size_t *first,
                              size_t first_len);

/**
 * How many Gauss points on each element integrate the product of any two functions within
 * relative_tolerance, rounding aside: the order for polynomials, and a few more otherwise.
 *
 * Fails with TBS_ERR_TOLERANCE if 1024 are too few.
 */
tbs_status tbs_basis_gauss_count(const struct tbs_basis *basis, double relative_tolerance, size_t *out);

/**
 * Writes x[element_count][points] and weights[element_count][points], the Gauss-Legendre rule of 1 to
 * 1024 points on each of a range of elements.
 */
tbs_status tbs_basis_gauss_rule(const struct tbs_basis *basis,
                                size_t first_element,
                                size_t element_count,
                                size_t points,
                                double *x,
                                size_t x_len,
                                double *weights,
                                size_t weights_len);

/**
 * Writes out[count], a parameter for each function, such that interpolation or collocation at these
 * parameters has a unique solution. They generalize the Greville abscissae.
 *
 * Fails with TBS_ERR_SINGULAR if a function is zero on the whole domain.
 */
tbs_status tbs_basis_abscissae(const struct tbs_basis *basis, double *out, size_t out_len);

/**
 * Writes out[element_count][order][order], the Bezier extraction operator of each of a range of elements. On
 * element e, active function i is the sum over k of out[e][i][k] times function k of the basis whose knots
 * are that element's ends, order times each.
 *
 * Fails with TBS_ERR_KNOTS for a trigonometric element of pi / frequency or more.
 */
tbs_status tbs_basis_bezier_extraction(const struct tbs_basis *basis,
                                       size_t first_element,
                                       size_t element_count,
                                       double *out,
                                       size_t out_len);

/**
 * Gives the matrix that takes a curve's control points on `basis` to its control points on `fine`, which has
 * more knots or a higher order. With the order and count of `basis`, and fine_count functions in `fine`, it
 * writes first[fine_count] and values[fine_count][order]. Fine control point j is the sum over i of
 * values[j][i] times control point (first[j] + i) % count.
 *
 * Fails with TBS_ERR_ARGUMENT, TBS_ERR_ORDER or TBS_ERR_KNOTS unless `fine` has all knots of `basis`. If its
 * order is higher by k, it must repeat each of them k more times.
 */
tbs_status tbs_basis_refinement_matrix(const struct tbs_basis *basis,
                                       const struct tbs_basis *fine,
                                       size_t *first,
                                       size_t first_len,
                                       double *values,
                                       size_t values_len);

/**
 * Writes out[count][order], the mass matrix for derivative 0, or the stiffness matrix for derivative 1.
 * Entry (i, j) is the integral, over a range of elements, of that derivative of function i times that of
 * function j. The layout is LAPACK's symmetric band with uplo = 'U', kd = order - 1 and ldab = order. The
 * matrices of disjoint ranges add up.
 *
 * Fails with TBS_ERR_ARGUMENT for a periodic basis, which needs tbs_basis_gram_triplets.
 */
tbs_status tbs_basis_gram_band(const struct tbs_basis *basis,
                               size_t derivative,
                               size_t first_element,
                               size_t element_count,
                               double *out,
                               size_t out_len);

/**
 * Writes the matrix of tbs_basis_gram_band for any basis, as rows, columns and values, each
 * [element_count][order][order]. Entries at the same place add up.
 */
tbs_status tbs_basis_gram_triplets(const struct tbs_basis *basis,
                                   size_t derivative,
                                   size_t first_element,
                                   size_t element_count,
                                   size_t *rows,
                                   size_t rows_len,
                                   size_t *columns,
                                   size_t columns_len,
                                   double *values,
                                   size_t values_len);

/**
 * The number of doubles in an array.
 */
tbs_status tbs_array_count(const struct tbs_array *array, size_t *out);

/**
 * Copies an array's doubles to out[count].
 */
tbs_status tbs_array_values(const struct tbs_array *array, double *out, size_t out_len);

/**
 * Frees an array.
 */
void tbs_array_free(struct tbs_array *array);

/**
 * Makes a basis that is not periodic, with knot_count - order functions. The knots are sorted, and none
 * repeats more than order times. For trigonometric knots, any order - 1 consecutive spans that reach into
 * the domain must together be shorter than 2 pi / frequency, and every normalization weight must be
 * positive.
 *
 * Fails with TBS_ERR_ORDER, TBS_ERR_KNOTS or TBS_ERR_OVERFLOW.
 */
tbs_status tbs_basis_new(tbs_family family,
                         double frequency,
                         size_t order,
                         const double *knots,
                         size_t knot_count,
                         struct tbs_basis **out);

/**
 * Makes a periodic basis with p >= order functions from p + 1 breaks, which are the knots of one period with
 * both of its ends. The knots are t[order - 1 + i] = breaks[i], continued periodically. Function j starts at
 * t[j]. Evaluation wraps any finite parameter into the period, and the active functions there have the
 * indices (first + i) % p for i < order.
 *
 * Fails as tbs_basis_new does.
 */
tbs_status tbs_basis_new_periodic(tbs_family family,
                                  double frequency,
                                  size_t order,
                                  const double *breaks,
                                  size_t break_count,
                                  struct tbs_basis **out);

/**
 * Makes another handle to the same basis, in constant time.
 */
tbs_status tbs_basis_clone(const struct tbs_basis *basis, struct tbs_basis **out);

/**
 * The number of functions.
 */
tbs_status tbs_basis_count(const struct tbs_basis *basis, size_t *out);

/**
 * The family.
 */
tbs_status tbs_basis_family(const struct tbs_basis *basis, tbs_family *out);

/**
 * The frequency, which is 0 for the polynomial family.
 */
tbs_status tbs_basis_frequency(const struct tbs_basis *basis, double *out);

/**
 * The order.
 */
tbs_status tbs_basis_order(const struct tbs_basis *basis, size_t *out);

/**
 * 1 if the basis is periodic, else 0.
 */
tbs_status tbs_basis_is_periodic(const struct tbs_basis *basis, int32_t *out);

/**
 * The ends of the domain, or of one period.
 */
tbs_status tbs_basis_domain(const struct tbs_basis *basis, double *from, double *to);

/**
 * The number of knots, or of a periodic basis's breaks.
 */
tbs_status tbs_basis_knot_count(const struct tbs_basis *basis, size_t *out);

/**
 * Writes out[knot_count]: the knots, or a periodic basis's breaks, as its constructor takes them.
 */
tbs_status tbs_basis_knots(const struct tbs_basis *basis, double *out, size_t out_len);

/**
 * Writes out[count], the normalization weight of each function.
 */
tbs_status tbs_basis_weights(const struct tbs_basis *basis, double *out, size_t out_len);

/**
 * Makes the rising list of the knots inside the domain at which the functions have fewer than `continuity`
 * continuous derivatives. With 0 it lists the jumps, and with 1 the corners too. The seam of a periodic
 * basis is listed as the start of its domain.
 */
tbs_status tbs_basis_joins(const struct tbs_basis *basis, size_t continuity, struct tbs_array **out);

/**
 * Evaluates the active functions at each parameter, with their derivatives. There are `order` of them, and
 * all other functions are zero there. Writes first[x_count], the index of the first active function, and
 * values[x_count][max_derivative + 1][order], in which the index of the function rises.
 *
 * Fails with TBS_ERR_DOMAIN.
 */
tbs_status tbs_basis_eval(const struct tbs_basis *basis,
                          const double *x,
                          size_t x_count,
                          size_t max_derivative,
                          size_t *first,
                          size_t first_len,
                          double *values,
                          size_t values_len);

/**
 * As tbs_basis_eval, with flags to evaluate from the left at a knot, or to extrapolate outside the domain.
 */
tbs_status tbs_basis_eval_with(const struct tbs_basis *basis,
                               const double *x,
                               size_t x_count,
                               size_t max_derivative,
                               tbs_eval_flags flags,
                               size_t *first,
                               size_t first_len,
                               double *values,
                               size_t values_len);

/**
 * Evaluates the unnormalized B-splines, which Speleers' paper calls T and H. Their order may be even or odd.
 * The knots and the parameters are multiplied by the frequency first. The outputs are those of
 * tbs_basis_eval. Trigonometric knots need only t[j + order] - t[j] < 2 pi / frequency.
 *
 * Fails with TBS_ERR_ORDER, TBS_ERR_KNOTS or TBS_ERR_DOMAIN.
 */
tbs_status tbs_unnormalized_basis(tbs_family family,
                                  double frequency,
                                  size_t order,
                                  const double *knots,
                                  size_t knot_count,
                                  const double *x,
                                  size_t x_count,
                                  size_t max_derivative,
                                  size_t *first,
                                  size_t first_len,
                                  double *values,
                                  size_t values_len);

/**
 * Frees a basis. Curves made from it stay valid.
 */
void tbs_basis_free(struct tbs_basis *basis);

/**
 * Makes the periodic profile under a roller whose centre is at (d + lift) (cos t, sin t) + eccentricity
 * (-sin t, cos t), for t = frequency * x and d^2 = (base_radius + roller_radius)^2 - eccentricity^2. The
 * lift is as for tbs_curve_cam, and a roller on the profile follows it within the tolerance.
 *
 * Fails with TBS_ERR_UNDERCUT, naming the angle and the least base radius and largest roller that avoid
 * it, or with TBS_ERR_TOLERANCE.
 */
tbs_status tbs_curve_cam_roller(const struct tbs_curve *lift,
                                double base_radius,
                                double roller_radius,
                                double eccentricity,
                                double tolerance,
                                struct tbs_curve **out);

/**
 * Makes the periodic profile for any follower and either rotation. Only a roller uses roller_radius and
 * tolerance; the other profiles are exact. eccentricity is the distance from the cam's axis to the
 * follower's line, and in either rotation a positive one lowers the pressure angle of a rise.
 *
 * Fails as tbs_curve_cam and tbs_curve_cam_roller do.
 */
tbs_status tbs_curve_cam_profile(const struct tbs_curve *lift,
                                 double base_radius,
                                 tbs_follower follower,
                                 double roller_radius,
                                 double eccentricity,
                                 tbs_cam_rotation rotation,
                                 double tolerance,
                                 struct tbs_curve **out);

/**
 * Makes the exact path of a roller's centre around the cam, which a cutter of the roller's size follows.
 * The arguments are those of tbs_curve_cam_profile.
 *
 * Fails with TBS_ERR_UNDERCUT if the roller reaches the cam's axis.
 */
tbs_status tbs_curve_cam_centre_path(const struct tbs_curve *lift,
                                     double base_radius,
                                     double roller_radius,
                                     double eccentricity,
                                     tbs_cam_rotation rotation,
                                     struct tbs_curve **out);

/**
 * Gives the value of one TBS_CAM_FIGURE_ of the cam of tbs_curve_cam_profile, and the lift's parameter x at
 * which it is reached. The value is the true maximum or minimum, and not that of samples. It is plus or
 * minus DBL_MAX if it is unbounded. speed is the cam's angular speed in radians per unit of time, and scales
 * the velocity, acceleration and jerk. With speed = 1 they are derivatives with respect to the angle in
 * radians.
 *
 * Fails with TBS_ERR_UNDERCUT for a pressure angle or radius if a knife edge or roller reaches the cam's axis.
 */
tbs_status tbs_curve_cam_figure(const struct tbs_curve *lift,
                                double base_radius,
                                tbs_follower follower,
                                double roller_radius,
                                double eccentricity,
                                double speed,
                                tbs_cam_figure figure,
                                double *value,
                                double *x);

/**
 * Gives the least base radius at which the pressure angle stays within max_pressure_angle radians either
 * way, and the convex parts of the profile have a radius of curvature of at least min_curvature_radius.
 * max_pressure_angle = pi / 2 sets no limit on the angle, and min_curvature_radius = 0 only rules out an
 * undercut. If every base radius meets the limits, the result is the bound that the base radius of any cam
 * with this lift must exceed, which is usually 0.
 *
 * Fails with TBS_ERR_UNDERCUT if a jump or corner of the lift breaks a limit on every base radius.
 */
tbs_status tbs_curve_cam_least_base_radius(const struct tbs_curve *lift,
                                           tbs_follower follower,
                                           double roller_radius,
                                           double eccentricity,
                                           double max_pressure_angle,
                                           double min_curvature_radius,
                                           double *out);

/**
 * Plots a cam in SVG: its profile with the base circle and the follower, and below that its lift, velocity,
 * acceleration, jerk and pressure angle. profile is what tbs_curve_cam_profile made from the same
 * arguments. title is UTF-8, and may be NULL.
 *
 * Fails with TBS_ERR_IO, or as tbs_curve_cam_figure does.
 */
tbs_status tbs_curve_plot_cam(const struct tbs_curve *lift,
                              const struct tbs_curve *profile,
                              double base_radius,
                              tbs_follower follower,
                              double roller_radius,
                              double eccentricity,
                              tbs_cam_rotation rotation,
                              const char *path,
                              const char *title);

/**
 * Makes the lift of a motion program from durations[count], rises[count] and laws[count]: a periodic
 * trigonometric curve of dimension 1 that starts at 0 for x = 0. Its period is the sum of the durations,
 * and the rises sum to 0. A rise of 0 is a dwell, which is exact and ignores its law. On each other step
 * the lift and its first two derivatives are within relative_tolerance times their peaks there. Order 7
 * suits tolerances near 1e-6, and 9 finer ones.
 *
 * Fails with TBS_ERR_ARGUMENT, naming the sum, if the rises do not sum to 0; with TBS_ERR_ORDER unless the
 * order is odd and at least 3; or with TBS_ERR_TOLERANCE.
 */
tbs_status tbs_curve_motion(size_t order,
                            const double *durations,
                            const double *rises,
                            const tbs_motion_law *laws,
                            size_t count,
                            double relative_tolerance,
                            struct tbs_curve **out);

/**
 * Makes a curve from points[point_count][dim], one for each function of the basis.
 */
tbs_status tbs_curve_new(const struct tbs_basis *basis,
                         size_t dim,
                         const double *points,
                         size_t point_count,
                         struct tbs_curve **out);

/**
 * Makes the exact circle radius * (cos x, sin x) as a periodic curve. Its control polygon is regular, with
 * sides >= order corners.
 *
 * Fails with TBS_ERR_ORDER unless the order is odd and at least 3.
 */
tbs_status tbs_curve_circle(size_t order, size_t sides, double radius, struct tbs_curve **out);

/**
 * Makes the segment of tbs_curve_circle between the angles from < to, in radians.
 *
 * Fails as tbs_curve_circle does.
 */
tbs_status tbs_curve_arc(size_t order,
                         size_t sides,
                         double radius,
                         double from,
                         double to,
                         struct tbs_curve **out);

/**
 * Makes the curve C that minimizes the sum of sample_weights[i] * |C(x[i]) - points[i]|^2, for
 * x[count] in any order and points[count][dim]. NULL weights are all 1.
 *
 * Fails with TBS_ERR_DOMAIN, or with TBS_ERR_SINGULAR naming an interval that has too few samples.
 */
tbs_status tbs_curve_fit(const struct tbs_basis *basis,
                         size_t dim,
                         const double *x,
                         const double *points,
                         const double *sample_weights,
                         size_t count,
                         struct tbs_curve **out);

/**
 * Makes another handle to the same curve, in constant time.
 */
tbs_status tbs_curve_clone(const struct tbs_curve *curve, struct tbs_curve **out);

/**
 * Makes a handle to the curve's basis, which gives its order, knots and domain. Free it after use.
 */
tbs_status tbs_curve_basis(const struct tbs_curve *curve, struct tbs_basis **out);

/**
 * The number of coordinates of a point.
 */
tbs_status tbs_curve_dim(const struct tbs_curve *curve, size_t *out);

/**
 * The number of control points.
 */
tbs_status tbs_curve_point_count(const struct tbs_curve *curve, size_t *out);

/**
 * Writes out[point_count][dim], the control points.
 */
tbs_status tbs_curve_points(const struct tbs_curve *curve, double *out, size_t out_len);

/**
 * Writes 1 if the curve ends within tolerance of its start, and otherwise 0. Rounding is allowed for on
 * top of the tolerance, which may be 0. A periodic curve is closed unless it jumps at its seam.
 */
tbs_status tbs_curve_is_closed(const struct tbs_curve *curve, double tolerance, int32_t *out);

/**
 * Makes the same curve with knots[knot_count] added, in any order. On a periodic curve they are wrapped into
 * its period.
 *
 * Fails with TBS_ERR_DOMAIN, or with TBS_ERR_KNOTS if a knot would repeat more than order times.
 */
tbs_status tbs_curve_insert_knots(const struct tbs_curve *curve,
                                  const double *knots,
                                  size_t knot_count,
                                  struct tbs_curve **out);

/**
 * Makes the piece of the curve over [from, to]. It has clamped knots, and keeps its parameter. On a periodic
 * curve it may cross the seam, and cover any number of periods.
 *
 * Fails with TBS_ERR_DOMAIN, or with TBS_ERR_ARGUMENT unless from < to.
 */
tbs_status tbs_curve_segment(const struct tbs_curve *curve, double from, double to, struct tbs_curve **out);

/**
 * Frees a curve.
 */
void tbs_curve_free(struct tbs_curve *curve);

/**
 * Makes a clamped basis that divides [from, to] into this many equal spans. It has spans + order - 1
 * functions.
 *
 * Fails with TBS_ERR_ARGUMENT unless from < to and spans >= 1, and as tbs_basis_new does.
 */
tbs_status tbs_basis_new_uniform(tbs_family family,
                                 double frequency,
                                 size_t order,
                                 double from,
                                 double to,
                                 size_t spans,
                                 struct tbs_basis **out);

/**
 * Makes a periodic basis that divides the period [from, to] into this many equal spans. It has one function
 * for each span.
 *
 * Fails with TBS_ERR_ARGUMENT unless from < to and spans >= order, and as tbs_basis_new does.
 */
tbs_status tbs_basis_new_uniform_periodic(tbs_family family,
                                          double frequency,
                                          size_t order,
                                          double from,
                                          double to,
                                          size_t spans,
                                          struct tbs_basis **out);

/**
 * Writes out[count], a parameter for each of points[count][dim], rising from 0. With closed = 0 the last
 * is 1. With closed = 1 the period is 1, and includes the way back to the first point.
 *
 * Fails with TBS_ERR_ARGUMENT unless two of the points differ.
 */
tbs_status tbs_parametrize(size_t dim,
                           const double *points,
                           size_t count,
                           tbs_spacing spacing,
                           int32_t closed,
                           double *out,
                           size_t out_len);

/**
 * Makes the curve through points[count][dim] at the rising x[count], on knots of its own. With period = 0 it
 * is not periodic, and start_tangent[dim] and end_tangent[dim] are its derivatives at the ends; either may
 * be NULL. Otherwise both are NULL, and a closing row at x[0] + period may repeat the first point. A row
 * that repeats another counts once, even if it is off by rounding. Two points are enough at any order.
 *
 * Fails with TBS_ERR_ARGUMENT if x falls or has two different points; with TBS_ERR_ORDER; or with
 * TBS_ERR_KNOTS if every step of x is longer than the period of the frequency.
 */
tbs_status tbs_curve_interpolate(tbs_family family,
                                 double frequency,
                                 size_t order,
                                 size_t dim,
                                 const double *x,
                                 const double *points,
                                 size_t count,
                                 double period,
                                 const double *start_tangent,
                                 const double *end_tangent,
                                 struct tbs_curve **out);

/**
 * As tbs_curve_fit, with smoothing >= 0 times the integral of |C''|^2 (|C'|^2 at order 2) added to the sum.
 * Any smoothing above 0 also lets the curve cross gaps in the samples. The curve passes through
 * start_point[dim] and end_point[dim] at the ends of its domain; either may be NULL, and on a periodic basis
 * both must be.
 *
 * Fails as tbs_curve_fit does, or with TBS_ERR_ORDER for smoothing at order 1.
 */
tbs_status tbs_curve_fit_with(const struct tbs_basis *basis,
                              size_t dim,
                              const double *x,
                              const double *points,
                              const double *sample_weights,
                              size_t count,
                              double smoothing,
                              const double *start_point,
                              const double *end_point,
                              struct tbs_curve **out);

/**
 * Makes a curve with few knots that is within tolerance of each of points[count][dim] at its x[count], given
 * in any order. Its domain starts at the smallest x. With period = 0 it is not periodic, and pin_ends = 1
 * then makes it pass through its first and last point. max_spans = 0 sets no limit on its spans.
 *
 * Fails with TBS_ERR_TOLERANCE, naming the best error reached and its x; with TBS_ERR_ORDER at order 1;
 * or with TBS_ERR_LIMIT if the frequency alone asks for too many spans.
 */
tbs_status tbs_curve_fit_to_tolerance(tbs_family family,
                                      double frequency,
                                      size_t order,
                                      size_t dim,
                                      const double *x,
                                      const double *points,
                                      size_t count,
                                      double tolerance,
                                      double period,
                                      int32_t pin_ends,
                                      size_t max_spans,
                                      struct tbs_curve **out);

/**
 * A sentence for the user about a kind of warning, or "unknown warning". The string is static.
 */
const char *tbs_fit_warning_text(tbs_fit_warning_kind kind);

/**
 * Fits values[count][dim] over x[count], given in any order, as the command does. With period = 0 the curve
 * is not periodic. Give 0 for any of frequency, order, tolerance, spans, wavelength and gap to let the fit
 * choose it.
 *
 * With neither a tolerance nor spans, the fit estimates the noise and smooths it away. With a tolerance, it
 * places few knots such that no row is farther from the curve than that. With spans, it uses that many equal
 * spans, and a wavelength then smooths: waves of that length are halved, and shorter ones are damped more.
 *
 * Writes residuals[count], each value minus the curve's (their distance if dim > 1), unless residuals is
 * NULL and its length 0. noise gets the estimated standard deviation of a value. warnings gets a new array
 * of four numbers for each warning: its TBS_FIT_WARNING_ kind, the indices of two rows, and a value. Gaps
 * are warned of only with TBS_FIT_GAP_AUTOMATIC.
 *
 * Fails with TBS_ERR_ARGUMENT for both a tolerance and spans, or a wavelength without spans; and as
 * tbs_curve_fit_to_tolerance or tbs_curve_fit does.
 */
tbs_status tbs_curve_fit_function(tbs_family family,
                                  double frequency,
                                  size_t order,
                                  size_t dim,
                                  const double *x,
                                  const double *values,
                                  size_t count,
                                  double period,
                                  double tolerance,
                                  size_t spans,
                                  double wavelength,
                                  tbs_fit_gap gap,
                                  double *residuals,
                                  size_t residuals_len,
                                  double *noise,
                                  struct tbs_array **warnings,
                                  struct tbs_curve **out);

/**
 * Fits a curve with parameters from 0 to 1 to points[count][dim] in their order along it, as the command
 * does. With closed = 1 it is a smooth loop; with closed = 0 it passes through its first and last point.
 * Points of a circle or an arc give that circle. The tolerance and the residuals are distances to the curve.
 *
 * Writes parameters[count], those of the curve's nearest points, and residuals[count]; either may be NULL
 * with a length of 0. The other arguments and the failures are as for tbs_curve_fit_function.
 */
tbs_status tbs_curve_fit_outline(tbs_family family,
                                 double frequency,
                                 size_t order,
                                 size_t dim,
                                 const double *points,
                                 size_t count,
                                 int32_t closed,
                                 double tolerance,
                                 size_t spans,
                                 double wavelength,
                                 double *parameters,
                                 size_t parameters_len,
                                 double *residuals,
                                 size_t residuals_len,
                                 double *noise,
                                 struct tbs_array **warnings,
                                 struct tbs_curve **out);

/**
 * Makes the circle with the least sum of squared distances to points[count][dim], for dim 2 or 3. They may
 * come in any order, and cover any arc. It is a periodic curve of order 3 whose parameter is the angle.
 *
 * Writes centre[dim], the unit normal[3], the diameter, the roundness from peak to valley, and
 * deviations[count], how far outside the circle each point is. deviations may be NULL with a length of 0.
 *
 * Fails with TBS_ERR_ARGUMENT for fewer than 3 points, or with TBS_ERR_SINGULAR if they lie on a line.
 */
tbs_status tbs_curve_fit_circle(size_t dim,
                                const double *points,
                                size_t count,
                                double *centre,
                                size_t centre_len,
                                double *normal,
                                size_t normal_len,
                                double *diameter,
                                double *roundness,
                                double *deviations,
                                size_t deviations_len,
                                struct tbs_curve **out);

/**
 * Fits the least-squares circle to a roundness trace, which is radii[count] measured at the angles x[count].
 * period is one turn in the units of x, such as 360. The radii may be true distances from the axis, or
 * readings of a gauge that was zeroed on the part.
 *
 * Writes centre[2], which is the eccentricity, the diameter, the roundness from peak to valley, and
 * deviations[count], from which the eccentricity has been taken out. deviations may be NULL with a length of
 * 0.
 *
 * Fails with TBS_ERR_SINGULAR without three different angles.
 */
tbs_status tbs_roundness(const double *x,
                         const double *radii,
                         size_t count,
                         double period,
                         double *centre,
                         size_t centre_len,
                         double *diameter,
                         double *roundness,
                         double *deviations,
                         size_t deviations_len);

/**
 * Plots in SVG the deviations that tbs_roundness finds for these arguments, magnified and in polar form.
 * title is UTF-8, and may be NULL.
 *
 * Fails with TBS_ERR_IO, or as tbs_roundness does.
 */
tbs_status tbs_plot_roundness(const double *x,
                              const double *radii,
                              size_t count,
                              double period,
                              const char *path,
                              const char *title);

/**
 * As tbs_plot_roundness, for the deviations that tbs_curve_fit_circle finds for points[count][dim].
 *
 * Fails with TBS_ERR_IO, or as tbs_curve_fit_circle does.
 */
tbs_status tbs_plot_roundness_points(size_t dim,
                                     const double *points,
                                     size_t count,
                                     const char *path,
                                     const char *title);

/**
 * Makes the same curve at a higher order, or at its own. Knots are added where spans are too long for it.
 *
 * Fails with TBS_ERR_ORDER, or with TBS_ERR_LIMIT for too many control points.
 */
tbs_status tbs_curve_elevate(const struct tbs_curve *curve, size_t order, struct tbs_curve **out);

/**
 * Makes the first derivative as a curve. Its order is one lower for a polynomial curve, and the same in the
 * other families.
 *
 * Fails with TBS_ERR_OVERFLOW.
 */
tbs_status tbs_curve_derivative(const struct tbs_curve *curve, struct tbs_curve **out);

/**
 * Makes the curve that runs backwards: C(a + b - x), on the same domain [a, b].
 */
tbs_status tbs_curve_reverse(const struct tbs_curve *curve, struct tbs_curve **out);

/**
 * Makes curve followed by next, at the higher of their orders. The parameter of next is shifted to
 * follow on, and scaled if its frequency differs. Its start moves onto the end of curve. If the families
 * differ, a curve of straight pieces takes the family of the other and keeps only its shape.
 *
 * Fails with TBS_ERR_ARGUMENT if the dimensions differ, if both are curved and their families differ, or
 * if the ends are over tolerance apart.
 */
tbs_status tbs_curve_join(const struct tbs_curve *curve,
                          const struct tbs_curve *next,
                          double tolerance,
                          struct tbs_curve **out);

/**
 * Makes matrix * C + offset, for matrix[new_dim][dim] and offset[new_dim].
 *
 * Fails with TBS_ERR_ARGUMENT if new_dim is 0, or with TBS_ERR_OVERFLOW.
 */
tbs_status tbs_curve_transform(const struct tbs_curve *curve,
                               size_t new_dim,
                               const double *matrix,
                               const double *offset,
                               struct tbs_curve **out);

/**
 * Writes out[dim], the integral of each coordinate with respect to the parameter. `to` may be below `from`,
 * and on a periodic curve any number of periods away.
 *
 * Fails with TBS_ERR_DOMAIN.
 */
tbs_status tbs_curve_integral(const struct tbs_curve *curve,
                              double from,
                              double to,
                              double *out,
                              size_t out_len);

/**
 * Makes the segments before and after x. Fails with TBS_ERR_DOMAIN unless x is inside the domain.
 */
tbs_status tbs_curve_split(const struct tbs_curve *curve,
                           double x,
                           struct tbs_curve **before,
                           struct tbs_curve **after);

/**
 * Makes a curve on fewer knots, certain to be within tolerance of this one at every parameter.
 *
 * Fails with TBS_ERR_ARGUMENT unless tolerance is positive.
 */
tbs_status tbs_curve_remove_knots(const struct tbs_curve *curve, double tolerance, struct tbs_curve **out);

/**
 * Makes the periodic curve with the shape and parameter of a curve whose ends meet. Its end moves onto
 * its start.
 *
 * Fails with TBS_ERR_ARGUMENT if the ends are over tolerance apart.
 */
tbs_status tbs_curve_to_periodic(const struct tbs_curve *curve, double tolerance, struct tbs_curve **out);

/**
 * Makes the plane curve at distance to the right of this one, as seen in its direction of travel. So a
 * positive distance is outward on an anticlockwise outline. Lines and circular arcs are exact, and all else
 * is within tolerance. A convex corner gets an arc, and a concave one is trimmed. A curve without corners
 * keeps its parameter.
 *
 * Fails with TBS_ERR_UNDERCUT, naming the parameter, where the curve bends too tightly or the result
 * would cross itself; with TBS_ERR_ARGUMENT unless the curve is continuous and has dimension 2; or with
 * TBS_ERR_TOLERANCE.
 */
tbs_status tbs_curve_offset(const struct tbs_curve *curve,
                            double distance,
                            double tolerance,
                            struct tbs_curve **out);

/**
 * Makes the list [count][2] of all points where a plane curve crosses or touches itself. Each has its lower
 * and its higher parameter, and they are sorted by the lower. The two ends of a closed curve do not count.
 *
 * Fails with TBS_ERR_ARGUMENT unless it has dimension 2, or with TBS_ERR_SINGULAR if it runs over itself.
 */
tbs_status tbs_curve_self_crossings(const struct tbs_curve *curve, struct tbs_array **out);

/**
 * Writes out[x_count][dim], one derivative of the curve at each parameter. Derivative 0 is the point itself.
 * Sorted parameters are fastest. On one machine a parameter gives the same bits in any batch and any thread.
 *
 * Fails with TBS_ERR_DOMAIN.
 */
tbs_status tbs_curve_eval(const struct tbs_curve *curve,
                          const double *x,
                          size_t x_count,
                          size_t derivative,
                          double *out,
                          size_t out_len);

/**
 * As tbs_curve_eval, with flags to evaluate from the left at a knot, or to extrapolate outside the domain.
 */
tbs_status tbs_curve_eval_with(const struct tbs_curve *curve,
                               const double *x,
                               size_t x_count,
                               size_t derivative,
                               tbs_eval_flags flags,
                               double *out,
                               size_t out_len);

/**
 * Writes out[x_count][max_derivative + 1][dim]: the point at each parameter, then each derivative. The
 * results are the same, bit for bit, as those of tbs_curve_eval_with. Only the first evaluation of a curve
 * allocates.
 *
 * Fails with TBS_ERR_DOMAIN.
 */
tbs_status tbs_curve_eval_derivatives(const struct tbs_curve *curve,
                                      const double *x,
                                      size_t x_count,
                                      size_t max_derivative,
                                      tbs_eval_flags flags,
                                      double *out,
                                      size_t out_len);

/**
 * Writes out[count][dim], the partial derivative of order (du, dv) at each (u[i], v[i]).
 *
 * Fails with TBS_ERR_DOMAIN.
 */
tbs_status tbs_surface_eval(const struct tbs_surface *surface,
                            const double *u,
                            const double *v,
                            size_t count,
                            size_t du,
                            size_t dv,
                            double *out,
                            size_t out_len);

/**
 * Writes out[count][(d + 1)(d + 2)/2][dim] for d = max_derivative: the point at each (u[i], v[i]), then the
 * partial derivatives Su, Sv, Suu, Suv, Svv, Suuu and so on. Each direction has flags of its own. Only the
 * first evaluation of a surface allocates.
 *
 * Fails with TBS_ERR_DOMAIN.
 */
tbs_status tbs_surface_eval_derivatives(const struct tbs_surface *surface,
                                        const double *u,
                                        const double *v,
                                        size_t count,
                                        size_t max_derivative,
                                        tbs_eval_flags u_flags,
                                        tbs_eval_flags v_flags,
                                        double *out,
                                        size_t out_len);

/**
 * Writes out[v_count][u_count][dim], the partial derivative of order (du, dv) at every (u[i], v[j]). The
 * results are the same, bit for bit, as those of tbs_surface_eval.
 *
 * Fails with TBS_ERR_DOMAIN.
 */
tbs_status tbs_surface_eval_grid(const struct tbs_surface *surface,
                                 const double *u,
                                 size_t u_count,
                                 const double *v,
                                 size_t v_count,
                                 size_t du,
                                 size_t dv,
                                 double *out,
                                 size_t out_len);

/**
 * Writes out[count][3], the unit normal along dS/du x dS/dv at each (u[i], v[i]) of a surface in space.
 * At a pole it is the limit from inside the domain.
 *
 * Fails with TBS_ERR_DOMAIN, or with TBS_ERR_SINGULAR where the surface has no area.
 */
tbs_status tbs_surface_normals(const struct tbs_surface *surface,
                               const double *u,
                               const double *v,
                               size_t count,
                               double *out,
                               size_t out_len);

/**
 * Writes curvatures[count][2], the principal curvatures at each (u[i], v[i]) of a surface in space, the
 * greater first, and directions[count][2][3], their unit directions. A curvature is positive where the
 * surface bends towards its normal. At a pole the results are the limits from inside the domain.
 *
 * Fails with TBS_ERR_DOMAIN, or with TBS_ERR_SINGULAR where there is no limit, as at a cone's apex.
 */
tbs_status tbs_surface_principal_curvatures(const struct tbs_surface *surface,
                                            const double *u,
                                            const double *v,
                                            size_t count,
                                            double *curvatures,
                                            size_t curvatures_len,
                                            double *directions,
                                            size_t directions_len);

/**
 * Saves a curve as JSON. Loading it gives back the same numbers, bit for bit. Like every function that
 * writes a file, it writes the whole file or nothing, so a failure leaves an existing file as it was.
 *
 * Fails with TBS_ERR_IO, or with TBS_ERR_LIMIT past 1 GiB.
 */
tbs_status tbs_curve_save(const struct tbs_curve *curve, const char *path);

/**
 * Loads a saved curve.
 *
 * Fails with TBS_ERR_IO, with TBS_ERR_FORMAT unless the file holds a valid curve, or with
 * TBS_ERR_LIMIT past 1 GiB.
 */
tbs_status tbs_curve_load(const char *path, struct tbs_curve **out);

/**
 * Saves a surface, as tbs_curve_save does a curve.
 */
tbs_status tbs_surface_save(const struct tbs_surface *surface, const char *path);

/**
 * Loads a saved surface, as tbs_curve_load does a curve.
 */
tbs_status tbs_surface_load(const char *path, struct tbs_surface **out);

/**
 * Writes a curve as an exact NURBS to a path that ends in .step, .stp, .iges, .igs or .dxf, or as a
 * plot to one in .svg. name is UTF-8; for NULL or "" it is the file's stem.
 *
 * A curve of dimension 1 is written as its graph (x, y): exactly in the polynomial family, and in
 * the others within 1e-10 of the largest control value.
 *
 * Fails with TBS_ERR_IO; with TBS_ERR_ORDER for order 1 or over 26; with TBS_ERR_ARGUMENT for another
 * extension, a dimension over 3, or a curve that jumps or is a point; or with TBS_ERR_TOLERANCE.
 */
tbs_status tbs_curve_export(const struct tbs_curve *curve,
                            const char *path,
                            tbs_units units,
                            const char *name);

/**
 * Writes the curve as a polyline to a path that ends in .dxf. The curve is nowhere farther from the polyline
 * than tolerance, which is in the units of the coordinates.
 *
 * Fails as tbs_curve_export does, but takes orders over 26.
 */
tbs_status tbs_curve_export_polyline(const struct tbs_curve *curve,
                                     double tolerance,
                                     const char *path,
                                     tbs_units units,
                                     const char *name);

/**
 * Writes the curve as lines and tangent arcs, within tolerance, to a path that ends in .dxf. This suits
 * programs and cutters that cannot read splines. The curve's own lines and arcs are single pieces.
 *
 * Fails as tbs_curve_export_polyline does, or with TBS_ERR_ARGUMENT for a curve in space whose z is not
 * constant.
 */
tbs_status tbs_curve_export_arcs(const struct tbs_curve *curve,
                                 double tolerance,
                                 const char *path,
                                 tbs_units units,
                                 const char *name);

/**
 * Writes the solid that a surface of dimension 3 bounds to a path that ends in .step or .stp, with a face
 * for each smooth piece. A closed surface is taken as it is, and open ends that are closed plane curves
 * get flat caps. name is as in tbs_curve_export.
 *
 * Fails as tbs_surface_export does; with TBS_ERR_ARGUMENT for an open end that lies in no plane or crosses
 * itself, or a surface that encloses no volume; or with TBS_ERR_LIMIT for over a million faces.
 */
tbs_status tbs_surface_export_solid(const struct tbs_surface *surface,
                                    const char *path,
                                    tbs_units units,
                                    const char *name);

/**
 * Writes a surface of dimension 2 or 3 as an exact NURBS to a path that ends in .step, .stp, .iges or .igs.
 *
 * name and the failures are as for tbs_curve_export.
 */
tbs_status tbs_surface_export(const struct tbs_surface *surface,
                              const char *path,
                              tbs_units units,
                              const char *name);

/**
 * Writes a mesh of dimension 2 or 3 to a path that ends in .stl or .obj. Neither format records a
 * unit, so the vertices are scaled from units to millimetres. name is as in tbs_curve_export.
 *
 * Fails with TBS_ERR_IO.
 */
tbs_status tbs_mesh_export(const struct tbs_mesh *mesh, const char *path, tbs_units units, const char *name);

/**
 * Plots in SVG a curve, its control polygon and the data points[count][dim]; count may be 0. A curve of
 * dimension 1 is drawn as a graph, with the data over x[count]. For any other dimension x is not read, and
 * the plot shows the two coordinates in which the curve spreads most. title is UTF-8, and may be NULL.
 *
 * Fails with TBS_ERR_IO.
 */
tbs_status tbs_curve_plot(const struct tbs_curve *curve,
                          const double *x,
                          const double *points,
                          size_t count,
                          const char *path,
                          const char *title);

/**
 * Plots in SVG how far points[count][dim] are from the curve at x[count]: with the sign for
 * dimension 1, else the distance. title is UTF-8, and may be NULL.
 *
 * Fails with TBS_ERR_IO or TBS_ERR_DOMAIN.
 */
tbs_status tbs_curve_plot_residuals(const struct tbs_curve *curve,
                                    const double *x,
                                    const double *points,
                                    size_t count,
                                    const char *path,
                                    const char *title);

/**
 * Plots in SVG the functions and knots of a basis. title is UTF-8, and may be NULL.
 *
 * Fails with TBS_ERR_IO, or with TBS_ERR_LIMIT for over 1000 functions.
 */
tbs_status tbs_basis_plot(const struct tbs_basis *basis, const char *path, const char *title);

/**
 * Makes a mesh that is nowhere farther than tolerance from the surface. Seams and poles share their
 * vertices, so a closed surface gives a closed mesh. Every triangle has an area.
 *
 * Fails with TBS_ERR_TOLERANCE if that takes over 2e7 vertices, or is below rounding.
 */
tbs_status tbs_surface_mesh(const struct tbs_surface *surface, double tolerance, struct tbs_mesh **out);

/**
 * Makes another handle to the same mesh, in constant time.
 */
tbs_status tbs_mesh_clone(const struct tbs_mesh *mesh, struct tbs_mesh **out);

/**
 * The numbers of vertices and triangles, and of a vertex's coordinates.
 */
tbs_status tbs_mesh_size(const struct tbs_mesh *mesh,
                         size_t *vertex_count,
                         size_t *triangle_count,
                         size_t *dim);

/**
 * Writes out[vertex_count][dim], the vertices. They lie on the surface.
 */
tbs_status tbs_mesh_vertices(const struct tbs_mesh *mesh, double *out, size_t out_len);

/**
 * Writes out[vertex_count][2], u and v of each vertex. A vertex on a seam or at a pole has several such
 * pairs, and gets the least.
 */
tbs_status tbs_mesh_parameters(const struct tbs_mesh *mesh, double *out, size_t out_len);

/**
 * Writes out[triangle_count][3], the vertices of each triangle, anticlockwise about the normal.
 */
tbs_status tbs_mesh_triangles(const struct tbs_mesh *mesh, size_t *out, size_t out_len);

/**
 * Frees a mesh.
 */
void tbs_mesh_free(struct tbs_mesh *mesh);

/**
 * Makes the NURBS with the same order and exactly the same shape. Of a periodic curve it covers one period.
 * Only a polynomial curve keeps its parameter; tbs_nurbs_curve_parameters converts the others. An inner knot
 * repeats order times only where the curve jumps.
 *
 * Fails with TBS_ERR_LIMIT, or with TBS_ERR_KNOTS if the domain is so far from 0 that there are too few
 * doubles in it to cut it into pieces.
 */
tbs_status tbs_curve_to_nurbs(const struct tbs_curve *curve, struct tbs_nurbs_curve **out);

/**
 * As tbs_curve_to_nurbs, in Bezier pieces: each inner knot repeats at least order - 1 times.
 */
tbs_status tbs_curve_to_bezier(const struct tbs_curve *curve, struct tbs_nurbs_curve **out);

/**
 * As tbs_curve_to_nurbs, ready to be cut into the edges of a CAD kernel. It can be cut at each knot that
 * repeats order - 1 times. There is such a knot wherever the basis has fewer than `continuity` continuous
 * derivatives, and about every quarter turn. Up to 63 more are added where a kernel's numerical integration
 * would otherwise get areas wrong.
 */
tbs_status tbs_curve_to_nurbs_split(const struct tbs_curve *curve,
                                    size_t continuity,
                                    struct tbs_nurbs_curve **out);

/**
 * Makes another handle to the same NURBS, in constant time.
 */
tbs_status tbs_nurbs_curve_clone(const struct tbs_nurbs_curve *nurbs, struct tbs_nurbs_curve **out);

/**
 * The order, the number of control points and their dimension.
 */
tbs_status tbs_nurbs_curve_size(const struct tbs_nurbs_curve *nurbs,
                                size_t *order,
                                size_t *point_count,
                                size_t *dim);

/**
 * Writes out[point_count + order], the clamped knots with repeats written out.
 */
tbs_status tbs_nurbs_curve_knots(const struct tbs_nurbs_curve *nurbs, double *out, size_t out_len);

/**
 * Writes out[point_count][dim], the control points, not multiplied by their weights.
 */
tbs_status tbs_nurbs_curve_points(const struct tbs_nurbs_curve *nurbs, double *out, size_t out_len);

/**
 * Writes out[point_count], the weights.
 */
tbs_status tbs_nurbs_curve_weights(const struct tbs_nurbs_curve *nurbs, double *out, size_t out_len);

/**
 * Converts parameters x[x_count] of the curve that this NURBS was made from to out[x_count], those of the
 * same points on the NURBS. Fails with TBS_ERR_DOMAIN.
 */
tbs_status tbs_nurbs_curve_parameters(const struct tbs_nurbs_curve *nurbs,
                                      const double *x,
                                      size_t x_count,
                                      double *out,
                                      size_t out_len);

/**
 * Converts parameters u[u_count] of the NURBS to out[u_count], those of the same points on the curve that it
 * was made from. Fails with TBS_ERR_DOMAIN.
 */
tbs_status tbs_nurbs_curve_source_parameters(const struct tbs_nurbs_curve *nurbs,
                                             const double *u,
                                             size_t u_count,
                                             double *out,
                                             size_t out_len);

/**
 * Frees a NURBS curve.
 */
void tbs_nurbs_curve_free(struct tbs_nurbs_curve *nurbs);

/**
 * Makes a curve with the shape of a NURBS: knots[point_count + order] with repeats written out, clamped or
 * not; points[point_count][dim], not multiplied by their weights; and weights[point_count], or NULL for
 * all 1. The shape is kept within tolerance. It is exact for equal weights, and at order 3 for elliptic
 * (or hyperbolic) and straight pieces.
 *
 * Fails, naming the index, with TBS_ERR_ARGUMENT for a weight that is not positive, or with TBS_ERR_KNOTS
 * for knots that are too few or out of order; or with TBS_ERR_TOLERANCE.
 */
tbs_status tbs_curve_from_nurbs(size_t order,
                                size_t dim,
                                const double *knots,
                                const double *points,
                                const double *weights,
                                size_t point_count,
                                double tolerance,
                                struct tbs_curve **out);

/**
 * Makes the NURBS of the same orders and shape, each direction converted as by tbs_curve_to_nurbs.
 */
tbs_status tbs_surface_to_nurbs(const struct tbs_surface *surface, struct tbs_nurbs_surface **out);

/**
 * As tbs_surface_to_nurbs, ready to be cut into the faces of a CAD kernel. Each direction is converted as
 * by tbs_curve_to_nurbs_split.
 */
tbs_status tbs_surface_to_nurbs_split(const struct tbs_surface *surface,
                                      size_t u_continuity,
                                      size_t v_continuity,
                                      struct tbs_nurbs_surface **out);

/**
 * Makes another handle to the same NURBS, in constant time.
 */
tbs_status tbs_nurbs_surface_clone(const struct tbs_nurbs_surface *nurbs, struct tbs_nurbs_surface **out);

/**
 * The order and the number of control points along one direction, and their dimension.
 */
tbs_status tbs_nurbs_surface_size(const struct tbs_nurbs_surface *nurbs,
                                  tbs_direction direction,
                                  size_t *order,
                                  size_t *count,
                                  size_t *dim);

/**
 * Writes out[count + order], the clamped knots of one direction with repeats written out.
 */
tbs_status tbs_nurbs_surface_knots(const struct tbs_nurbs_surface *nurbs,
                                   tbs_direction direction,
                                   double *out,
                                   size_t out_len);

/**
 * Writes out[v_count][u_count][dim], the control points, not multiplied by their weights.
 */
tbs_status tbs_nurbs_surface_points(const struct tbs_nurbs_surface *nurbs, double *out, size_t out_len);

/**
 * Writes out[v_count][u_count], the weights.
 */
tbs_status tbs_nurbs_surface_weights(const struct tbs_nurbs_surface *nurbs, double *out, size_t out_len);

/**
 * As tbs_nurbs_curve_parameters, along one direction of a surface.
 *
 * Fails with TBS_ERR_DOMAIN.
 */
tbs_status tbs_nurbs_surface_parameters(const struct tbs_nurbs_surface *nurbs,
                                        tbs_direction direction,
                                        const double *x,
                                        size_t x_count,
                                        double *out,
                                        size_t out_len);

/**
 * As tbs_nurbs_curve_source_parameters, along one direction of a surface.
 *
 * Fails with TBS_ERR_DOMAIN.
 */
tbs_status tbs_nurbs_surface_source_parameters(const struct tbs_nurbs_surface *nurbs,
                                               tbs_direction direction,
                                               const double *u,
                                               size_t u_count,
                                               double *out,
                                               size_t out_len);

/**
 * Frees a NURBS surface.
 */
void tbs_nurbs_surface_free(struct tbs_nurbs_surface *nurbs);

/**
 * Makes a surface with the shape of a NURBS: u_knots[u_count + u_order], v_knots[v_count + v_order],
 * points[v_count][u_count][dim] and weights[v_count][u_count], as in tbs_curve_from_nurbs. The shape is
 * kept within tolerance. Cylinders, cones, spheres and tori of order 3 are exact.
 *
 * Fails as tbs_curve_from_nurbs does.
 */
tbs_status tbs_surface_from_nurbs(size_t u_order,
                                  size_t v_order,
                                  size_t dim,
                                  const double *u_knots,
                                  const double *v_knots,
                                  const double *points,
                                  const double *weights,
                                  size_t u_count,
                                  size_t v_count,
                                  double tolerance,
                                  struct tbs_surface **out);

/**
 * Writes out[x_count][dim], the unit tangent at each parameter. Where the speed is zero it is the
 * limit from the right, or from the left at the domain's end.
 *
 * Fails with TBS_ERR_DOMAIN, or with TBS_ERR_SINGULAR where the curve stands still.
 */
tbs_status tbs_curve_tangents(const struct tbs_curve *curve,
                              const double *x,
                              size_t x_count,
                              double *out,
                              size_t out_len);

/**
 * Writes out[x_count], the curvature at each parameter. In two dimensions it is negative where the
 * curve turns right; in others it is never negative.
 *
 * Fails with TBS_ERR_DOMAIN, or with TBS_ERR_SINGULAR where the speed is zero.
 */
tbs_status tbs_curve_curvatures(const struct tbs_curve *curve,
                                const double *x,
                                size_t x_count,
                                double *out,
                                size_t out_len);

/**
 * Writes out[2][dim], the lowest and then the highest corner of the smallest box around the curve.
 */
tbs_status tbs_curve_bounding_box(const struct tbs_curve *curve, double *out, size_t out_len);

/**
 * Writes out[2][dim], the lowest and then the highest corner of the smallest box around the surface.
 */
tbs_status tbs_surface_bounding_box(const struct tbs_surface *surface, double *out, size_t out_len);

/**
 * The arc length between the parameters from <= to, with a relative error of at most relative_tolerance. On
 * a periodic curve the interval may cross the seam, and cover any number of periods.
 *
 * Fails with TBS_ERR_DOMAIN, or with TBS_ERR_TOLERANCE, as for a tolerance below about 1e-14.
 */
tbs_status tbs_curve_length(const struct tbs_curve *curve,
                            double from,
                            double to,
                            double relative_tolerance,
                            double *out);

/**
 * Walks each of lengths[length_count] along the curve from the parameter `from`, and writes the parameters
 * that it reaches to out[length_count]. A negative length walks backwards. On a periodic curve the results
 * are not wrapped into the period.
 *
 * Fails with TBS_ERR_DOMAIN for a length that leads past an end, or as tbs_curve_length does.
 */
tbs_status tbs_curve_parameters_at_lengths(const struct tbs_curve *curve,
                                           double from,
                                           const double *lengths,
                                           size_t length_count,
                                           double relative_tolerance,
                                           double *out,
                                           size_t out_len);

/**
 * The parameter and the distance of the point of the whole curve that is closest to point[dim].
 *
 * Fails with TBS_ERR_ARGUMENT unless dim is the curve's, or with TBS_ERR_TOLERANCE if the search does
 * not settle.
 */
tbs_status tbs_curve_closest(const struct tbs_curve *curve,
                             const double *point,
                             size_t dim,
                             double *x,
                             double *distance);

/**
 * The parameter and the distance of the locally closest point to point[dim] that is reached by going
 * downhill from the parameter start. It is never farther than the start. The search crosses seams and
 * corners, and stops at ends and jumps.
 *
 * Fails with TBS_ERR_ARGUMENT unless dim is the curve's, or with TBS_ERR_DOMAIN for start.
 */
tbs_status tbs_curve_closest_from(const struct tbs_curve *curve,
                                  const double *point,
                                  size_t dim,
                                  double start,
                                  double *x,
                                  double *distance);

/**
 * The parameters and the distance of the locally closest point to point[dim] that is reached by going
 * downhill from u_start and v_start. It is never farther than the start. The search crosses seams,
 * creases and poles, and follows edges.
 *
 * Fails with TBS_ERR_ARGUMENT unless dim is the surface's, or with TBS_ERR_DOMAIN for the start.
 */
tbs_status tbs_surface_closest_from(const struct tbs_surface *surface,
                                    const double *point,
                                    size_t dim,
                                    double u_start,
                                    double v_start,
                                    double *u,
                                    double *v,
                                    double *distance);

/**
 * Makes the rising list of all parameters x where normal[dim] . C(x) = offset: the crossings with a
 * plane, a line in two dimensions, or a level in one. A touch counts once.
 *
 * Fails with TBS_ERR_ARGUMENT for a zero normal, or with TBS_ERR_SINGULAR naming an interval on which
 * the curve lies in the plane.
 */
tbs_status tbs_curve_plane_crossings(const struct tbs_curve *curve,
                                     const double *normal,
                                     size_t dim,
                                     double offset,
                                     struct tbs_array **out);

/**
 * Makes the list [count][2] of all points that two plane curves share: each has its parameter on `curve` and
 * that on `other`, and they are sorted by the first. A touch counts once.
 *
 * Fails with TBS_ERR_ARGUMENT unless both have dimension 2, with TBS_ERR_SINGULAR if they overlap, or
 * with TBS_ERR_TOLERANCE if they run too close together to be told apart.
 */
tbs_status tbs_curve_crossings(const struct tbs_curve *curve,
                               const struct tbs_curve *other,
                               struct tbs_array **out);

/**
 * Makes parameters[count] and points[count][dim], the vertices of a polyline whose chords are all
 * within tolerance of the curve. Each corner is a vertex, and a closed curve repeats its first point.
 *
 * Fails with TBS_ERR_TOLERANCE if the tolerance is below rounding, or needs too many vertices.
 */
tbs_status tbs_curve_polyline(const struct tbs_curve *curve,
                              double tolerance,
                              struct tbs_array **parameters,
                              struct tbs_array **points);

/**
 * Makes the lines and circular arcs that follow a plane curve within tolerance, as a cutter does. Piece i
 * runs from points[i] to points[i + 1] of points[count + 1][2], and turns left by the angle turns[i] in
 * radians, which is 0 for a line. The pieces have a common tangent wherever the curve has one. A line or
 * an arc of the curve is one piece, and a whole circle is two.
 *
 * Fails with TBS_ERR_ARGUMENT unless the curve is continuous and has dimension 2, with TBS_ERR_SINGULAR if
 * it is a point, or with TBS_ERR_TOLERANCE.
 */
tbs_status tbs_curve_arcs(const struct tbs_curve *curve,
                          double tolerance,
                          struct tbs_array **points,
                          struct tbs_array **turns);

/**
 * Makes a0 + sum of ak cos kwx + bk sin kwx (or cosh, sinh) from coefficients[count][dim], in the
 * order a0, a1, b1, a2, b2, ...
 *
 * Fails with TBS_ERR_ORDER if count > order, or with TBS_ERR_ARGUMENT for an even count, a polynomial basis,
 * or a periodic basis whose period is not a period of the series.
 */
tbs_status tbs_curve_series(const struct tbs_basis *basis,
                            size_t dim,
                            const double *coefficients,
                            size_t count,
                            struct tbs_curve **out);

/**
 * Makes centre[dim] + first_axis[dim] * cos wx + second_axis[dim] * sin wx: an ellipse or circle on a
 * periodic basis, and the arc over the domain on any other.
 *
 * Fails with TBS_ERR_ORDER for order 1, or with TBS_ERR_ARGUMENT if the basis is not trigonometric or
 * its period is no whole number of turns.
 */
tbs_status tbs_curve_ellipse(const struct tbs_basis *basis,
                             size_t dim,
                             const double *centre,
                             const double *first_axis,
                             const double *second_axis,
                             struct tbs_curve **out);

/**
 * Makes centre[dim] + first_axis[dim] * cosh wx + second_axis[dim] * sinh wx: the arc of a hyperbola
 * over the domain of the basis.
 *
 * Fails with TBS_ERR_ORDER for order 1, or with TBS_ERR_ARGUMENT if the basis is not hyperbolic or is
 * periodic.
 */
tbs_status tbs_curve_hyperbola(const struct tbs_basis *basis,
                               size_t dim,
                               const double *centre,
                               const double *first_axis,
                               const double *second_axis,
                               struct tbs_curve **out);

/**
 * Makes the exact profile of a cam for a knife edge or a flat face. The lift is the follower's height over
 * one turn: a periodic trigonometric curve of dimension 1, with frequency 2 pi / period. The profile is a
 * periodic plane curve whose order is higher by 2.
 *
 * Fails with TBS_ERR_ARGUMENT for another lift, or with TBS_ERR_UNDERCUT, naming the angle.
 */
tbs_status tbs_curve_cam(const struct tbs_curve *lift,
                         double base_radius,
                         tbs_follower follower,
                         struct tbs_curve **out);

/**
 * Makes the straight line from start[dim] to end[dim]. Its parameter is the length along it.
 *
 * Fails with TBS_ERR_ARGUMENT if the points are the same.
 */
tbs_status tbs_curve_line(size_t dim, const double *start, const double *end, struct tbs_curve **out);

/**
 * Makes the straight lines through points[count][dim], as a polynomial curve of order 2. Its parameter is
 * the length along it, and a point that repeats the one before it counts once. With closed = 1 it is
 * periodic and returns to the first point, and with 0 it is clamped and ends at the last.
 *
 * Fails with TBS_ERR_ARGUMENT for fewer than two different points.
 */
tbs_status tbs_curve_from_polyline(size_t dim,
                                   const double *points,
                                   size_t count,
                                   int32_t closed,
                                   struct tbs_curve **out);

/**
 * Makes the circular arc that begins at start[dim] and turns about centre[dim] by angle, in radians. For
 * dim = 2 a positive angle turns anticlockwise, and axis is not read. For dim = 3 the turn is about the line
 * through centre along axis[3], by the right-hand rule. The parameter is the angle from start.
 *
 * Fails with TBS_ERR_ARGUMENT for another dim, an angle of 0, or a start on the axis.
 */
tbs_status tbs_curve_arc_about(size_t dim,
                               const double *centre,
                               const double *start,
                               const double *axis,
                               double angle,
                               struct tbs_curve **out);

/**
 * Makes the circular arc from start[dim] through middle[dim] to end[dim]. The parameter is the angle
 * from start.
 *
 * Fails with TBS_ERR_SINGULAR if the points lie on one line.
 */
tbs_status tbs_curve_arc_through(size_t dim,
                                 const double *start,
                                 const double *middle,
                                 const double *end,
                                 struct tbs_curve **out);

/**
 * Makes a surface from points[v_count][u_count][dim]. u_count and v_count are the numbers of functions of
 * the two bases, and point_count is their product.
 */
tbs_status tbs_surface_new(const struct tbs_basis *u,
                           const struct tbs_basis *v,
                           size_t dim,
                           const double *points,
                           size_t point_count,
                           struct tbs_surface **out);

/**
 * Makes the least-squares fit to points[v_count][u_count][dim], sampled at every (u[i], v[j]).
 *
 * Fails with TBS_ERR_DOMAIN, or with TBS_ERR_SINGULAR naming an interval that has too few samples.
 */
tbs_status tbs_surface_fit(const struct tbs_basis *u_basis,
                           const struct tbs_basis *v_basis,
                           size_t dim,
                           const double *u,
                           size_t u_count,
                           const double *v,
                           size_t v_count,
                           const double *points,
                           struct tbs_surface **out);

/**
 * Makes another handle to the same surface, in constant time.
 */
tbs_status tbs_surface_clone(const struct tbs_surface *surface, struct tbs_surface **out);

/**
 * Makes a handle to the basis of one direction. Free it after use.
 */
tbs_status tbs_surface_basis(const struct tbs_surface *surface,
                             tbs_direction direction,
                             struct tbs_basis **out);

/**
 * The number of coordinates of a point.
 */
tbs_status tbs_surface_dim(const struct tbs_surface *surface, size_t *out);

/**
 * The number of control points.
 */
tbs_status tbs_surface_point_count(const struct tbs_surface *surface, size_t *out);

/**
 * Writes out[point_count][dim], the control points, u fastest.
 */
tbs_status tbs_surface_points(const struct tbs_surface *surface, double *out, size_t out_len);

/**
 * Writes 1 if the edges at the two ends of a direction coincide, and otherwise 0. Their control points
 * may be tolerance apart, as for tbs_curve_is_closed.
 */
tbs_status tbs_surface_is_closed(const struct tbs_surface *surface,
                                 tbs_direction direction,
                                 double tolerance,
                                 int32_t *out);

/**
 * The parameters and distance of the globally closest point to point[dim].
 */
tbs_status tbs_surface_closest(const struct tbs_surface *surface,
                               const double *point,
                               size_t dim,
                               double *u,
                               double *v,
                               double *distance);

/**
 * Makes the curve on which the parameter `fixed` has this value. It runs along the other one.
 *
 * Fails with TBS_ERR_DOMAIN.
 */
tbs_status tbs_surface_iso_curve(const struct tbs_surface *surface,
                                 tbs_direction fixed,
                                 double value,
                                 struct tbs_curve **out);

/**
 * Makes the same surface with knots[knot_count] added in one direction.
 *
 * Fails as tbs_curve_insert_knots does.
 */
tbs_status tbs_surface_insert_knots(const struct tbs_surface *surface,
                                    tbs_direction direction,
                                    const double *knots,
                                    size_t knot_count,
                                    struct tbs_surface **out);

/**
 * Makes the same surface with a higher order in one direction.
 *
 * Fails as tbs_curve_elevate does.
 */
tbs_status tbs_surface_elevate(const struct tbs_surface *surface,
                               tbs_direction direction,
                               size_t order,
                               struct tbs_surface **out);

/**
 * Makes matrix * S + offset, for matrix[new_dim][dim] and offset[new_dim].
 */
tbs_status tbs_surface_transform(const struct tbs_surface *surface,
                                 size_t new_dim,
                                 const double *matrix,
                                 const double *offset,
                                 struct tbs_surface **out);

/**
 * Makes the surface run backwards in one direction, on the same domain. Its normals turn over.
 */
tbs_status tbs_surface_reverse(const struct tbs_surface *surface,
                               tbs_direction direction,
                               struct tbs_surface **out);

/**
 * Makes the surface with u and v swapped. Its normals turn over.
 */
tbs_status tbs_surface_transpose(const struct tbs_surface *surface, struct tbs_surface **out);

/**
 * Makes the part of the surface over a rectangle of parameters. It has clamped knots, and keeps its
 * parameters.
 *
 * Fails as tbs_curve_segment does.
 */
tbs_status tbs_surface_patch(const struct tbs_surface *surface,
                             double u_from,
                             double u_to,
                             double v_from,
                             double v_to,
                             struct tbs_surface **out);

/**
 * Frees a surface.
 */
void tbs_surface_free(struct tbs_surface *surface);

/**
 * Makes the surface of revolution of a profile about the line through origin[3] along axis[3]. The profile
 * has dimension 3, or dimension 2 and lies in z = 0. u is the angle, on the basis of tbs_curve_circle, and v
 * the profile's parameter.
 *
 * Fails as tbs_curve_circle does.
 */
tbs_status tbs_surface_revolve(const struct tbs_curve *profile,
                               const double *origin,
                               const double *axis,
                               size_t order,
                               size_t sides,
                               struct tbs_surface **out);

/**
 * Makes profile(u) + v * direction[3] for v from 0 to 1, from a profile of dimension 2 (in z = 0) or 3.
 */
tbs_status tbs_surface_extrude(const struct tbs_curve *profile,
                               const double *direction,
                               struct tbs_surface **out);

/**
 * Makes radius * (cos u cos v, sin u cos v, sin v), for v from -pi/2 to pi/2.
 *
 * Fails as tbs_curve_circle does.
 */
tbs_status tbs_surface_sphere(size_t order, size_t sides, double radius, struct tbs_surface **out);

/**
 * Makes the unit sphere, stretched to radii[3] along x, y and z.
 *
 * Fails as tbs_curve_circle does.
 */
tbs_status tbs_surface_ellipsoid(size_t order, size_t sides, const double *radii, struct tbs_surface **out);

/**
 * Makes ((R + r cos v) cos u, (R + r cos v) sin u, r sin v), periodic in both directions.
 *
 * Fails as tbs_curve_circle does.
 */
tbs_status tbs_surface_torus(size_t order,
                             size_t sides,
                             double major_radius,
                             double minor_radius,
                             struct tbs_surface **out);

/**
 * Makes (radius cos u, radius sin u, v), for v from 0 to height.
 *
 * Fails as tbs_curve_circle does.
 */
tbs_status tbs_surface_cylinder(size_t order,
                                size_t sides,
                                double radius,
                                double height,
                                struct tbs_surface **out);

/**
 * Makes (r cos u, r sin u, v), where r runs from bottom_radius to top_radius as v runs from 0 to
 * height. One radius may be 0.
 *
 * Fails as tbs_curve_circle does.
 */
tbs_status tbs_surface_cone(size_t order,
                            size_t sides,
                            double bottom_radius,
                            double top_radius,
                            double height,
                            struct tbs_surface **out);

/**
 * Makes the hyperboloid of one sheet (a cosh v cos u, a cosh v sin u, c sinh v), for v in [from, to].
 *
 * Fails as tbs_curve_circle does.
 */
tbs_status tbs_surface_hyperboloid(size_t order,
                                   size_t sides,
                                   double a,
                                   double c,
                                   double from,
                                   double to,
                                   struct tbs_surface **out);

/**
 * Makes the plane annulus (u cos v, u sin v), for u from inner_radius >= 0 to outer_radius.
 *
 * Fails as tbs_curve_circle does.
 */
tbs_status tbs_surface_annulus(size_t order,
                               size_t sides,
                               double inner_radius,
                               double outer_radius,
                               struct tbs_surface **out);

/**
 * Makes the ruled surface of the straight lines from first, at v = 0, to second, at v = 1. u is the
 * parameter of first, and the domain of second is stretched onto it. The curves are kept to rounding if both
 * are polynomial, or have one family and the same product of frequency and domain length. Others are kept
 * within tolerance.
 *
 * Fails with TBS_ERR_ARGUMENT if the dimensions differ, other than 2 (in z = 0) and 3, or with
 * TBS_ERR_TOLERANCE.
 */
tbs_status tbs_surface_ruled(const struct tbs_curve *first,
                             const struct tbs_curve *second,
                             double tolerance,
                             struct tbs_surface **out);

/**
 * Makes the surface through the curves sections[count]. It is polynomial along v, where it has this order,
 * or the order count if that is lower. With closed = 1 it returns smoothly to the first section. v[count +
 * closed] gives each section's parameter and that of the return. If v is NULL, they run from 0 to 1 in
 * proportion to the distances between the sections. u and tolerance are as for tbs_surface_ruled.
 *
 * Fails with TBS_ERR_ARGUMENT for fewer than 2 sections (3 if closed) or for parameters that do not rise,
 * with TBS_ERR_ORDER below order 2, or with TBS_ERR_TOLERANCE.
 */
tbs_status tbs_surface_loft(const struct tbs_curve *const *sections,
                            size_t count,
                            const double *v,
                            size_t order,
                            int32_t closed,
                            double tolerance,
                            struct tbs_surface **out);

/**
 * Makes the surface through points[v_count][u_count][dim] at the rising u[u_count] and v[v_count], and
 * chooses its knots. Each direction has a family, frequency, order and period (0 if it is not periodic), as
 * in tbs_curve_interpolate.
 *
 * Fails as tbs_curve_interpolate does, naming the direction.
 */
tbs_status tbs_surface_interpolate(tbs_family u_family,
                                   double u_frequency,
                                   size_t u_order,
                                   double u_period,
                                   tbs_family v_family,
                                   double v_frequency,
                                   size_t v_order,
                                   double v_period,
                                   size_t dim,
                                   const double *u,
                                   size_t u_count,
                                   const double *v,
                                   size_t v_count,
                                   const double *points,
                                   struct tbs_surface **out);

/**
 * Writes out[knot_count - order], the weights on any sorted knots, even where one is negative.
 *
 * Fails with TBS_ERR_ORDER, TBS_ERR_KNOTS or TBS_ERR_OVERFLOW.
 */
tbs_status tbs_weights(tbs_family family,
                       double frequency,
                       size_t order,
                       const double *knots,
                       size_t knot_count,
                       double *out,
                       size_t out_len);

/**
 * As tbs_weights, by a chosen method.
 *
 * Also fails with TBS_ERR_LIMIT where the method would need over 2e8 terms in all, and with
 * TBS_ERR_KNOTS where it needs uniform knots.
 */
tbs_status tbs_weights_with(tbs_family family,
                            double frequency,
                            size_t order,
                            const double *knots,
                            size_t knot_count,
                            tbs_weight_method method,
                            double *out,
                            size_t out_len);

/**
 * The weight that all functions share on knots `spacing` apart.
 *
 * Fails with TBS_ERR_ORDER or TBS_ERR_OVERFLOW.
 */
tbs_status tbs_weight_uniform(tbs_family family, double frequency, size_t order, double spacing, double *out);

/**
 * As tbs_weight_uniform, by a chosen method. Also fails as tbs_weights_with does.
 */
tbs_status tbs_weight_uniform_with(tbs_family family,
                                   double frequency,
                                   size_t order,
                                   double spacing,
                                   tbs_weight_method method,
                                   double *out);

/**
 * The number of terms in one weight by TBS_WEIGHT_PERMUTATIONS, TBS_WEIGHT_PAIRINGS and
 * TBS_WEIGHT_SIGNS. They are doubles because they outgrow 64 bits.
 *
 * Fails with TBS_ERR_ORDER.
 */
tbs_status tbs_weight_term_counts(size_t order, double *permutations, double *pairings, double *signs);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* TBSPLINE_H */
