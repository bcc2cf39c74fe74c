//! Cams for any follower, and their figures.

mod motion;

pub use motion::*;

use std::ffi::c_char;

use tbspline_core::{Cam, CamFigure, CamRotation, Curve, Follower};
use tbspline_formats::plot_cam;

use crate::boundary::{create, guard, handle};
use crate::curve::tbs_curve;
use crate::formats::{file_path, plot_options};
use crate::shapes::tbs_follower;
use crate::status::{Outcome, fail, tbs_status};

/// A roller. The profile lies one roller radius inside the path of the roller's centre. Only the functions
/// that take a roller_radius accept it.
pub const TBS_FOLLOWER_ROLLER: tbs_follower = 3;

/// The way a cam turns, seen with the first axis to the right and the second up.
pub type tbs_cam_rotation = i32;

/// The cam turns clockwise, so the follower goes anticlockwise around the profile. This is the rotation of
/// tbs_curve_cam and tbs_curve_cam_roller.
pub const TBS_CAM_ROTATION_CLOCKWISE: tbs_cam_rotation = 1;
/// The mirror image of a clockwise cam and its follower in the first axis.
pub const TBS_CAM_ROTATION_ANTICLOCKWISE: tbs_cam_rotation = 2;

/// A quantity by which a cam is judged. Each is a maximum or a minimum over the whole turn, and a minimum
/// keeps its sign.
pub type tbs_cam_figure = i32;

/// The least lift.
pub const TBS_CAM_FIGURE_MIN_LIFT: tbs_cam_figure = 1;
/// The greatest lift.
pub const TBS_CAM_FIGURE_MAX_LIFT: tbs_cam_figure = 2;
/// The least velocity: that of the fastest fall.
pub const TBS_CAM_FIGURE_MIN_VELOCITY: tbs_cam_figure = 3;
/// The greatest velocity.
pub const TBS_CAM_FIGURE_MAX_VELOCITY: tbs_cam_figure = 4;
/// The least acceleration: the one that a spring must supply.
pub const TBS_CAM_FIGURE_MIN_ACCELERATION: tbs_cam_figure = 5;
/// The greatest acceleration.
pub const TBS_CAM_FIGURE_MAX_ACCELERATION: tbs_cam_figure = 6;
/// The least jerk. It is -DBL_MAX if the acceleration jumps down.
pub const TBS_CAM_FIGURE_MIN_JERK: tbs_cam_figure = 7;
/// The greatest jerk. It is DBL_MAX if the acceleration jumps up.
pub const TBS_CAM_FIGURE_MAX_JERK: tbs_cam_figure = 8;
/// The least pressure angle in radians, which is negative on a fall.
pub const TBS_CAM_FIGURE_MIN_PRESSURE_ANGLE: tbs_cam_figure = 9;
/// The greatest pressure angle in radians: that between the follower's line and the profile's normal.
pub const TBS_CAM_FIGURE_MAX_PRESSURE_ANGLE: tbs_cam_figure = 10;
/// The least radius of curvature where the profile is convex. It is negative for an undercut.
pub const TBS_CAM_FIGURE_CONVEX_RADIUS: tbs_cam_figure = 11;
/// The least radius of curvature where the profile is hollow. It is DBL_MAX if the profile is nowhere hollow.
pub const TBS_CAM_FIGURE_CONCAVE_RADIUS: tbs_cam_figure = 12;
/// The width that a flat face needs. Its x is where the contact is furthest from the follower's line.
pub const TBS_CAM_FIGURE_FACE_WIDTH: tbs_cam_figure = 13;

