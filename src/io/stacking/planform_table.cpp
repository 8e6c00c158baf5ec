#include <fmt/core.h>

#include <set>

#include "io/stacking/formats.h"
#include "io/stacking/planform_columns.h"
#include "io/table/remarks.h"
#include "io/text/text.h"

namespace fairloft {
namespace {

/// Gives each column its meaning, and states what the headings leave open.
class PlanformTableReader {
  using Quantity = Heading::Quantity;
  using Measure = Heading::Measure;
  using Column = PlanformColumns::Column;
  using Kind = StackReading::Kind;

 public:
  PlanformTableReader(StackSource& source, std::string_view text)
      : source_(source), file_(source.result().file), table_(read_planform_columns(source, text)) {}

  void read() {
    read_units();
    read_titles();
    Column& span = span_column();
    read_spans(span);
    const Kind kind = kind_of(span);
    Column* const chord = take(Quantity::kChord);
    if (chord == nullptr) throw source_.error(table_.lines.front(), "no column is headed as the chord");
    planform_.chord = lengths(*chord);
    if (planform_.chord.places.empty()) refuse(*chord, "is empty");
    planform_.name = kind == Kind::kWing ? "wing" : "blade";
    file_.format = kind == Kind::kPropeller ? "propeller table" : "table of sections";
    if (kind == Kind::kPropeller) {
      read_propeller();
    } else {
      read_wing(kind, span);
    }
    read_sections(kind);
    account_for_columns();
    source_.add(std::move(planform_));
  }

 private:
  [[noreturn]] void refuse(const Column& column, std::string_view fault) const {
    throw Error(fmt::format("{}: the column \"{}\" {}", file_.name, column.heading.text, fault));
  }

  /// The best column of a quantity: one that needs no diameter unless there is one, and the first of equals.
  /// The others only repeat it.
  Column* take(Quantity quantity) {
    Column* best = nullptr;
    const auto rank = [&](const Column& column) {
      const Measure measure = column.heading.measure;
      if (measure == Measure::kOfRadius || measure == Measure::kOfDiameter) return diameter_ ? 3 : 0;
      return measure == Measure::kOfSpan ? 0
                                         : (measure == Measure::kBare || column.heading.is_angle() ? 1 : 2);
    };
    for (Column& column : table_.columns) {
      if (column.heading.quantity != quantity || column.is_used) continue;
      if (best == nullptr || rank(column) > rank(*best)) best = &column;
    }
    if (best != nullptr) best->is_used = true;
    return best;
  }

  [[nodiscard]] bool has(Quantity quantity) const {
    return std::ranges::any_of(table_.columns,
                               [&](const Column& own) { return own.heading.quantity == quantity; });
  }

  void read_units() {
    for (const TableRow& row : table_.titles) read_remarks(file_, row);
    std::set<std::string_view> names;
    for (const Column& column : table_.columns) {
      if (column.heading.measure != Measure::kLength || column.heading.quantity == Quantity::kUnknown)
        continue;
      names.insert(column.heading.unit.name);
      if (!file_.unit) file_.unit = column.heading.unit;
    }
    for (const TableRow& row : table_.titles) {
      if (!file_.unit) file_.unit = described_unit(row.text);
    }
    has_mixed_units_ =
        names.size() > 1 || (names.size() == 1 && !names.contains(file_.unit.value_or(Unit{}).name));
    factor_ = source_.use_unit(has_mixed_units_ && source_.reading().unit ? std::nullopt : file_.unit);
  }

