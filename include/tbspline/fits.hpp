// Fits that make their own choices, and least-squares circles. Include tbspline.hpp instead.
#ifndef TBSPLINE_FITS_HPP
#define TBSPLINE_FITS_HPP

#include "curve.hpp"

namespace tbspline {

/// tbspline.h says what the rows and the value of each kind are.
enum class FitWarningKind : tbs_fit_warning_kind {
    dwell = TBS_FIT_WARNING_DWELL,
    straight_bridge = TBS_FIT_WARNING_STRAIGHT_BRIDGE,
    smooth_bridge = TBS_FIT_WARNING_SMOOTH_BRIDGE,
    overshoot = TBS_FIT_WARNING_OVERSHOOT,
    scatter = TBS_FIT_WARNING_SCATTER,
    closing_row = TBS_FIT_WARNING_CLOSING_ROW,
    turns = TBS_FIT_WARNING_TURNS,
    turns_back = TBS_FIT_WARNING_TURNS_BACK,
    jump = TBS_FIT_WARNING_JUMP,
    closing_step = TBS_FIT_WARNING_CLOSING_STEP,
    stray = TBS_FIT_WARNING_STRAY,
    detail = TBS_FIT_WARNING_DETAIL,
    ambiguous = TBS_FIT_WARNING_AMBIGUOUS,
};

/// Something that the user should know about a fit, between two rows that count from 0.
struct FitWarning {
    FitWarningKind kind;
    std::size_t rows[2];
    double value;

    /// A sentence for the user.
    const char *text() const noexcept { return tbs_fit_warning_text(detail::code(kind)); }
};

struct AutomaticFit {
    Curve curve;
    /// Each row's x, or on an outline the parameter of the curve's nearest point.
    std::vector<double> parameters;
    /// Each row's distance from the curve. For a function of dimension 1, it is the value less the curve's.
    std::vector<double> residuals;
    /// The estimated standard deviation of a value.
    double noise;
    std::vector<FitWarning> warnings;
};

/// A least-squares circle, and how far the points are from it.
struct Roundness {
    std::vector<double> centre;
    /// `roundness` is from peak to valley.
    double diameter, roundness;
    /// How far outside the circle each point is.
    std::vector<double> deviations;
};

struct CircleFit : Roundness {
    /// The unit normal of the circle's plane.
    std::vector<double> normal;
    /// The circle as a periodic curve of order 3, whose parameter is the angle.
    Curve curve;
};

namespace detail {

/// Calls a C function whose last arguments are the residuals of `count` rows, the noise, the warnings and the curve.
template <class Function, class... Arguments>
AutomaticFit get_fit(std::size_t count, Function function, Arguments... arguments) {
    std::vector<double> residuals(count);
    double noise = 0;
    tbs_array *warnings = nullptr;
    tbs_curve *curve = nullptr;
    check(function(arguments..., residuals.data(), count, &noise, &warnings, &curve));
    AutomaticFit fit{Curve(curve), {}, std::move(residuals), noise, {}};
    const std::vector<double> numbers = Array(warnings).values();
    for (std::size_t i = 0; i < numbers.size(); i += 4) {
        fit.warnings.push_back({static_cast<FitWarningKind>(static_cast<tbs_fit_warning_kind>(numbers[i])),
                                {static_cast<std::size_t>(numbers[i + 1]), static_cast<std::size_t>(numbers[i + 2])},
                                numbers[i + 3]});
    }
    return fit;
}

}  // namespace detail

inline AutomaticFit Curve::fit_function(std::size_t dim, Input x, Input points, double period,
                                        const AutomaticOptions &options, FitGap gap) {
    detail::check_points(points, dim, x.size());
    AutomaticFit found = detail::get_fit(x.size(), tbs_curve_fit_function, detail::code(options.family),
                                         options.frequency, options.order, dim, x.data(), points.data(), x.size(),
                                         period, options.tolerance, options.spans, options.wavelength,
                                         detail::code(gap));
    found.parameters.assign(x.data(), x.data() + x.size());
    return found;
}

inline AutomaticFit Curve::fit_outline(std::size_t dim, Input points, bool closed, const AutomaticOptions &options) {
    const std::size_t count = detail::count_points("points", points, dim);
    std::vector<double> parameters(count);
    AutomaticFit found = detail::get_fit(count, tbs_curve_fit_outline, detail::code(options.family), options.frequency,
                                         options.order, dim, points.data(), count, closed, options.tolerance,
                                         options.spans, options.wavelength, parameters.data(), count);
    found.parameters = std::move(parameters);
    return found;
}

inline CircleFit Curve::fit_circle(std::size_t dim, Input points) {
    const std::size_t count = detail::count_points("points", points, dim);
    Roundness found{std::vector<double>(std::min<std::size_t>(dim, 3)), 0, 0, std::vector<double>(count)};
    std::vector<double> normal(3);
    Curve curve = detail::make<Curve>(tbs_curve_fit_circle, dim, points.data(), count, found.centre.data(),
                                      found.centre.size(), normal.data(), normal.size(), &found.diameter,
                                      &found.roundness, found.deviations.data(), count);
    return {std::move(found), std::move(normal), std::move(curve)};
}

/// The least-squares circle of radii at the angles x, where `period` is one turn. Its centre is the eccentricity.
inline Roundness roundness(Input x, Input radii, double period) {
    detail::check_count("radii", radii.size(), x.size());
    Roundness found{std::vector<double>(2), 0, 0, std::vector<double>(x.size())};
    detail::check(tbs_roundness(x.data(), radii.data(), x.size(), period, found.centre.data(), found.centre.size(),
                                &found.diameter, &found.roundness, found.deviations.data(), x.size()));
    return found;
}

/// Plots in SVG the deviations that roundness finds, magnified and in polar form.
inline void plot_roundness(Input x, Input radii, double period, const std::string &path,
                           const std::string &title = "") {
    detail::check_count("radii", radii.size(), x.size());
    detail::check(tbs_plot_roundness(x.data(), radii.data(), x.size(), period, detail::text("path", path),
                                     detail::text("title", title)));
}

/// The same for the deviations that Curve::fit_circle finds for points[][dim].
inline void plot_roundness(std::size_t dim, Input points, const std::string &path, const std::string &title = "") {
    detail::check(tbs_plot_roundness_points(dim, points.data(), detail::count_points("points", points, dim),
                                            detail::text("path", path), detail::text("title", title)));
}

}  // namespace tbspline

#endif
