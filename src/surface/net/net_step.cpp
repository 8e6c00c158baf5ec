#include "surface/net/net_step.h"

#include <utility>

#include "curve/fit/roughness.h"
#include "geometry/polygon.h"
#include "solver/parallel.h"
#include "surface/net/edge_rows.h"
#include "surface/net/net_line.h"

namespace fairloft {
namespace {

// Each price is far above the one before it, so the program gives up a lesser wish before a greater.
constexpr double kWavePrice = 1e3;
constexpr double kLeashPrice = 1e6;
constexpr double kShapePrice = 1e7;
constexpr double kPointPrice = 3e8;

/// The share of the tolerance that a step may use; the rest absorbs what the linear model leaves out.
constexpr double kUsableShare = 0.98;

/// What a miss of one tolerance counts as.
constexpr double kLeastMiss = 1e-2;

/// The weight of a move's own roughness.
constexpr double kFairingCaution = 10;
constexpr double kSettlingCaution = 1e3;

/// Of the squared distance, in tolerances, from a section's own curve where it has no points.
constexpr double kStandInPull = 300;

class NetStep {
 public:
  NetStep(Net& net, const Net& first, const Frame& frame, const std::vector<Point3>& normals,
          double tolerance, NetAim aim, RowWindow window)
      : net_(net),
        first_(first),
        frame_(frame),
        strips_(*net.strips),
        freedoms_(frame, net, normals, tolerance, aim == NetAim::kSlide, window),
        window_(window),
        tolerance_(tolerance),
        aim_(aim) {
    for (const Contour& contour : frame.contours) points_ += count_of(contour.vertices);
    // More points than these weigh no more together, or they would outweigh the waves.
    constexpr double kFullSections = 60;
    constexpr double kFullPoints = 300;
    const double sections = count_of(net.stations);
    section_weight_ = std::min(1.0, kFullSections / sections);
    point_weight_ = std::min(1.0, kFullPoints * sections / points_);
  }

  void take() {
    constexpr double kTrustInNoise = 8;
    constexpr double kGap = 0.03;
    constexpr double kStartGap = 1e4;
    const std::vector<Gap> gaps = gaps_of(net_, window_.reach);
    gaps_.assign(net_.stations.size(), std::vector<std::vector<Gap>>(strips_.size()));
    for (const Gap& gap : gaps) gaps_[gap.section][gap.strip].push_back(gap);
    whiteness_ = whiteness_of(gaps);
    if (net_.rows.size() < net_.stations.size()) trust_ += kTrustInNoise * power<2>(whiteness_);
    plan_lines_across();
    if (aim_ != NetAim::kSlide) {
      plan_lines_along();
      plan_thin_edges();
      for (const Gap& gap : gaps) {
        if (gap.mark.is_corner) makers_.emplace_back([gap, this] { return std::vector{corner_line(gap)}; });
      }
    }
    for (int row = 0; row < count_of(net_.rows) && is_open_half(frame_); ++row) {
      if (window_.reaches(net_.layout.place(row)))
        makers_.emplace_back([=, this] {
          return std::vector{wall_line(net_, freedoms_, row, *frame_.wall, tolerance_ / 2, kPointPrice)};
        });
    }
    std::vector<std::vector<ProgramLine>> made(makers_.size());
    for_each_index(makers_.size(), [&](size_t i) { made[i] = makers_[i](); });
    std::vector<ProgramLine> lines;
    for (std::vector<ProgramLine>& own : made) std::ranges::move(own, std::back_inserter(lines));
    std::vector<double> inertias;
    for (const double spacing : freedoms_.spacings()) inertias.push_back(inertia_for(spacing));
    freedoms_.move(net_, least_on_lines(lines, inertias, kGap, kStartGap));
  }

 private:
  /// A line across, at a station or between two.
  struct Level {
    double v = 0;
    std::optional<size_t> section{};
    double weight = 0;
  };

  /// Holds the motions that change no curvature and reach no point. A slide stays within about the tolerance.
  [[nodiscard]] double inertia_for(double spacing) const {
    if (aim_ == NetAim::kSlide) return 10 / power<2>(std::max(tolerance_, 1e-5 * spacing));
    return (aim_ == NetAim::kSettle ? 1 : 1e-4) / power<2>(spacing);
  }

