#include <fmt/core.h>

#include "io/stacking/formats.h"
#include "io/stacking/line_numbers.h"
#include "io/stacking/stack_source.h"
#include "io/text/files.h"
#include "io/text/text.h"

namespace fairloft {
namespace {

namespace fs = std::filesystem;

/// A file of OpenFAST, whose lines each give a value and then its name.
class FastFile {
 public:
  FastFile(fs::path path, std::string_view text) : path_(std::move(path)) {
    for (const std::string_view line : split(text, "\n")) lines_.emplace_back(trimmed(line));
  }

  [[nodiscard]] const fs::path& path() const { return path_; }
  [[nodiscard]] size_t size() const { return lines_.size(); }
  [[nodiscard]] std::string_view line(size_t index) const {
    return index < size() ? std::string_view(lines_[index]) : "";
  }
  /// Without its quotes.
  [[nodiscard]] std::string_view value(size_t index) const {
    std::string_view text = line(index);
    if (text.starts_with('@')) text.remove_prefix(1);
    if (text.starts_with('"')) return text.substr(1, text.find('"', 1) - 1);
    return text.substr(0, text.find_first_of(" \t"));
  }
  /// The index of the line whose name starts so, or size().
  [[nodiscard]] size_t find(std::string_view name) const {
    for (size_t i = 0; i < size(); ++i) {
      if (line(i).empty() || line(i).starts_with('!')) continue;
      const std::string_view rest = line(i).substr(value(i).data() + value(i).size() - line(i).data());
      if (lower_case(rest.substr(std::min(rest.find_first_not_of("\" \t"), rest.size()))).starts_with(name))
        return i;
    }
    return size();
  }
  [[nodiscard]] Error error(size_t index, std::string_view message) const {
    return error_at({printable(path_.string())}, index + 1, message);
  }

 private:
  fs::path path_;
  std::vector<std::string> lines_;
};

class AeroDynReader {
 public:
  explicit AeroDynReader(StackSource& source) : source_(source) {}

  void read(const FastFile& given) {
    source_.result().file.format = "AeroDyn";
    factor_ = source_.use_unit(find_unit("m"));
    if (const size_t named = given.find("adblfile"); named < given.size()) {
      const std::optional<fs::path> path = source_.find(given.path().parent_path(), given.value(named));
      if (!path)
        throw given.error(
            named, fmt::format("the blade file \"{}\" is missing; supply it", printable(given.value(named))));
      primary_ = given;
      // The rows that messages name are the blade's.
      source_.result().file.name = printable(path->string());
      read_blade({*path, source_.open(*path)});
    } else {
      find_primary(given.path());
      read_blade(given);
    }
  }

 private:
  struct Shape {
    StackSource::Shared airfoil;
    Point2 reference{0.25, 0};
  };

  /// The main input, which lists the airfoils, lies beside the blade's file or above it.
  void find_primary(const fs::path& blade) {
    constexpr std::uintmax_t kLargest = 200000;
    for (const fs::path& folder : {blade.parent_path(), blade.parent_path() / ".."}) {
      for (const fs::path& path : source_.files_in(folder)) {
        std::error_code error;
        const std::string ending = extension_of(path);
        if ((ending != "dat" && ending != "inp" && ending != "ipt") || fs::file_size(path, error) > kLargest)
          continue;
        const FastFile file(path, read_bytes(path));
        const std::string_view name = file.value(file.find("adblfile"));
        if (lower_case(name.substr(name.find_last_of("/\\") + 1)) != lower_case(blade.filename().string()))
          continue;
        primary_.emplace(path, source_.open(path));
        source_.state("the airfoils are those that " + printable(path.string()) + " lists");
        return;
      }
    }
  }

  /// Without a main input, the names that WEIS gives are tried: it counts from 0.
  [[nodiscard]] std::optional<fs::path> airfoil_path(const fs::path& blade, size_t id,
                                                     std::string& missing) const {
    if (primary_) {
      const size_t first = primary_->find("afnames");
      const auto count = static_cast<size_t>(parse_count(primary_->value(primary_->find("numaffiles"))));
      const std::string_view name = id <= count ? primary_->value(first + id - 1) : "";
      missing = id <= count ? fmt::format("the airfoil file \"{}\" is missing", printable(name))
                            : fmt::format("airfoil {} is not in the list of {}", id,
                                          printable(primary_->path().string()));
      return name.empty() ? std::nullopt : source_.find(primary_->path().parent_path(), name);
    }
    missing = "AeroDyn's main input, which lists the airfoils, is not beside this file";
    for (const fs::path& folder : {blade.parent_path(), blade.parent_path() / "Airfoils"}) {
      for (const fs::path& path : source_.files_in(folder)) {
        if (path.string().ends_with(fmt::format("AF{:02}_Coords.txt", id - 1))) return path;
      }
    }
    return std::nullopt;
  }