  /// Lines such as "Number of Blades = 3".
  void read_titles() {
    const double scale = source_.reading().scale;
    const Unit unit = source_.result().unit;
    for (const TableRow& row : table_.titles) {
      const std::string_view text =
          row.text.substr(std::min(row.text.find_first_not_of("#!% "), row.text.size()));
      words_ += lower_case(text) + " ";
      const size_t mark = std::min(text.find_first_of("=:;,"), text.size());
      const std::string key = lower_case(trimmed(text.substr(0, mark)));
      const std::string_view rest = text.substr(std::min(mark + 1, text.size()));
      const std::optional<Length> value = parse_length(rest.substr(0, rest.find_last_not_of(";, ") + 1));
      if (value && value->value > 0 && (key == "hub diameter" || key == "propeller hub diameter")) {
        source_.result().hub_diameter = scale * value->millimetres(unit);
      } else if (value && value->value > 0 && (key == "diameter" || key == "propeller diameter")) {
        diameter_ = scale * value->millimetres(unit);
      } else if (value && (key == "blades" || key == "number of blades")) {
        source_.result().blades = parse_count(trimmed(rest.substr(0, rest.find_first_of(";,"))));
      } else if (key == "thickness type" && rest.find("66") == std::string_view::npos) {
        source_.note(
            fmt::format("its thickness type, {}, is not built in; give such a section with --airfoil",
                        printable(trimmed(rest))));
      } else if (file_.title.empty() && !value && !declared_unit(text)) {
        file_.title = printable(text.substr(0, text.find_last_not_of(";, ") + 1));
      }
    }
    if (const std::optional<Length> given = source_.reading().diameter)
      diameter_ = scale * given->millimetres(unit);
  }

  static double reach_of(const Column& column) {
    Interval range = Interval::empty();
    for (const Cell& cell : column.cells) range.include(cell.number.value_or(Number{}).value);
    return range.width();
  }

  Column& span_column() {
    for (const Quantity quantity : {Quantity::kSpan, Quantity::kRadius}) {
      Column* const named = take(quantity);
      if (named != nullptr &&
          (named->heading.measure != Measure::kOfSpan || !(has(Quantity::kY) || has(Quantity::kRadius))))
        return *named;
    }
    Column* best = nullptr;
    for (const Quantity quantity : {Quantity::kY, Quantity::kZ, Quantity::kStation, Quantity::kX}) {
      Column* const own = take(quantity);
      if (own == nullptr) continue;
      own->is_used = false;
      if (best == nullptr || (quantity == Quantity::kZ && reach_of(*own) > reach_of(*best))) best = own;
    }
    if (best == nullptr)
      throw source_.error(table_.lines.front(), "no column is headed as the span or the radius");
    best->is_used = true;
    return *best;
  }

  void read_spans(Column& column) {
    Heading& heading = column.heading;
    if (heading.measure == Measure::kRatio && heading.quantity == Quantity::kRadius)
      heading.measure = Measure::kOfRadius;
    const double factor = length_factor(column);
    std::vector<double>& spans = planform_.spans;
    for (size_t j = 0; j < table_.lines.size(); ++j) {
      const std::optional<Number>& number = column.cells[j].number;
      if (!number)
        throw source_.error(table_.lines[j], fmt::format("the row has no \"{}\"; give it one", heading.text));
      spans.push_back(factor * number->value);
    }
    int rises = 0;
    for (size_t j = 1; j < spans.size(); ++j) rises += spans[j] >= spans[j - 1] ? 1 : -1;
    for (size_t j = 1; j < spans.size(); ++j) {
      if ((rises < 0 ? -1 : 1) * (spans[j] - spans[j - 1]) > 0) continue;
      throw source_.error(
          table_.lines[j],
          fmt::format("the rows are out of order: \"{}\" is {} after {}; sort them, and give each once",
                      heading.text, printable(column.cells[j].text), printable(column.cells[j - 1].text)));
    }
    planform_.lines = table_.lines;
    if (rises >= 0) return;
    std::ranges::reverse(spans);
    std::ranges::reverse(planform_.lines);
    for (Column& each : table_.columns) std::ranges::reverse(each.cells);
  }

