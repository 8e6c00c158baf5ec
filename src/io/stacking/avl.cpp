#include <fmt/core.h>

#include "io/stacking/formats.h"
#include "io/stacking/line_numbers.h"
#include "io/stacking/stack_source.h"
#include "io/table/table.h"
#include "io/text/text.h"
#include "stack/naca.h"

namespace fairloft {
namespace {

struct AvlLine {
  size_t number = 0;
  std::string_view text;

  /// AVL reads only the first four letters.
  [[nodiscard]] std::string keyword() const { return lower_case(text.substr(0, 4)); }
  [[nodiscard]] std::string_view name() const {
    const std::string_view own = trimmed(text.substr(0, text.find_first_of("!|")));
    return own.size() > 1 && own.front() == '"' ? own.substr(1, own.find('"', 1) - 1) : own;
  }
};

std::vector<AvlLine> avl_lines(std::string_view text) {
  std::vector<AvlLine> lines;
  size_t number = 0;
  for (const std::string_view line : split(text, "\n")) {
    ++number;
    if (const std::string_view own = trimmed(line); own.find_first_of("#!") != 0 && !own.empty())
      lines.push_back({number, own});
  }
  return lines;
}

struct AvlSection {
  size_t line = 0;
  Point3 nose;
  double chord = 0;
  double incidence = 0;
  StackSource::Shared airfoil{};
};

struct AvlSurface {
  std::string name;
  size_t line = 0;
  bool is_body = false;
  Point3 scale{1, 1, 1};
  Point3 shift{};
  double angle = 0;
  std::optional<double> mirror{};
  std::vector<AvlSection> sections{};
};

class AvlReader {
 public:
  AvlReader(StackSource& source, std::string_view text) : source_(source), lines_(avl_lines(text)) {}

  void read() {
    PointFile& file = source_.result().file;
    file.format = "AVL";
    factor_ = source_.use_unit(unit_of_mass_file());
    if (!file.unit && !source_.reading().unit)
      source_.note("AVL files name no unit, and mm was assumed; give --units");
    const auto first = std::ranges::find_if(lines_, [](const AvlLine& line) {
      return is_one_of(lower_case(line.text.substr(0, line.text.find_first_of(" \t!|"))),
                       "surf surface body");
    });
    if (first == lines_.end()) throw Error(file.name + ": it has no SURFACE");
    const std::span<const AvlLine> head(lines_.begin(), first);
    if (!head.empty()) file.title = printable(head.front().name());
    for (const AvlLine& line : head.subspan(std::min<size_t>(1, head.size()))) {
      const std::vector<Number> numbers = leading_numbers(line.text);
      if (numbers.size() < 3) continue;
      is_half_ = numbers[0].value != 0;
      break;
    }
    for (next_ = head.size(); next_ < lines_.size();) read_keyword(lines_[next_++]);
    for (AvlSurface& surface : surfaces_) add_surface(surface);
    if (source_.result().planforms.empty()) throw Error(file.name + ": it has no SURFACE with two SECTIONs");
    source_.state("x runs aft, y to the right and z up; incidence turns each section about its leading edge");
    source_.state("sections stand square to their panels, and halve the angle where two meet");
  }

 private:
  /// The mass file of the same name says "Lunit = 0.0254 m".
  std::optional<Unit> unit_of_mass_file() {
    const std::filesystem::path& path = source_.result().file.path;
    const auto found = source_.find(path.parent_path(), path.stem().string() + ".mass");
    const std::string text = found ? source_.open(*found) : "";
    for (const AvlLine& line : avl_lines(text)) {
      if (line.keyword() != "luni") continue;
      const std::string_view rest = line.name().substr(line.name().find('=') + 1);
      const std::optional<Length> length = parse_length(rest.substr(0, rest.find('#')));
      for (const char* name : {"m", "mm", "cm", "in", "ft"}) {
        const Unit unit = find_unit(name).value_or(Unit{});
        if (!length || !length->unit || std::abs(length->millimetres({}) / unit.millimetres - 1) > 1e-3)
          continue;
        source_.state("the unit is the Lunit of " + printable(found.value_or("").filename().string()));
        return unit;
      }
    }
    return std::nullopt;
  }

  const AvlLine& data_of(const AvlLine& keyword) {
    if (next_ == lines_.size())
      throw source_.error(keyword.number, "the file ends before this keyword's data");
    return lines_[next_++];
  }

  std::vector<double> values_of(const AvlLine& keyword, size_t count, std::string_view names) {
    const AvlLine& line = data_of(keyword);
    std::vector<double> values;
    for (const Number& number : leading_numbers(line.text)) values.push_back(number.value);
    if (values.size() < count)
      throw source_.error(line.number, fmt::format("\"{}\" must give {}", printable(line.text, 60), names));
    return values;
  }