  [[nodiscard]] std::vector<Level> levels() const {
    const std::vector<double>& stations = net_.stations;
    const bool is_dense = count_of(stations) > 2 * net_.layout.free_count();
    std::vector<Level> found;
    for (size_t j = 0; j < stations.size(); ++j) {
      if (!frame_.is_collapsed(j)) found.push_back({stations[j], j, is_dense ? 0.0 : 1.0});
    }
    for (int row = 0; row < net_.layout.free_count(); ++row) {
      const double v = net_.layout.place(row);
      const size_t j = interval_at(v);
      const double share = (v - stations[j]) / (stations[j + 1] - stations[j]);
      const bool is_collapsed =
          (row == 0 && frame_.is_collapsed(0)) || (share > 0.999 && frame_.is_collapsed(j + 1));
      // A station's line stands for the nearest row alone. At an end or a kink it sees no other.
      const double station = stations[share < 0.5 ? j : j + 1];
      const auto is_nearer = [&](int other) {
        return other >= 0 && other < net_.layout.free_count() &&
               std::abs(net_.layout.place(other) - station) < std::abs(v - station);
      };
      const bool has_line = std::abs(share - 0.5) >= 0.4 && !is_nearer(row - 1) && !is_nearer(row + 1);
      if (!is_collapsed && (is_dense || !has_line))
        found.push_back({v, {}, is_dense ? 1.0 * count_of(stations) / net_.layout.free_count() : 1});
    }
    std::erase_if(found, [&](const Level& level) { return !window_.reaches(level.v); });
    return found;
  }

  [[nodiscard]] size_t interval_at(double v) const {
    return std::upper_bound(net_.stations.begin() + 1, net_.stations.end() - 1, v) - net_.stations.begin() -
           1;
  }

  /// In units in which moving one pole by 1 changes curvature by about one for each feature size.
  static double scale_at(const NetLine& line, double t, double length) {
    const Basis& basis = line.curve().basis;
    const Jet<Point3> jet = line.curve().jet(t);
    const double span =
        basis.degree() == 1 ? length / 10 : basis.span(basis.span_at(t)).width * norm(jet.first);
    return std::min(1 / (curvature_of(jet) + 4 / length), 10 * span) / (span * span);
  }

  /// Where the spans are wide, a miss of a fine tolerance would else cost next to nothing.
  [[nodiscard]] double distance_scale(const NetLine& line, double t, double length) const {
    const double own = scale_at(line, t, length);
    return std::clamp(kLeastMiss / tolerance_, own, 1e4 * own);
  }

  void add_point(ProgramLine& line, const Row& distance, size_t section, double scale, double room,
                 double trust = 1) const {
    // Of the squared distance in tolerances: a surface without waves is then the one of least squares.
    constexpr double kPull = 100;
    // Of the squared move in tolerances.
    constexpr double kHold = 1e4;
    const double per_square = 1 / (power<2>(scale * tolerance_) + 1 / kShapePrice);
    const double pull =
        aim_ != NetAim::kSettle ? kPull * trust * trust_ * point_weight_ * section_weight_ : 0;
    const Row offset = scale * distance;
    // Beside its border, a window could meet a point only by straining. That is left to the next.
    const double bound =
        std::max(scale * room, window_.owns(net_.stations[section]) ? 0 : std::abs(offset.value));
    line.add_range(offset, -bound, bound, kPointPrice, kPointPrice, pull * per_square);
    if (aim_ == NetAim::kMend) line.add_square({offset.first, offset.weights, 0}, kHold * per_square);
  }

  /// The roughness of the move itself.
  static void add_caution(NetLine& line, fitting::Nodes<Row> nodes, double weight) {
    for (fitting::Node<Row>& node : nodes.all) node.level.value = 0;
    fitting::add_roughness(line.program, nodes, 0, {{weight}});
  }

  [[nodiscard]] NetLine line_across(size_t strip, double v, bool is_sideways) const {
    const Point3 sheet = freedoms_.sheet(v);
    const auto normal = [sheet, is_sideways, slopes = net_.across(strip, v, 1)](double u, Point3 velocity) {
      const Point3 across = normal_of(velocity, norm(sheet) > 0 ? Point3{} : slopes.at(u), sheet);
      return is_sideways ? unit(cross(velocity, across)) : across;
    };
    const Row sum = net_.layout.at(v);
    return {net_.across(strip, v), normal,
            [&](std::vector<ProgramLine::Term>& terms, int pole, Point3 direction) {
              freedoms_.add_terms(terms, sum, net_.columns.of(strip, pole), 1, direction);
            }};
  }

  /// Whether the surface ends or folds at a section that lies in no plane, so that it can be missed two ways.
  [[nodiscard]] bool has_two_ways(size_t j) const {
    return !freedoms_.is_plane() &&
           (j == 0 || j + 1 == net_.stations.size() || frame_.joints[j] == Frame::Joint::kKink);
  }