  /// A turbine's twist has the other sign, and nothing but words tells its table from a propeller's.
  Kind kind_of(const Column& span) {
    if (source_.reading().kind != Kind::kFound) return source_.reading().kind;
    bool has_pitch = has(Quantity::kSkew) || has(Quantity::kRake) || has(Quantity::kTotalRake);
    for (const Column& column : table_.columns) {
      const Heading& heading = column.heading;
      has_pitch = has_pitch || (heading.quantity == Quantity::kPitch && heading.measure != Measure::kBare &&
                                !heading.is_angle());
      words_ += lower_case(heading.text) + " ";
      for (const Cell& cell : column.cells) words_ += cell.number ? "" : lower_case(cell.text) + " ";
    }
    const std::string words = " " + words_ + lower_case(file_.path.filename().string());
    const auto says = [&](std::string_view word) { return words.find(word) != std::string::npos; };
    if (has_pitch) return Kind::kPropeller;
    if (has(Quantity::kPrebend) ||
        std::ranges::any_of(std::array{"turbine", "blspn", "aerotwst", " ffa", " du2", " du3", " du9", " s80",
                                       " s81", "cylinder"},
                            says)) {
      source_.note(
          "its words are those of a wind turbine, so twist turns toward feather; if not, give --kind");
      return Kind::kTurbine;
    }
    const bool is_radial = span.heading.quantity == Quantity::kRadius;
    if (is_radial && !says("prop"))
      source_.note("twist was taken to raise the angle of attack; for a wind turbine, give --kind turbine");
    return is_radial && (diameter_ || says("prop")) ? Kind::kPropeller : Kind::kWing;
  }

  [[nodiscard]] double length_factor(const Column& column) const {
    const Heading& heading = column.heading;
    if (heading.measure == Measure::kLength)
      return has_mixed_units_ ? heading.unit.millimetres * source_.reading().scale : factor_;
    if (heading.measure == Measure::kBare) {
      if (has_mixed_units_ && !source_.reading().unit)
        refuse(column, "names no unit, and the others differ; add it");
      return factor_;
    }
    if (heading.measure != Measure::kOfRadius && heading.measure != Measure::kOfDiameter)
      refuse(column, "must hold lengths, or shares of a rotor's R or D; convert it");
    if (!diameter_)
      refuse(column, "needs the rotor's size; give it with --diameter, such as --diameter 300mm");
    return *diameter_ * (heading.measure == Measure::kOfRadius ? 0.5 : 1) * (heading.is_per_cent ? 0.01 : 1);
  }

  /// Empty cells are left to their neighbours.
  [[nodiscard]] Graph graph_of(const Column& column, double factor) const {
    constexpr double kLargest = 1e12;
    Graph graph;
    for (size_t j = 0; j < column.cells.size(); ++j) {
      const std::optional<Number>& number = column.cells[j].number;
      if (!number) continue;
      graph.add(planform_.spans[j], factor * number->value);
      if (!(std::abs(graph.values.back()) + std::abs(graph.places.back()) < kLargest))
        throw source_.error(planform_.lines[j], "a number is too large; correct it");
    }
    return graph;
  }

  [[nodiscard]] Graph lengths(const Column& column) const { return graph_of(column, length_factor(column)); }

  Graph angles(const Column& column, double sign = 1) {
    if (column.heading.measure == Measure::kBare)
      source_.state(fmt::format("\"{}\" is in degrees", column.heading.text));
    if (column.heading.measure != Measure::kBare && !column.heading.is_angle())
      refuse(column, "must hold angles");
    return graph_of(column, sign * (column.heading.measure == Measure::kRadians ? 1 : kDegree));
  }

  /// Without a sign or a unit, values over `most` are per cent.
  Planform::Share share_of(const Column* column, double most) {
    if (column == nullptr) return {};
    const Heading& heading = column->heading;
    const Measure measure = heading.measure;
    if (measure != Measure::kBare && measure != Measure::kRatio && measure != Measure::kOfChord)
      return {lengths(*column), true};
    const bool is_per_cent = heading.is_per_cent || std::ranges::any_of(column->cells, [&](const Cell& cell) {
                               return cell.number && std::abs(cell.number->value) > most;
                             });
    const std::string words =
        fmt::format("\"{}\" is {} of the chord", heading.text, is_per_cent ? "in per cent" : "a share");
    if (measure == Measure::kBare || is_per_cent != heading.is_per_cent) source_.state(words);
    if (measure == Measure::kBare && heading.quantity != Quantity::kPivot)
      source_.note(fmt::format("assumed that {}; if it is a length, add its unit to the heading", words));
    return {graph_of(*column, is_per_cent ? 0.01 : 1)};
  }