  void read_keyword(const AvlLine& line) {
    const std::string keyword = line.keyword();
    if (keyword == "surf" || keyword == "body") {
      surfaces_.push_back({printable(data_of(line).name()), line.number, keyword == "body"});
      return;
    }
    AvlSurface& surface = surfaces_.back();
    if (keyword == "ydup") {
      surface.mirror = factor_ * values_of(line, 1, "the y of the mirror").front();
    } else if (keyword == "scal" || keyword == "tran") {
      const std::vector<double> values = values_of(line, 3, "x, y and z");
      (keyword == "scal" ? surface.scale : surface.shift) = {values[0], values[1], values[2]};
    } else if (keyword == "angl" || keyword == "ainc") {
      surface.angle = values_of(line, 1, "an angle").front();
    } else if (keyword == "sect") {
      const std::vector<double> values = values_of(line, 5, "Xle, Yle, Zle, Chord and Ainc");
      surface.sections.push_back(
          {lines_[next_ - 1].number, {values[0], values[1], values[2]}, values[3], values[4]});
    } else if (is_one_of(keyword, "naca airf afil")) {
      if (surface.sections.empty()) throw source_.error(line.number, "an airfoil must follow a SECTION");
      surface.sections.back().airfoil = with_range(read_airfoil(line), line);
    } else if (is_one_of(keyword, "cont desi bfil")) {
      data_of(line);
    } else if (leading_numbers(line.text).empty() &&
               !is_one_of(keyword, "comp inde nowa noal nolo claf cdcl core")) {
      source_.result().file.skipped_lines.push_back(line.number);
    }
  }

  StackSource::Shared read_airfoil(const AvlLine& keyword) {
    if (keyword.keyword() == "airf") {
      Airfoil airfoil{fmt::format("{}, line {}", source_.result().file.name, keyword.number)};
      std::vector<Number> all;
      for (; next_ < lines_.size(); ++next_) {
        const std::vector<Number> pair = leading_numbers(lines_[next_].text);
        if (pair.size() < 2) break;
        airfoil.points.push_back({pair[0].value, pair[1].value});
        all.insert(all.end(), pair.begin(), pair.begin() + 2);
      }
      airfoil.rounding = rounding_of_pairs(all);
      return std::make_shared<Airfoil>(std::move(airfoil));
    }
    const AvlLine& line = data_of(keyword);
    if (keyword.keyword() == "afil") return source_.airfoil(line.name(), line.number);
    std::string digits(line.text.substr(0, line.text.find_first_not_of("0123456789")));
    if (!digits.empty() && digits.size() < 4) digits.insert(0, 4 - digits.size(), '0');
    if (!is_naca(digits)) throw source_.error(line.number, "NACA must be followed by four or five digits");
    if (digits.ends_with("00")) {
      source_.note(fmt::format("NACA {} is only a mean line, and got a thickness of 6%", digits));
      digits.back() = '6';
    }
    return std::make_shared<Airfoil>(Airfoil{"NACA " + digits, Airfoil::Form::kNaca, digits});
  }

  /// A flap takes its part of the airfoil's mean line.
  StackSource::Shared with_range(StackSource::Shared airfoil, const AvlLine& keyword) {
    const size_t end = std::min(keyword.text.find_first_of(" \t"), keyword.text.size());
    const std::vector<Number> range = leading_numbers(keyword.text.substr(end));
    if (range.size() < 2 || (range[0].value <= 0 && range[1].value >= 1)) return airfoil;
    source_.note(
        "where only a part of an airfoil is named, the section has that part's camber and the whole one's "
        "thickness");
    return with_camber(*airfoil, {std::max(range[0].value, 0.0), std::min(range[1].value, 1.0)});
  }

  static StackSource::Shared with_camber(Airfoil airfoil, Interval part) {
    airfoil.cambered = part;
    return std::make_shared<Airfoil>(std::move(airfoil));
  }

  /// To AVL, a section without an airfoil is a flat plate.
  void fill_airfoils(AvlSurface& surface) {
    std::vector<AvlSection>& sections = surface.sections;
    const auto named =
        std::ranges::find_if(sections, [](const AvlSection& own) { return own.airfoil != nullptr; });
    const bool has_none = named == sections.end();
    StackSource::Shared last =
        has_none ? source_.default_airfoil(fmt::format("\"{}\"", surface.name)) : named->airfoil;
    for (AvlSection& section : sections) {
      if (section.airfoil) {
        last = section.airfoil;
        continue;
      }
      section.airfoil = has_none ? last : with_camber(*last, {0, 0});
      if (!has_none)
        source_.note(fmt::format(
            "the sections of \"{}\" that name no airfoil got a neighbour's thickness, without camber",
            surface.name));
    }
  }

