#pragma once

#include <functional>
#include <vector>

#include "geometry/vector.h"

namespace fairloft::test {

using Points = std::vector<Point3>;
using Formula = std::function<Point3(double)>;

/// `count` points at even steps of the parameter, both ends included.
Points sampled(const Formula& formula, double from, double to, int count);

Point3 log_spiral(double angle);

/// The curve whose curvature equals its length so far.
Point3 clothoid(double length);

/// Counter-clockwise, without repeating the first point.
Points ellipse(double a, double b, int count, double start = 0);

/// A four-digit airfoil of unit chord with its camber at 40%, from the trailing edge over the top and back.
Points naca(double camber_percent, double thickness_percent, int steps_per_side, bool blunt = false);

/// The table of the worked example in the paper on monotone curves.
Points ten_points();

/// Scaled, turned about Z, and then moved.
Points placed(Points points, double scale, double angle, Point3 shift);

/// Turned about a unit axis through the origin.
Points turned(Points points, Point3 axis, double angle);

Points rounded(Points points, double step);

/// With x and y each off by up to `amplitude`.
Points with_noise(Points points, double amplitude, unsigned seed);

}  // namespace fairloft::test