  void add_marks(NetLine& line, size_t strip, size_t j, bool is_sideways) const {
    const double usable = kUsableShare * tolerance_;
    for (const Gap& gap : gaps_[j][strip]) {
      const Mark& mark = gap.mark;
      // The creases have lines of their own.
      if (mark.is_corner) continue;
      const double u = mark.u;
      const double own = std::abs(dot(gap.offset, line.normal(u)));
      // A point beside the line is farther from a bent surface than from its tangent plane.
      double room = usable - std::clamp(gap.distance - own, 0.0, usable / 2);
      if (has_two_ways(j)) {
        const double sideways = std::clamp(is_sideways ? own : norm(cross(gap.offset, line.normal(u))),
                                           0.4 * usable, 0.9 * usable);
        room = is_sideways ? sideways : std::sqrt(usable * usable - sideways * sideways);
      }
      // A rim keeps to the surface that its points lie on, which its cap will be.
      add_point(line.program, line.offset(mark.position, u), j,
                distance_scale(line, u, frame_.poses[j].length), room, is_sideways ? 30 : 1);
    }
    for (int end = 0; end < 2 && !strips_[strip].is_loop(); ++end) {
      // Where a crease has faded, the section runs on without a kink.
      if (strips_[strip].part(j).is_cut.at(end))
        line.program.add_square(line.turn(end * strips_[strip].range()), kShapePrice);
    }
  }

  /// A crease slides along the surface and its neighbours do not, so the leg between them must keep its
  /// length.
  [[nodiscard]] ProgramLine end_leg_line(size_t strip, double v, const Spline3& curve, int end) const {
    constexpr double kStiffness = 100;
    constexpr double kMostStretch = 0.15;
    const int last = count_of(curve.poles) - 1;
    const Point3 leg = end == 0 ? curve.poles[0] - curve.poles[1] : curve.poles[last] - curve.poles[last - 1];
    std::vector<std::vector<ProgramLine::Term>> values(1);
    freedoms_.add_terms(values[0], net_.layout.at(v), net_.columns.of(strip, end * last), 1 / norm(leg),
                        unit(leg));
    std::ranges::sort(values[0], {}, &ProgramLine::Term::unknown);
    ProgramLine line(values, false);
    line.add_range({0, {1}}, -kMostStretch, kMostStretch, kShapePrice, kShapePrice, kStiffness);
    return line;
  }

  /// How much dearer a new wave of a plane section is than one of a line in space. Many noisy sections
  /// together may show a faint wave that is true. One that has a row to itself cannot.
  [[nodiscard]] double firmness() const {
    if (!freedoms_.is_plane()) return 0;
    return 30 * (net_.layout.free_count() >= count_of(net_.stations) ? 1 : power<6>(1 - whiteness_));
  }

  [[nodiscard]] std::vector<ProgramLine> lines_across(size_t strip, const Level& level) const {
    const size_t near = level.section.value_or(interval_at(level.v));
    const double length =
        std::max(frame_.poses[near].length, level.section ? 0 : frame_.poses[near + 1].length);
    const double range = strips_[strip].range();
    const double weight = level.weight * section_weight_;
    std::vector<ProgramLine> lines;
    for (const bool is_sideways : {false, true}) {
      const bool is_edge = level.section && has_two_ways(near);
      if (aim_ == NetAim::kSlide ? !is_sideways : is_sideways && !is_edge) continue;
      NetLine line = line_across(strip, level.v, is_sideways);
      // Between sparse points a line is free to leave its section, which matters more than its winding.
      const bool is_held = is_sideways && count_of(frame_.contours[near].vertices) < net_.columns.count;
      for (int i = 0; is_held && i < count_of(line.curve().poles); ++i)
        line.program.add_square({i, {1}}, kStandInPull / power<2>(std::max(tolerance_, 1e-6 * length)));
      if (level.section && (is_edge || !is_sideways)) add_marks(line, strip, near, is_sideways);
      if (line.curve().basis.degree() == kMaxDegree && (weight > 0 || is_sideways) &&
          !freedoms_.is_narrow(line.curve())) {
        line.limit_turns(kShapePrice);
        for (int end = 0; end < 2 && !is_sideways && !strips_[strip].is_loop(); ++end)
          lines.push_back(end_leg_line(strip, level.v, line.curve(), end));
        const fitting::Nodes<Row> nodes = line.curvature({0, range}, length);
        add_caution(
            line, nodes,
            std::max(weight, section_weight_) *
                (aim_ == NetAim::kSettle || aim_ == NetAim::kMend ? kSettlingCaution : kFairingCaution));
        if (!nodes.all.empty() && aim_ != NetAim::kSettle && !is_held)
          add_variation(line.program, nodes, length, {tolerance_ * (is_sideways ? 10 : 1)},
                        std::max(weight, section_weight_) * kWavePrice, firmness());
      }
      lines.push_back(std::move(line.program));
    }
    return lines;
  }

