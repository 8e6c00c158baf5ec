#include "reverse/normal_axes.h"

#include <Eigen/Dense>
#include <random>

#include "geometry/statistics.h"

namespace fairloft {
namespace {

using Moments = Eigen::Matrix<double, 6, 6>;

/// The sine of the angle by which a normal leans round the axis.
double lean_of(const Ray& normal, const Ray& axis) {
  const Point3 round = cross(axis.direction, normal.point - axis.point);
  return dot(round, normal.direction) / (norm(round) + 1e-300);
}

/// Fits the screw motion that moves the points most nearly across their normals (Pottmann and Randrup).
class ScrewFit {
 public:
  explicit ScrewFit(Point3 centre) : centre_(centre) {}

  void add(const Ray& normal, double weight) {
    const Point3 moment = cross(normal.point - centre_, normal.direction);
    Eigen::Matrix<double, 6, 1> row;
    row << moment.x, moment.y, moment.z, normal.direction.x, normal.direction.y, normal.direction.z;
    moments_ += weight * row * row.transpose();
  }

  [[nodiscard]] Ray axis() const {
    Eigen::Matrix3d shifts = moments_.bottomRightCorner<3, 3>();
    shifts.diagonal().array() += 1e-6 * shifts.trace() + 1e-300;
    const Eigen::Matrix3d follow = -shifts.inverse() * moments_.bottomLeftCorner<3, 3>();
    const Eigen::Matrix3d turns = moments_.topLeftCorner<3, 3>() + moments_.topRightCorner<3, 3>() * follow;
    const Eigen::Vector3d turn = Eigen::SelfAdjointEigenSolver<Eigen::Matrix3d>(turns).eigenvectors().col(0);
    const Eigen::Vector3d shift = follow * turn;
    const Point3 direction{turn.x(), turn.y(), turn.z()};
    return {centre_ + cross(direction, {shift.x(), shift.y(), shift.z()}), direction};
  }

 private:
  Point3 centre_;
  Moments moments_ = Moments::Zero();
};

Ray settled_axis(std::span<const Ray> normals, Ray axis, Point3 centre, double first_limit) {
  constexpr int kSteps = 12;
  constexpr double kLastLimit = 0.06;
  for (int step = 0; step < kSteps; ++step) {
    const double limit = std::max(kLastLimit, first_limit * std::pow(0.8, step));
    ScrewFit fit(centre);
    for (const Ray& normal : normals) fit.add(normal, robust_weight(lean_of(normal, axis), limit));
    axis = fit.axis();
  }
  return axis;
}

}  // namespace

std::vector<Ray> axes_of_normals(std::span<const Ray> normals, std::span<const Ray> starts) {
  constexpr int kTrials = 3000;
  constexpr size_t kJudges = 400;
  const Point3 centre = starts.front().point;
  std::minstd_rand random;
  Ray best = starts.front();
  double most = 0;
  for (int trial = 0; trial < kTrials; ++trial) {
    ScrewFit fit(centre);
    for (int k = 0; k < 6; ++k) fit.add(normals[random() % normals.size()], 1);
    const Ray axis = fit.axis();
    double support = 0;
    for (size_t i = 0; i < normals.size(); i += normals.size() / kJudges + 1)
      support += robust_weight(lean_of(normals[i], axis), 0.1);
    if (support > most) std::tie(best, most) = std::pair(axis, support);
  }
  std::vector<Ray> axes{settled_axis(normals, best, centre, 0.1)};
  for (const Ray& start : starts) axes.push_back(settled_axis(normals, start, centre, 0.3));
  return axes;
}

}  // namespace fairloft