  /// `usual` holds if there is no column. Returns the words for it.
  std::string read_pivot(double usual) {
    planform_.pivot = share_of(take(Quantity::kPivot), 1.5);
    if (!planform_.pivot.graph.places.empty()) return "the table's pitch axis";
    planform_.pivot = {{{0}, {usual}}};
    return usual == 0 ? "the leading edge" : fmt::format("{:g}% of the chord", 100 * usual);
  }

  /// A column of angles holds those of the panels, each beside one of its two rows.
  std::vector<double> panel_angles(const Column& column) {
    const Graph given = angles(column);
    const bool follows =
        !column.cells.front().number || (given.values.front() == 0 && given.values.back() != 0);
    source_.state(fmt::format("\"{}\" is the angle of the panel that {} at its row", column.heading.text,
                              follows ? "ends" : "starts"));
    std::vector<double> panels;
    for (size_t j = 1; j < planform_.spans.size(); ++j)
      panels.push_back(given.places.empty() ? 0 : given.at(planform_.spans[follows ? j : j - 1]));
    return panels;
  }

  template <class Slope>
  Graph summed(const std::vector<double>& panels, double start, Slope slope) const {
    const std::vector<double>& spans = planform_.spans;
    Graph graph{{spans.front()}, {start}};
    for (size_t j = 1; j < spans.size(); ++j)
      graph.add(spans[j], graph.values.back() + (spans[j] - spans[j - 1]) * slope(panels[j - 1]));
    return graph;
  }

  Graph offsets(const Column* column) {
    if (column == nullptr) return {};
    const Heading& heading = column->heading;
    if (heading.is_angle()) {
      const std::vector<double> panels = panel_angles(*column);
      if (std::ranges::any_of(panels, [](double angle) { return std::abs(angle) > 85 * kDegree; }))
        refuse(*column, "has an angle of over 85 degrees; give offsets instead");
      return summed(panels, 0, [](double angle) { return std::tan(angle); });
    }
    const Graph graph = lengths(*column);
    if (heading.measure == Measure::kBare &&
        is_one_of(lower_case(heading.text), "sweep dihedral sweepback")) {
      if (!graph.values.empty() && graph.values.front() != 0)
        refuse(*column, "may hold offsets or angles; add its unit to the heading, such as [mm] or [deg]");
      source_.state(fmt::format("\"{}\" holds offsets, not angles", heading.text));
    }
    return graph;
  }

  Column* first_of(std::initializer_list<Quantity> quantities) {
    for (const Quantity quantity : quantities) {
      if (Column* const column = take(quantity)) return column;
    }
    return nullptr;
  }

  void read_twist() {
    const Column* const column = first_of({Quantity::kTwist, Quantity::kWashout, Quantity::kPitch});
    if (column != nullptr)
      planform_.twist = angles(*column, column->heading.quantity == Quantity::kWashout ? -1 : 1);
  }

  void read_wing(Kind kind, const Column& span) {
    read_twist();
    const bool runs_along_z = span.heading.quantity == Quantity::kZ;
    const bool is_turbine = kind == Kind::kTurbine;
    const Column* const sweep = first_of(
        {Quantity::kNose, Quantity::kSweep, Quantity::kOffset, is_turbine ? Quantity::kY : Quantity::kX});
    const Column* const rise =
        first_of({Quantity::kRise, Quantity::kPrebend,
                  is_turbine ? Quantity::kX : (runs_along_z ? Quantity::kY : Quantity::kZ)});
    const Quantity along = sweep == nullptr ? Quantity::kSweep : sweep->heading.quantity;
    const bool is_of_nose = along == Quantity::kNose || (along == Quantity::kX && !has(Quantity::kPivot));
    const std::string pivot = read_pivot(is_of_nose ? 0 : 0.25);
    planform_.sweeps_nose = is_of_nose || along == Quantity::kOffset;
    planform_.sweep = offsets(sweep);
    if (along == Quantity::kOffset && rise != nullptr &&
        (rise->heading.is_angle() || lower_case(rise->heading.text) == "dihedral")) {
      const std::vector<double> panels = panel_angles(*rise);
      planform_.reach = summed(panels, planform_.spans.front(), [](double angle) { return std::cos(angle); });
      planform_.rise = summed(panels, 0, [](double angle) { return std::sin(angle); });
      planform_.stance = Planform::Stance::kMitred;
      planform_.join = Planform::Join::kPanels;
      source_.state("as in XFLR5, the span is measured along the panels, and the sections lean with them");
    } else {
      planform_.rise = offsets(rise);
    }
    if (is_turbine) {
      source_.make_turbine(planform_);
    } else {
      if (runs_along_z) std::swap(planform_.axes[1], planform_.axes[2]);
      source_.state(fmt::format("x runs aft, {} along the span and {} up; {} turns the nose {}",
                                runs_along_z ? 'z' : 'y', runs_along_z ? 'y' : 'z',
                                has(Quantity::kWashout) ? "washout" : "twist",
                                has(Quantity::kWashout) ? "down" : "up"));
    }
    source_.state(fmt::format("sections turn about {}, and {}", pivot,
                              sweep == nullptr
                                  ? "that line is unswept"
                                  : fmt::format("\"{}\" moves {} aft", sweep->heading.text,
                                                planform_.sweeps_nose ? "the leading edge" : "that point")));
  }