/// The choices in the order of their codes, which start at 1.
const FOLLOWERS: [Follower; 3] = [Follower::KnifeEdge, Follower::FlatFaced, Follower::Roller];
const ROTATIONS: [CamRotation; 2] = [CamRotation::Clockwise, CamRotation::Anticlockwise];
const FIGURES: [CamFigure; 13] = {
    use CamFigure::*;
    [
        MinLift,
        MaxLift,
        MinVelocity,
        MaxVelocity,
        MinAcceleration,
        MaxAcceleration,
        MinJerk,
        MaxJerk,
        MinPressureAngle,
        MaxPressureAngle,
        ConvexRadius,
        ConcaveRadius,
        FaceWidth,
    ]
};

fn rotation_of(code: tbs_cam_rotation) -> Outcome<CamRotation> {
    choice("rotation", code, "TBS_CAM_ROTATION_", &ROTATIONS)
}

fn choice<T: Copy>(name: impl std::fmt::Display, code: i32, prefix: &str, choices: &[T]) -> Outcome<T> {
    match usize::try_from(code).ok().and_then(|code| choices.get(code.checked_sub(1)?)) {
        Some(&choice) => Ok(choice),
        None => fail!(
            TBS_ERR_ARGUMENT,
            "{name} is {code}, but must be one of the {prefix} constants, from 1 to {}",
            choices.len()
        ),
    }
}

unsafe fn cam(
    lift: *const tbs_curve,
    follower: tbs_follower,
    roller_radius: f64,
    eccentricity: f64,
) -> Outcome<Cam> {
    let lift = &unsafe { handle("lift", lift) }?.0;
    Ok(Cam::new(
        lift,
        choice("follower", follower, "TBS_FOLLOWER_", &FOLLOWERS)?,
        roller_radius,
        eccentricity,
    )?)
}

/// Makes the periodic profile under a roller whose centre is at (d + lift) (cos t, sin t) + eccentricity
/// (-sin t, cos t), for t = frequency * x and d^2 = (base_radius + roller_radius)^2 - eccentricity^2. The
/// lift is as for tbs_curve_cam, and a roller on the profile follows it within the tolerance.
///
/// Fails with TBS_ERR_UNDERCUT, naming the angle and the least base radius and largest roller that avoid
/// it, or with TBS_ERR_TOLERANCE.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tbs_curve_cam_roller(
    lift: *const tbs_curve,
    base_radius: f64,
    roller_radius: f64,
    eccentricity: f64,
    tolerance: f64,
    out: *mut *mut tbs_curve,
) -> tbs_status {
    unsafe {
        create(out, |_| {
            let lift = &handle("lift", lift)?.0;
            Ok(tbs_curve(Curve::cam_roller(lift, base_radius, roller_radius, eccentricity, tolerance)?))
        })
    }
}

/// Makes the periodic profile for any follower and either rotation. Only a roller uses roller_radius and
/// tolerance; the other profiles are exact. eccentricity is the distance from the cam's axis to the
/// follower's line, and in either rotation a positive one lowers the pressure angle of a rise.
///
/// Fails as tbs_curve_cam and tbs_curve_cam_roller do.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tbs_curve_cam_profile(
    lift: *const tbs_curve,
    base_radius: f64,
    follower: tbs_follower,
    roller_radius: f64,
    eccentricity: f64,
    rotation: tbs_cam_rotation,
    tolerance: f64,
    out: *mut *mut tbs_curve,
) -> tbs_status {
    unsafe {
        create(out, |_| {
            let cam = cam(lift, follower, roller_radius, eccentricity)?;
            let cam = cam.with_rotation(rotation_of(rotation)?);
            Ok(tbs_curve(cam.profile(base_radius, tolerance)?))
        })
    }
}

/// Makes the exact path of a roller's centre around the cam, which a cutter of the roller's size follows.
/// The arguments are those of tbs_curve_cam_profile.
///
/// Fails with TBS_ERR_UNDERCUT if the roller reaches the cam's axis.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tbs_curve_cam_centre_path(
    lift: *const tbs_curve,
    base_radius: f64,
    roller_radius: f64,
    eccentricity: f64,
    rotation: tbs_cam_rotation,
    out: *mut *mut tbs_curve,
) -> tbs_status {
    unsafe {
        create(out, |_| {
            let cam = cam(lift, TBS_FOLLOWER_ROLLER, roller_radius, eccentricity)?;
            let cam = cam.with_rotation(rotation_of(rotation)?);
            Ok(tbs_curve(cam.centre_path(base_radius)?))
        })
    }
}

