#pragma once

#include "curve/fit/draft.h"
#include "curve/fit/nodes.h"
#include "solver/wide_program.h"

namespace fairloft::fitting {

/// How far something is off, in units in which moving one pole by 1 changes curvature by about one for each
/// feature size.
template <class AnyRow, size_t Count>
struct Offsets {
  /// Across the curve: one in the plane, and two at right angles in space.
  std::array<AnyRow, Count> rows;
  /// The rows' units in one of length, or of angle.
  double scale = 0;
};

/// Something that should be smooth.
template <class AnyRow>
struct Bending {
  const Nodes<AnyRow>* nodes = nullptr;
  /// Which derivative of curvature it amounts to.
  int order = 0;
};

/// How a draft's geometry changes, to first order, when each pole moves across the curve. The unknowns are
/// those moves. An open curve keeps its end poles. Without `for_pattern`, the quantities have no slopes.
template <class Point>
class Model;

template <>
class Model<Point2> {
 public:
  using AnyRow = Row;
  using Squares = BandSquares;
  using Program = BandProgram;

  Model(const Draft<Point2>& draft, bool for_pattern);

  [[nodiscard]] int unknowns() const { return draft_.basis().pole_count() - 2 * held_; }
  /// Curvature.
  [[nodiscard]] const Nodes<Row>& quantity(size_t /*index*/) const { return curvature_; }
  [[nodiscard]] std::array<Bending<Row>, 1> bendings() const { return {{{&curvature_}}}; }
  [[nodiscard]] Node<Row> curvature_at(double t) const;
  /// From a point to the curve at `t`.
  [[nodiscard]] Offsets<Row, 1> offsets(Point2 point, double t) const;
  /// From a direction to the tangent at `t`.
  [[nodiscard]] Offsets<Row, 1> headings(Point2 direction, double t) const;
  [[nodiscard]] std::vector<Point2> moves(const std::vector<double>& unknowns) const;

 private:
  [[nodiscard]] Node<Row> node_in(int span, double t) const;

  const Draft<Point2>& draft_;
  GraphReader feature_size_;
  bool for_pattern_;
  int held_;
  std::vector<SpanCurve<Point2>> spans_;
  std::vector<Point2> directions_;
  Nodes<Row> curvature_;
};

template <>
class Model<Point3> {
 public:
  using AnyRow = WideRow;
  using Squares = WideSquares;
  using Program = WideProgram;

  Model(const Draft<Point3>& draft, bool for_pattern);

  [[nodiscard]] int unknowns() const { return 2 * (draft_.basis().pole_count() - 2 * held_); }
  /// Curvature, which has no sign, and torsion. If the draft has a face: the curvature seen on that, and then
  /// curvature itself.
  [[nodiscard]] const Nodes<WideRow>& quantity(size_t index) const { return nodes_.at(index); }
  /// Curvature and its product with torsion, if the draft has a principal normal all along. Else the two
  /// parts of curvature: within its face and out of it, or without one in the frame that twists least.
  [[nodiscard]] std::array<Bending<WideRow>, 2> bendings() const;
  [[nodiscard]] Node<WideRow> curvature_at(double t) const {
    return nodes_at(draft_.basis().span_at(t), t)[draft_.face ? 1 : 0];
  }
  [[nodiscard]] Offsets<WideRow, 2> offsets(Point3 point, double t) const;
  [[nodiscard]] Offsets<WideRow, 2> headings(Point3 direction, double t) const;
  [[nodiscard]] std::vector<Point3> moves(const std::vector<double>& unknowns) const;

 private:
  static constexpr size_t kQuantities = 4;
  using Across = std::array<Point3, 2>;

  void carry_frame();
  [[nodiscard]] Across across(double t) const;
  [[nodiscard]] std::array<Node<WideRow>, kQuantities> nodes_at(int span, double t) const;
  /// `value` is the vector's part across the curve; it changes as the derivative of that order does.
  [[nodiscard]] Offsets<WideRow, 2> rows_across(Point3 value, double t, int order, double scale) const;

  const Draft<Point3>& draft_;
  bool for_pattern_;
  int held_;
  std::vector<SpanCurve<Point3>> spans_;
  /// At each node.
  std::vector<Point3> normals_;
  std::vector<Across> directions_;
  /// The two quantities, and the two bendings.
  std::array<Nodes<WideRow>, kQuantities> nodes_;
};

}  // namespace fairloft::fitting