  void read_pitch() {
    Column* const pitch = take(Quantity::kPitch);
    if (pitch != nullptr && pitch->heading.measure == Measure::kRatio)
      pitch->heading.measure = Measure::kOfDiameter;
    if (pitch != nullptr && pitch->heading.measure == Measure::kBare)
      refuse(*pitch, "may hold lengths, angles or P/D; say which in the heading, as in pitch [mm] or P/D");
    if (pitch != nullptr && !pitch->heading.is_angle()) {
      planform_.pitch = lengths(*pitch);
      return;
    }
    const Column* const angle = pitch != nullptr ? pitch : take(Quantity::kTwist);
    if (angle == nullptr)
      throw source_.error(table_.lines.front(), "a propeller needs a column of pitch, such as P/D");
    planform_.twist = angles(*angle);
    source_.state(fmt::format("\"{}\" is measured from the plane of rotation", angle->heading.text));
  }

  void read_skew_and_rake() {
    if (const Column* const skew = take(Quantity::kSkew)) {
      const bool is_length = skew->heading.measure != Measure::kBare && !skew->heading.is_angle();
      Graph& graph = planform_.skew = is_length ? lengths(*skew) : angles(*skew);
      for (size_t j = 0; j < graph.places.size() && is_length; ++j) {
        const double radius = graph.places[j];
        const double angle = planform_.pitch.places.empty()
                                 ? (planform_.twist.places.empty() ? 0 : planform_.twist.at(radius))
                                 : std::atan2(planform_.pitch.at(radius), 2 * kPi * radius);
        graph.values[j] *= std::cos(angle) / radius;
      }
      source_.state(fmt::format("skew{} turns against the rotation, and {}",
                                is_length ? ", a length along the helix," : "",
                                has(Quantity::kTotalRake) ? "its own rake is part of the total"
                                                          : "moves each section aft along its helix"));
    }
    planform_.has_total_rake = has(Quantity::kTotalRake);
    const Column* const rake = first_of({Quantity::kTotalRake, Quantity::kRake});
    if (rake == nullptr) return;
    Graph& graph = planform_.rake = rake->heading.is_angle() ? angles(*rake) : lengths(*rake);
    for (size_t j = 0; j < graph.places.size() && rake->heading.is_angle(); ++j)
      graph.values[j] = graph.places[j] * std::tan(graph.values[j]);
    if (rake->heading.measure == Measure::kBare &&
        std::ranges::any_of(graph.values, [](double own) { return own != 0; }))
      refuse(*rake,
             "may hold lengths, angles or shares; say which in the heading, as in rake/D or rake [deg]");
    source_.state("rake is positive aft");
  }

