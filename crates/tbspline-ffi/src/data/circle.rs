//! Least-squares circles.

use std::ffi::c_char;

use tbspline_core::Curve;
use tbspline_formats::plot_roundness;

use super::write_unless_null;
use crate::boundary::{coordinates, create, guard};
use crate::curve::tbs_curve;
use crate::formats::{file_path, plot_options};
use crate::status::tbs_status;

/// Makes the circle with the least sum of squared distances to points[count][dim], for dim 2 or 3. They may
/// come in any order, and cover any arc. It is a periodic curve of order 3 whose parameter is the angle.
///
/// Writes centre[dim], the unit normal[3], the diameter, the roundness from peak to valley, and
/// deviations[count], how far outside the circle each point is. deviations may be NULL with a length of 0.
///
/// Fails with TBS_ERR_ARGUMENT for fewer than 3 points, or with TBS_ERR_SINGULAR if they lie on a line.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tbs_curve_fit_circle(
    dim: usize,
    points: *const f64,
    count: usize,
    centre: *mut f64,
    centre_len: usize,
    normal: *mut f64,
    normal_len: usize,
    diameter: *mut f64,
    roundness: *mut f64,
    deviations: *mut f64,
    deviations_len: usize,
    out: *mut *mut tbs_curve,
) -> tbs_status {
    unsafe {
        create(out, |call| {
            let fit = Curve::fit_circle(dim, call.input("points", points, coordinates(count, dim)?)?)?;
            call.write("centre", centre, centre_len, fit.centre())?;
            call.write("normal", normal, normal_len, &fit.normal())?;
            *call.scalar("diameter", diameter)? = fit.diameter();
            *call.scalar("roundness", roundness)? = fit.roundness();
            write_unless_null(call, "deviations", deviations, deviations_len, fit.deviations())?;
            Ok(tbs_curve(fit.curve(3)?))
        })
    }
}

/// Fits the least-squares circle to a roundness trace, which is radii[count] measured at the angles x[count].
/// period is one turn in the units of x, such as 360. The radii may be true distances from the axis, or
/// readings of a gauge that was zeroed on the part.
///
/// Writes centre[2], which is the eccentricity, the diameter, the roundness from peak to valley, and
/// deviations[count], from which the eccentricity has been taken out. deviations may be NULL with a length of
/// 0.
///
/// Fails with TBS_ERR_SINGULAR without three different angles.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tbs_roundness(
    x: *const f64,
    radii: *const f64,
    count: usize,
    period: f64,
    centre: *mut f64,
    centre_len: usize,
    diameter: *mut f64,
    roundness: *mut f64,
    deviations: *mut f64,
    deviations_len: usize,
) -> tbs_status {
    guard(|call| unsafe {
        let (x, radii) = (call.input("x", x, count)?, call.input("radii", radii, count)?);
        let fit = tbspline_core::roundness(x, radii, period)?;
        call.write("centre", centre, centre_len, fit.centre())?;
        *call.scalar("diameter", diameter)? = fit.diameter();
        *call.scalar("roundness", roundness)? = fit.roundness();
        write_unless_null(call, "deviations", deviations, deviations_len, fit.deviations())
    })
}

/// Plots in SVG the deviations that tbs_roundness finds for these arguments, magnified and in polar form.
/// title is UTF-8, and may be NULL.
///
/// Fails with TBS_ERR_IO, or as tbs_roundness does.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tbs_plot_roundness(
    x: *const f64,
    radii: *const f64,
    count: usize,
    period: f64,
    path: *const c_char,
    title: *const c_char,
) -> tbs_status {
    guard(|call| unsafe {
        let (x, radii) = (call.input("x", x, count)?, call.input("radii", radii, count)?);
        let fit = tbspline_core::roundness(x, radii, period)?;
        Ok(plot_roundness(&fit, file_path(path)?, &plot_options(title)?)?)
    })
}

/// As tbs_plot_roundness, for the deviations that tbs_curve_fit_circle finds for points[count][dim].
///
/// Fails with TBS_ERR_IO, or as tbs_curve_fit_circle does.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tbs_plot_roundness_points(
    dim: usize,
    points: *const f64,
    count: usize,
    path: *const c_char,
    title: *const c_char,
) -> tbs_status {
    guard(|call| unsafe {
        let fit = Curve::fit_circle(dim, call.input("points", points, coordinates(count, dim)?)?)?;
        Ok(plot_roundness(&fit, file_path(path)?, &plot_options(title)?)?)
    })
}