  void plan_lines_across() {
    for (const Level& level : levels()) {
      for (size_t strip = 0; strip < strips_.size(); ++strip)
        makers_.emplace_back([=, this] { return lines_across(strip, level); });
    }
  }

  /// At each row and between two, since an edge may be far thinner than a pole's move.
  void plan_thin_edges() {
    const int last = net_.layout.free_count() - 1;
    for (int k = frame_.is_collapsed(0) ? 1 : 0;
         k <= 2 * last - (frame_.is_collapsed(net_.stations.size() - 1) ? 1 : 0); ++k) {
      const double v = (net_.layout.place(k / 2) + net_.layout.place((k + 1) / 2)) / 2;
      if (!window_.reaches(v)) continue;
      makers_.emplace_back(
          [=, this] { return thin_edge_lines(net_, freedoms_, v, frame_.closed, kShapePrice); });
    }
  }

  /// At a crease there are two: one across the strip's surface, and one along it.
  [[nodiscard]] NetLine line_along(size_t strip, double u, bool is_sideways) const {
    const double range = net_.stations.back();
    const auto normal = [range, is_sideways, ways = net_.along(strip, u, 1)](double v, Point3 velocity) {
      // The way of a section that is a point is that of its neighbours.
      const Point3 across = unit(cross(ways.at(std::clamp(v, 1e-5 * range, (1 - 1e-5) * range)), velocity));
      return is_sideways ? unit(cross(velocity, across)) : across;
    };
    const Basis& basis = net_.basis_u(strip);
    const int span = basis.span_at(u);
    const Basis::Weights weights = basis.weights(span, u);
    return {net_.along(strip, u), normal,
            [&](std::vector<ProgramLine::Term>& terms, int row, Point3 direction) {
              for (int i = 0; i <= basis.degree(); ++i)
                freedoms_.add_terms(terms, net_.layout.row(row), net_.columns.of(strip, span + i), weights[i],
                                    direction);
            }};
  }

  /// Between the sections the surface stays near the one that was laid, which is known not to swing.
  void add_leash(NetLine& line, const Spline3& laid, double length) const {
    const std::vector<double>& stations = net_.stations;
    const Basis& basis = line.curve().basis;
    for (size_t j = 0; j + 1 < stations.size(); ++j) {
      const double gap = stations[j + 1] - stations[j];
      if (stations[j + 1] < window_.reach.low || stations[j] > window_.reach.high) continue;
      if (frame_.straight[j] || 4 * gap < basis.span(basis.span_at(stations[j])).width / 2) continue;
      const double room =
          3 * tolerance_ + 3e-7 * std::min(frame_.poses[j].length, frame_.poses[j + 1].length);
      const int places = net_.is_taut[j] ? 5 : (net_.rows.size() > stations.size() ? 3 : 1);
      for (int place = 0; place < places; ++place) {
        const double share = (place + 0.5) / places;
        const double v = stations[j] + share * gap;
        const double scale = distance_scale(line, v, length);
        line.program.add_range(scale * line.offset(laid.at(v), v), -scale * room, scale * room, kLeashPrice,
                               kLeashPrice);
      }
    }
  }

  /// Between sparse points, a section's own curve is the best guess, and stands in for the points that lack.
  void add_stand_ins(NetLine& line, const Spline3& laid, double length) const {
    for (size_t j = 0; j < net_.stations.size(); ++j) {
      const double lack = 1 - 1.0 * count_of(frame_.contours[j].vertices) / net_.columns.count;
      if (lack <= 0 || frame_.is_collapsed(j) || !window_.reaches(net_.stations[j])) continue;
      const double v = net_.stations[j];
      const double scale = distance_scale(line, v, length);
      line.program.add_square(
          scale * line.offset(laid.at(v), v),
          kStandInPull * lack * section_weight_ / (power<2>(scale * tolerance_) + 1 / kShapePrice));
    }
  }