  /// An airfoil's file holds its shape, names another file for it, or has none.
  Shape shape_in(const fs::path& path, size_t line, bool may_refer) {
    const FastFile file(path, source_.open(path));
    size_t index = file.find("numcoords");
    if (may_refer && file.line(index).starts_with('@')) {
      const std::optional<fs::path> other = source_.find(path.parent_path(), file.value(index));
      if (other) return shape_in(*other, line, false);
      return {source_.stand_in(
          fmt::format("the airfoil file \"{}\" is missing", printable(file.value(index))), line)};
    }
    const auto count = static_cast<size_t>(parse_count(file.value(index)));
    if (count == 0) return {};
    Airfoil airfoil{printable(path.string())};
    std::vector<Number> all;
    while (airfoil.points.size() < count) {
      if (++index < file.size() && (file.line(index).empty() || file.line(index).starts_with('!'))) continue;
      const std::vector<Number> pair = leading_numbers(file.line(index));
      if (pair.size() < 2) throw file.error(index, "x/c and y/c are missing; correct the line, or NumCoords");
      airfoil.points.push_back({pair[0].value, pair[1].value});
      all.insert(all.end(), pair.begin(), pair.begin() + 2);
    }
    const Point2 reference = airfoil.points.front();
    airfoil.points.erase(airfoil.points.begin());
    airfoil.rounding = rounding_of_pairs(all);
    return {std::make_shared<Airfoil>(std::move(airfoil)), reference};
  }

  void add_airfoil(Planform& planform, const fs::path& blade, size_t id) {
    const size_t line = planform.lines.back();
    if (!shapes_.contains(id)) {
      std::string missing;
      const std::optional<fs::path> path = airfoil_path(blade, id, missing);
      shapes_[id] = path ? shape_in(*path, line, true) : Shape{source_.stand_in(missing, line)};
    }
    const Shape& shape = shapes_[id];
    if (!shape.airfoil) return;
    planform.airfoils.push_back({planform.spans.back(), shape.airfoil});
    planform.pivot.graph.add(planform.spans.back(), shape.reference.x);
    planform.pivot_height.graph.add(planform.spans.back(), shape.reference.y);
  }

  void read_blade(const FastFile& file) {
    constexpr size_t kColumns = 7;
    const size_t counted = file.find("numblnds");
    const auto count = static_cast<size_t>(parse_count(file.value(counted)));
    if (counted == file.size())
      throw file.error(0, "it has no NumBlNds, so it is no blade file of AeroDyn 15");
    source_.result().file.title = counted > 1 ? printable(file.line(1)) : "";
    Planform planform{.name = "blade", .stance = Planform::Stance::kRolled, .join = Planform::Join::kSmooth};
    for (size_t index = counted + 3; planform.spans.size() < count; ++index) {
      const std::vector<Number> row = leading_numbers(file.line(index));
      if (row.size() < kColumns || row[6].value < 1)
        throw file.error(index,
                         "a row must give BlSpn, BlCrvAC, BlSwpAC, BlCrvAng, BlTwist, BlChord and BlAFID; "
                         "correct it, or NumBlNds");
      const double span = factor_ * row[0].value;
      if (!planform.spans.empty() && span <= planform.spans.back())
        throw file.error(index, "the rows are out of order: BlSpn must rise; sort them");
      planform.spans.push_back(span);
      planform.lines.push_back(index + 1);
      planform.rise.add(span, factor_ * row[1].value);
      planform.sweep.add(span, factor_ * row[2].value);
      planform.roll.add(span, kDegree * row[3].value);
      planform.twist.add(span, kDegree * row[4].value);
      planform.chord.add(span, factor_ * row[5].value);
      add_airfoil(planform, file.path(), static_cast<size_t>(row[6].value));
    }
    if (planform.airfoils.empty()) {
      planform.airfoils.push_back({0, source_.default_airfoil("it has only polars, so it")});
      planform.pivot.graph.add(0, Shape{}.reference.x);
    } else if (planform.airfoils.size() < planform.spans.size()) {
      source_.note("the rows whose airfoil files hold no coordinates blend their neighbours' shapes");
    }
    source_.make_turbine(planform);
    source_.state("BlCrvAC and BlSwpAC place each airfoil's reference point, and BlCrvAng tilts its plane");
    source_.add(std::move(planform));
  }

  StackSource& source_;
  double factor_ = 1;
  std::optional<FastFile> primary_;
  std::map<size_t, Shape> shapes_;
};

}  // namespace

bool is_aerodyn(std::string_view text) {
  constexpr size_t kEnough = 1U << 16U;
  const FastFile file({}, text.substr(0, kEnough));
  return file.find("numblnds") < file.size() || file.find("adblfile") < file.size();
}

void read_aerodyn(StackSource& source, std::string_view text) {
  AeroDynReader(source).read({source.result().file.path, text});
}

}  // namespace fairloft