  /// Tables give a round tip a token chord, or end just short of it.
  void close_tip() {
    constexpr double kTokenChord = 0.025;
    constexpr double kNearTip = 0.9;
    Graph& chord = planform_.chord;
    const double tip = diameter_.value_or(0) / 2;
    const double last = planform_.spans.back();
    if (diameter_ && last > tip * (1 + 1e-3))
      throw source_.error(planform_.lines.back(), "this row lies beyond the diameter; correct either");
    if (chord.values.back() > 0 && chord.values.back() < kTokenChord * std::ranges::max(chord.values)) {
      source_.state(fmt::format("the last chord, {:.3g} mm, stands for a round tip", chord.values.back()));
      chord.values.back() = 0;
    } else if (chord.values.back() > 0 && last >= kNearTip * tip * (1 - 1e-9) && last < tip * (1 - 1e-3)) {
      source_.state("a round tip leads from the last row to the diameter");
      planform_.spans.push_back(tip);
      planform_.lines.push_back(planform_.lines.back());
      chord.add(tip, 0);
    } else if (chord.values.back() > 0) {
      source_.state("the last row has a chord, so the tip is cut off there unless --tip is round");
    }
  }

  void read_propeller() {
    if (planform_.spans.front() <= 0)
      throw source_.error(planform_.lines.front(),
                          "a propeller's radius must be above zero; start at the hub");
    planform_.stance = Planform::Stance::kWrapped;
    planform_.join = Planform::Join::kSmooth;
    source_.state(fmt::format(
        "sections lie on cylinders about z, which runs aft, with {} on the generator line along y",
        read_pivot(0.5)));
    read_pitch();
    read_skew_and_rake();
    close_tip();
  }

  void read_sections(Kind kind) {
    planform_.thickness = share_of(take(Quantity::kThickness), 1.05);
    planform_.camber = share_of(take(Quantity::kCamber), 0.25);
    for (Column& column : table_.columns) {
      // Such a column may only count the rows, or their polars.
      const auto is_first = [](const Cell& cell) { return cell.text == "0" || cell.text == "1"; };
      const auto is_blank = [](const Cell& cell) { return cell.text.empty(); };
      if (column.heading.quantity == Quantity::kAirfoil &&
          (std::ranges::any_of(column.cells, is_first) || std::ranges::all_of(column.cells, is_blank)))
        column.heading.quantity = Quantity::kUnknown;
    }
    const Column* const names = take(Quantity::kAirfoil);
    for (size_t j = 0; names != nullptr && j < names->cells.size(); ++j) {
      std::string name(names->cells[j].text);
      // A spreadsheet drops the zeros of 0012.
      if (names->cells[j].number && name.size() < 3) name.insert(0, 4 - name.size(), '0');
      if (!name.empty())
        planform_.airfoils.push_back({planform_.spans[j], source_.airfoil(name, planform_.lines[j])});
    }
    if (!planform_.airfoils.empty()) return;
    Airfoil usual = StackSource::thin_section();
    if (!planform_.thickness.graph.places.empty()) {
      usual = kind == Kind::kPropeller
                  ? Airfoil{"the NACA 66 (DTMB modified) with the mean line a = 0.8", Airfoil::Form::kMarine}
                  : Airfoil{"the NACA four-digit form", Airfoil::Form::kNaca, "0010"};
      if (planform_.camber.graph.places.empty()) usual.cambered = {0, 0};
    }
    planform_.airfoils.push_back({0, source_.default_airfoil("it", usual)});
  }

  void account_for_columns() {
    std::string unused;
    for (const Column& column : table_.columns) {
      const std::string& text = column.heading.text;
      file_.columns += (file_.columns.empty() ? "" : ",") + (column.is_used ? text : "_");
      if (!column.is_used && !text.empty())
        unused += fmt::format("{}\"{}\"", unused.empty() ? "" : ", ", text);
    }
    if (!unused.empty())
      source_.note(fmt::format("left out {}; --columns gives the columns other headings", unused));
  }

  StackSource& source_;
  PointFile& file_;
  PlanformColumns table_;
  Planform planform_;
  /// The millimetres in a length that names no unit.
  double factor_ = 1;
  bool has_mixed_units_ = false;
  std::optional<double> diameter_;
  /// All text of the table, in lower case.
  std::string words_;
};

}  // namespace

void read_planform_table(StackSource& source, std::string_view text) {
  PlanformTableReader(source, text).read();
}

}  // namespace fairloft