  /// A corner is held two ways: within its section's plane, or else across the crease. Its line sees the
  /// moves exactly, which one along the span does not where the crease turns sharply.
  [[nodiscard]] ProgramLine corner_line(const Gap& gap) const {
    const double v = net_.stations[gap.section];
    const Point3 sheet = freedoms_.sheet(v);
    const Plane plane =
        plane_with_normal({}, norm(sheet) > 0 ? sheet : net_.across(gap.strip, v, 1).at(gap.mark.u));
    const int column =
        net_.columns.of(gap.strip, gap.mark.u > 0 ? net_.basis_u(gap.strip).pole_count() - 1 : 0);
    const Point3 offset = net_.pole(net_.layout.at(v), column) - gap.mark.position;
    const std::array ways{plane.x_axis, plane.y_axis};
    std::vector<std::vector<ProgramLine::Term>> values(ways.size());
    for (size_t k = 0; k < ways.size(); ++k)
      freedoms_.add_terms(values[k], net_.layout.at(v), column, 1, ways[k]);
    ProgramLine line(values, false);
    const double scale = kLeastMiss / std::max(tolerance_, 1e-8 * frame_.poses[gap.section].length);
    for (int k = 0; k < count_of(ways); ++k)
      add_point(line, {k, {1}, dot(offset, ways[k])}, gap.section, scale,
                std::sqrt(0.5) * kUsableShare * tolerance_);
    return line;
  }

  [[nodiscard]] std::vector<ProgramLine> lines_along(size_t strip, double u, bool is_crease) const {
    const double weight = point_weight_ * points_ / count_of(net_.stations) / net_.columns.count;
    const Leeway leeway{tolerance_, [&](double v) {
                          return net_.stations[interval_at(v) + 1] - net_.stations[interval_at(v)];
                        }};
    const Spline3 laid = first_.along(strip, u);
    const double length = polyline_length(laid.poles);
    std::vector<ProgramLine> lines;
    for (int way = 0; way < (is_crease ? 2 : 1); ++way) {
      NetLine line = line_along(strip, u, way > 0);
      add_leash(line, laid, length);
      if (aim_ != NetAim::kSettle) add_stand_ins(line, laid, length);
      for (const SpanLayout::Run& run : SpanLayout::runs_of(frame_)) {
        const Interval range{std::max(net_.stations[run.first], window_.reach.low),
                             std::min(net_.stations[run.last], window_.reach.high)};
        if (run.is_straight || range.low >= range.high) continue;
        const fitting::Nodes<Row> nodes = line.curvature(range, length);
        if (nodes.all.empty()) continue;
        if (aim_ == NetAim::kSettle) {
          add_caution(line, nodes, weight * kSettlingCaution);
          continue;
        }
        fitting::add_roughness(line.program, nodes, 0, {{weight * 0.1, weight, weight}, {}, 4});
        add_variation(line.program, nodes, length, leeway, weight * kWavePrice, 1);
      }
      lines.push_back(std::move(line.program));
    }
    return lines;
  }

  void plan_lines_along() {
    for (size_t strip = 0; strip < strips_.size(); ++strip) {
      const Basis& basis = net_.basis_u(strip);
      const int last = basis.pole_count() - 1;
      const bool ends_open = !frame_.closed && strip + 1 == strips_.size();
      for (int i = 0; i < last + (basis.periodic() || ends_open ? 1 : 0); ++i) {
        const bool is_crease = !basis.periodic() && (i == 0 || i == last);
        const double u = is_crease ? (i == 0 ? 0 : basis.end()) : basis.inside(basis.greville(i));
        makers_.emplace_back([=, this] { return lines_along(strip, u, is_crease); });
      }
    }
  }

  Net& net_;
  const Net& first_;
  const Frame& frame_;
  const std::vector<Strip>& strips_;
  Freedoms freedoms_;
  RowWindow window_;
  double tolerance_;
  NetAim aim_;
  double points_ = 0;
  double section_weight_ = 1;
  double point_weight_ = 1;
  double whiteness_ = 0;
  /// A factor on the pull of the points. Where they are only noisy, their mean is truer than the tolerance.
  double trust_ = 1;
  /// By section and strip.
  std::vector<std::vector<std::vector<Gap>>> gaps_;
  std::vector<std::function<std::vector<ProgramLine>()>> makers_;
};

}  // namespace

void step_net(Net& net, const Net& first, const Frame& frame, const std::vector<Point3>& normals,
              double tolerance, NetAim aim, const std::vector<Gap>& misses) {
  for (const RowWindow& window : windows_of(net)) {
    const auto is_own = [&](const Gap& miss) { return window.owns(net.stations[miss.section]); };
    if (aim == NetAim::kFair || aim == NetAim::kSlide || std::ranges::any_of(misses, is_own))
      NetStep(net, first, frame, normals, tolerance, aim, window).take();
  }
}

}  // namespace fairloft
