#pragma once

#include <array>
#include <memory>
#include <vector>

namespace fairloft {

inline constexpr int kMaxDegree = 5;
inline constexpr int kMaxOrder = kMaxDegree + 1;

/// The B-spline basis functions on one knot vector, kept as a polynomial for each knot span.
/// Immutable, and cheap to copy.
class Basis {
 public:
  using Weights = std::array<double, kMaxOrder>;

  struct Span {
    double start = 0;
    double width = 0;
    int first_pole = 0;
    /// `power[k][i]` multiplies ((t - start) / width)^k in the function of pole `first_pole + i`.
    std::array<Weights, kMaxOrder> power{};
  };

  Basis() = default;
  /// From a full, clamped knot vector.
  Basis(int degree, std::vector<double> knots) : Basis(degree, std::move(knots), false) {}
  /// Simple knots at the rising `breaks`; the last break of a periodic basis is the first, one period on.
  static Basis on_breaks(const std::vector<double>& breaks, bool periodic, int degree = kMaxDegree);

  [[nodiscard]] int degree() const { return data_->degree; }
  [[nodiscard]] bool periodic() const { return data_->periodic; }
  [[nodiscard]] int pole_count() const { return data_->pole_count; }
  [[nodiscard]] int span_count() const { return static_cast<int>(data_->spans.size()); }
  [[nodiscard]] const Span& span(int index) const { return data_->spans[index]; }
  /// The distinct knots from start() to end().
  [[nodiscard]] const std::vector<double>& breaks() const { return data_->breaks; }
  /// All knots; a periodic basis continues `degree` of them beyond each end.
  [[nodiscard]] const std::vector<double>& knots() const { return data_->knots; }
  [[nodiscard]] double start() const { return data_->breaks.front(); }
  [[nodiscard]] double end() const { return data_->breaks.back(); }
  [[nodiscard]] double range() const { return end() - start(); }

  /// `t` wrapped or clamped into the range.
  [[nodiscard]] double inside(double t) const;
  /// The span that holds `t`, which must be inside the range.
  [[nodiscard]] int span_at(double t) const;
  /// The derivatives of the functions of the span's poles at `t`.
  [[nodiscard]] Weights weights(int span_index, double t, int derivative = 0) const;
  /// The parameter at which a pole has most influence.
  [[nodiscard]] double greville(int pole) const;

 private:
  struct Data {
    int degree = 0;
    bool periodic = false;
    int pole_count = 0;
    std::vector<double> knots;
    std::vector<double> breaks;
    std::vector<Span> spans;
    /// The span in the middle of each cell of an even grid, which spares most of a search.
    std::vector<int> span_by_cell;
    double cells_per_unit = 0;
  };

  Basis(int degree, std::vector<double> knots, bool periodic);

  std::shared_ptr<const Data> data_;
};

/// The span that starts at `knots[last]`, which must be less than the next knot.
Basis::Span span_polynomials(int degree, const std::vector<double>& knots, int last);

/// The derivatives of a span's basis functions at `t`.
Basis::Weights span_weights(const Basis::Span& span, double t, int derivative);

/// `spans` + 1 evenly spaced values from `start` to `end`.
std::vector<double> even_breaks(double start, double end, int spans);

}  // namespace fairloft