  void add_surface(AvlSurface& surface) {
    if (surface.is_body || surface.sections.size() < 2) {
      source_.note(fmt::format("left out \"{}\", which {}", surface.name,
                               surface.is_body ? "is a BODY" : "has no panel"));
      return;
    }
    fill_airfoils(surface);
    const Point3 scale = surface.scale;
    for (AvlSection& section : surface.sections) {
      if (section.chord * scale.x < 0) throw source_.error(section.line, "the chord is negative; correct it");
      const Point3 nose = section.nose;
      section.nose = factor_ * (Point3{scale.x * nose.x, scale.y * nose.y, scale.z * nose.z} + surface.shift);
      section.chord *= factor_ * scale.x;
      section.incidence = (section.incidence + surface.angle) * kDegree;
    }
    if (is_half_ && !surface.mirror) surface.mirror = 0;
    const std::vector<AvlSection>& sections = surface.sections;
    if (sections.back().nose.y < sections.front().nose.y &&
        std::abs(sections.back().nose.z - sections.front().nose.z) <
            sections.front().nose.y - sections.back().nose.y)
      source_.note(fmt::format("\"{}\" runs from right to left, so as in AVL its airfoils are upside down",
                               surface.name));
    std::vector<AvlSection> run;
    for (const AvlSection& section : sections) {
      if (!run.empty() && ends_run(run, section, surface)) {
        add_run(surface, run);
        run.erase(run.begin(), run.end() - (width_of(run.back(), section) > 0 ? 1 : 0));
      }
      if (run.empty() || width_of(run.back(), section) > 0) run.push_back(section);
    }
    add_run(surface, run);
  }

  static Point3 stride_of(const AvlSection& from, const AvlSection& to) {
    return {0, to.nose.y - from.nose.y, to.nose.z - from.nose.z};
  }
  static double width_of(const AvlSection& from, const AvlSection& to) { return norm(stride_of(from, to)); }

  /// A body ends at a step in the chord, and where the chord is 0.
  [[nodiscard]] bool ends_run(const std::vector<AvlSection>& run, const AvlSection& next,
                              const AvlSurface& surface) const {
    const AvlSection& last = run.back();
    if (width_of(last, next) == 0)
      return last.chord != next.chord || last.nose.x != next.nose.x || last.incidence != next.incidence;
    if (run.size() > 1 &&
        angle_apart(stride_of(run[run.size() - 2], last), stride_of(last, next)) > 150 * kDegree)
      throw source_.error(
          next.line,
          fmt::format("the sections of \"{}\" are out of order; list them along the span", surface.name));
    return last.chord == 0 && (run.size() > 1 || next.chord == 0);
  }

  void add_run(const AvlSurface& surface, const std::vector<AvlSection>& run) {
    if (run.size() < 2 || std::ranges::max(run, {}, &AvlSection::chord).chord == 0) return;
    Planform planform{
        .name = surface.name, .stance = Planform::Stance::kMitred, .join = Planform::Join::kRuled};
    double span = 0;
    for (size_t j = 0; j < run.size(); ++j) {
      const AvlSection& section = run[j];
      span += j > 0 ? width_of(run[j - 1], section) : 0;
      planform.spans.push_back(span);
      planform.lines.push_back(section.line);
      planform.airfoils.push_back({span, section.airfoil});
      planform.chord.add(span, section.chord);
      planform.twist.add(span, section.incidence);
      planform.sweep.add(span, section.nose.x);
      planform.reach.add(span, section.nose.y);
      planform.rise.add(span, section.nose.z);
    }
    // A fin in the mirror's plane is its own image.
    if (std::ranges::any_of(run, [&](const AvlSection& own) { return own.nose.y != surface.mirror; }))
      planform.mirror = surface.mirror;
    source_.add(std::move(planform));
  }

  StackSource& source_;
  std::vector<AvlLine> lines_;
  size_t next_ = 0;
  double factor_ = 1;
  /// Whether iYsym says that all is mirrored in y = 0.
  bool is_half_ = false;
  std::vector<AvlSurface> surfaces_;
};

}  // namespace

bool is_avl(std::string_view text) {
  constexpr size_t kEnough = 1U << 15U;
  const std::vector<AvlLine> lines = avl_lines(text.substr(0, kEnough));
  const auto surface = std::ranges::find(lines, "surf", &AvlLine::keyword);
  const auto section = std::ranges::find(surface, lines.end(), "sect", &AvlLine::keyword);
  return lines.end() - section > 1 && leading_numbers((section + 1)->text).size() >= 5;
}

void read_avl(StackSource& source, std::string_view text) { AvlReader(source, text).read(); }

}  // namespace fairloft