/// Gives the value of one TBS_CAM_FIGURE_ of the cam of tbs_curve_cam_profile, and the lift's parameter x at
/// which it is reached. The value is the true maximum or minimum, and not that of samples. It is plus or
/// minus DBL_MAX if it is unbounded. speed is the cam's angular speed in radians per unit of time, and scales
/// the velocity, acceleration and jerk. With speed = 1 they are derivatives with respect to the angle in
/// radians.
///
/// Fails with TBS_ERR_UNDERCUT for a pressure angle or radius if a knife edge or roller reaches the cam's axis.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tbs_curve_cam_figure(
    lift: *const tbs_curve,
    base_radius: f64,
    follower: tbs_follower,
    roller_radius: f64,
    eccentricity: f64,
    speed: f64,
    figure: tbs_cam_figure,
    value: *mut f64,
    x: *mut f64,
) -> tbs_status {
    guard(|call| unsafe {
        let cam = cam(lift, follower, roller_radius, eccentricity)?.with_speed(speed)?;
        let (value, x) = (call.scalar("value", value)?, call.scalar("x", x)?);
        let extreme = cam.figure(base_radius, choice("figure", figure, "TBS_CAM_FIGURE_", &FIGURES)?)?;
        (*value, *x) = (extreme.value.clamp(f64::MIN, f64::MAX), extreme.x);
        Ok(())
    })
}

/// Gives the least base radius at which the pressure angle stays within max_pressure_angle radians either
/// way, and the convex parts of the profile have a radius of curvature of at least min_curvature_radius.
/// max_pressure_angle = pi / 2 sets no limit on the angle, and min_curvature_radius = 0 only rules out an
/// undercut. If every base radius meets the limits, the result is the bound that the base radius of any cam
/// with this lift must exceed, which is usually 0.
///
/// Fails with TBS_ERR_UNDERCUT if a jump or corner of the lift breaks a limit on every base radius.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tbs_curve_cam_least_base_radius(
    lift: *const tbs_curve,
    follower: tbs_follower,
    roller_radius: f64,
    eccentricity: f64,
    max_pressure_angle: f64,
    min_curvature_radius: f64,
    out: *mut f64,
) -> tbs_status {
    guard(|call| unsafe {
        let (cam, out) = (cam(lift, follower, roller_radius, eccentricity)?, call.scalar("out", out)?);
        *out = cam.least_base_radius(max_pressure_angle, min_curvature_radius)?;
        Ok(())
    })
}

/// Plots a cam in SVG: its profile with the base circle and the follower, and below that its lift, velocity,
/// acceleration, jerk and pressure angle. profile is what tbs_curve_cam_profile made from the same
/// arguments. title is UTF-8, and may be NULL.
///
/// Fails with TBS_ERR_IO, or as tbs_curve_cam_figure does.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tbs_curve_plot_cam(
    lift: *const tbs_curve,
    profile: *const tbs_curve,
    base_radius: f64,
    follower: tbs_follower,
    roller_radius: f64,
    eccentricity: f64,
    rotation: tbs_cam_rotation,
    path: *const c_char,
    title: *const c_char,
) -> tbs_status {
    guard(|_| unsafe {
        let (cam, profile) =
            (cam(lift, follower, roller_radius, eccentricity)?, &handle("profile", profile)?.0);
        let cam = cam.with_rotation(rotation_of(rotation)?);
        Ok(plot_cam(&cam, base_radius, profile, file_path(path)?, &plot_options(title)?)?)
    })
}
