export fit_function, fit_outline, fit_circle, roundness, plot_roundness

const GAPS = (automatic=TBS_FIT_GAP_AUTOMATIC, straight=TBS_FIT_GAP_STRAIGHT, smooth=TBS_FIT_GAP_SMOOTH)
const WARNINGS = Dict(
    TBS_FIT_WARNING_DWELL => :dwell,
    TBS_FIT_WARNING_STRAIGHT_BRIDGE => :straight_bridge,
    TBS_FIT_WARNING_SMOOTH_BRIDGE => :smooth_bridge,
    TBS_FIT_WARNING_OVERSHOOT => :overshoot,
    TBS_FIT_WARNING_SCATTER => :scatter,
    TBS_FIT_WARNING_CLOSING_ROW => :closing_row,
    TBS_FIT_WARNING_TURNS => :turns,
    TBS_FIT_WARNING_TURNS_BACK => :turns_back,
    TBS_FIT_WARNING_JUMP => :jump,
    TBS_FIT_WARNING_CLOSING_STEP => :closing_step,
    TBS_FIT_WARNING_STRAY => :stray,
    TBS_FIT_WARNING_DETAIL => :detail,
    TBS_FIT_WARNING_AMBIGUOUS => :ambiguous,
)

"A warning from its four numbers."
fit_warning(kind, row, other_row, value) =
    (kind=get(WARNINGS, Int(kind), :unknown), rows=(Int(row), Int(other_row)) .+ 1, value=value,
     text=tbs_fit_warning_text(Int(kind)))

"Calls a C function whose last arguments are the residuals of `n` rows, the noise, the warnings and the curve."
function get_fit(n, f, arguments...)
    residuals, noise, warnings = Vector{Float64}(undef, n), Ref(0.0), Ref(C_NULL)
    curve = make(Curve, f, arguments..., residuals, n, noise, warnings)
    numbers = take_array(warnings[])
    return (curve=curve, residuals=residuals, noise=noise[],
            warnings=[fit_warning(numbers[i], numbers[i+1], numbers[i+2], numbers[i+3]) for i in 1:4:length(numbers)])
end

"""
    fit_function(x, points; period=0, family=Trigonometric, frequency=0, order=0, tolerance=0, spans=0,
                 wavelength=0, gap=:automatic) -> (curve, residuals, noise, warnings)

Fits the points over `x`, in any order. A `period` of 0 gives a clamped curve, and any other keyword that is 0 is
left to the fit. With a `tolerance` it places few knots, so that no row is farther away. With `spans` it takes that many
equal ones, on which waves of length `wavelength` are halved. With neither it finds the noise, and smooths it away.
A `gap` may be crossed `:straight` or `:smooth`.

A residual is the value less the curve's, or their distance for several coordinates. `noise` is the estimated
standard deviation of a value. Each warning has a `kind` such as `:dwell` (`TBS_FIT_WARNING_DWELL` in C), two `rows`,
a `value`, and a `text` for the user.
"""
function fit_function(x::AbstractVector, points::Points; period::Real=0, family::Family=Trigonometric, frequency=0,
                      order::Integer=0, tolerance::Real=0, spans::Integer=0, wavelength::Real=0, gap::Symbol=:automatic)
    p = samples(x, points)
    dim, n = size(p)
    return get_fit(n, tbs_curve_fit_function, family, frequency, order, dim, packed(x), p, n, period, tolerance, spans,
                   wavelength, code("gap", GAPS, gap))
end

"""
    fit_outline(points; closed=false, family=Trigonometric, frequency=0, order=0, tolerance=0, spans=0,
                wavelength=0) -> (curve, residuals, noise, warnings, parameters)

As [`fit_function`](@ref), for points in their order along a curve, whose parameter runs from 0 to 1. The tolerance
and the residuals are distances to the curve, and `parameters` are those of its nearest points.
"""
function fit_outline(points::Points; closed::Bool=false, family::Family=Trigonometric, frequency=0,
                     order::Integer=0, tolerance::Real=0, spans::Integer=0, wavelength::Real=0)
    p = columns(points)
    dim, n = size(p)
    x = Vector{Float64}(undef, n)
    fit = get_fit(n, tbs_curve_fit_outline, family, frequency, order, dim, p, n, closed, tolerance, spans, wavelength,
                  x, n)
    return (fit..., parameters=x)
end

"""
    fit_circle(points) -> (curve, centre, normal, diameter, roundness, deviations)

The circle with the least sum of squared distances to points in the plane or in space, in any order. The curve's
parameter is the angle. `roundness` is from peak to valley, and `deviations` say how far outside each point is.
"""
function fit_circle(points::Points)
    p = columns(points)
    dim, n = size(p)
    centre, normal, diameter, spread, deviations = zeros(dim), zeros(3), Ref(0.0), Ref(0.0), zeros(n)
    curve = make(Curve, tbs_curve_fit_circle, dim, p, n, centre, dim, normal, 3, diameter, spread, deviations, n)
    return (curve=curve, centre=centre, normal=normal, diameter=diameter[], roundness=spread[], deviations=deviations)
end

"""
    roundness(x, radii, period) -> (centre, diameter, roundness, deviations)

As [`fit_circle`](@ref), for radii at the angles `x`, of which `period` makes a turn. `centre` is the eccentricity.
"""
function roundness(x::AbstractVector, radii::AbstractVector, period::Real)
    n = length(x)
    centre, diameter, spread, deviations = zeros(2), Ref(0.0), Ref(0.0), zeros(n)
    tbs_roundness(packed(x), sized("radii", radii, n), n, period, centre, 2, diameter, spread, deviations, n)
    return (centre=centre, diameter=diameter[], roundness=spread[], deviations=deviations)
end

"""
    plot_roundness(x, radii, period, path; title="")
    plot_roundness(points, path; title="")

Plots in SVG the deviations that [`roundness`](@ref) or [`fit_circle`](@ref) finds, magnified and in polar form.
"""
plot_roundness(x::AbstractVector, radii::AbstractVector, period::Real, path::AbstractString; title::AbstractString="") =
    tbs_plot_roundness(packed(x), sized("radii", radii, length(x)), length(x), period, path, title)

function plot_roundness(points::Points, path::AbstractString; title::AbstractString="")
    p = columns(points)
    return tbs_plot_roundness_points(size(p, 1), p, size(p, 2), path, title)
end
