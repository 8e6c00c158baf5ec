// Workbooks of Excel 5 to 2003, as [MS-XLS] describes them. Debian's library for them skips formula cells.
#include <cstdint>
#include <map>

#include "io/table/compound_file.h"
#include "io/table/table.h"
#include "io/table/workbook.h"
#include "io/text/decode.h"
#include "io/text/limits.h"
#include "io/text/scanner.h"

namespace fairloft {
namespace {

enum class RecordType : std::uint16_t {
  kFormula = 0x6,
  kEnd = 0xa,
  kPassword = 0x2f,
  kContinue = 0x3c,
  kSheet = 0x85,
  kPackedNumbers = 0xbd,
  kRichLabel = 0xd6,
  kSharedStrings = 0xfc,
  kSharedLabel = 0xfd,
  kNumber = 0x203,
  kLabel = 0x204,
  kBoolOrError = 0x205,
  kFormulaText = 0x207,
  kPackedNumber = 0x27e,
  kBegin = 0x809,
};

/// One record, with those that continue it.
class BiffRecord {
 public:
  explicit BiffRecord(Scanner& stream) : type_(stream.binary<RecordType>(std::endian::little)) {
    const auto content = [&] {
      return Scanner(stream.take(stream.binary<std::uint16_t>(std::endian::little)));
    };
    parts_.push_back(content());
    while (stream.bytes_left() >= 4 &&
           Scanner(stream).binary<RecordType>(std::endian::little) == RecordType::kContinue) {
      stream.take(2);
      parts_.push_back(content());
    }
  }

  [[nodiscard]] RecordType type() const { return type_; }
  [[nodiscard]] size_t bytes_left() { return part().bytes_left(); }

  template <class Value>
  Value next() {
    return part().binary<Value>(std::endian::little);
  }

  void skip(size_t count) {
    for (; count > 0; --count) next<char>();
  }

  /// So many letters: in a code page before Excel 97, and since then of one or two bytes each.
  std::string text(size_t length, bool is_unicode) {
    if (!is_unicode) return as_cell(decoded(part().take(length)));
    unsigned flags = next<std::uint8_t>();
    const size_t runs = (flags & 8U) != 0 ? next<std::uint16_t>() : 0;
    const size_t phonetics = (flags & 4U) != 0 ? next<std::uint32_t>() : 0;
    std::string wide = "\xff\xfe";
    for (size_t i = 0; i < length; ++i) {
      if (parts_[current_].bytes_left() == 0) flags = next<std::uint8_t>();
      wide += next<char>();
      wide += (flags & 1U) != 0 ? next<char>() : '\0';
    }
    skip(4 * runs + phonetics);
    return as_cell(decoded(wide));
  }

 private:
  Scanner& part() {
    while (parts_[current_].bytes_left() == 0 && current_ + 1 < parts_.size()) ++current_;
    return parts_[current_];
  }

  RecordType type_;
  std::vector<Scanner> parts_;
  size_t current_ = 0;
};

/// 30 bits of a whole number or of a double, perhaps in hundredths.
double unpacked(std::uint32_t bits) {
  const double value = (bits & 2U) != 0 ? static_cast<std::int32_t>(bits & ~3U) / 4.0
                                        : std::bit_cast<double>(std::uint64_t{bits & ~3U} << 32U);
  return (bits & 1U) != 0 ? value / 100 : value;
}

std::string bool_or_error(unsigned value, bool is_error) {
  if (!is_error) return value != 0 ? "TRUE" : "FALSE";
  const std::map<unsigned, const char*> names{{0, "#NULL!"}, {7, "#DIV/0!"}, {15, "#VALUE!"},
                                              {23, "#REF!"}, {29, "#NAME?"}, {36, "#NUM!"}};
  return names.contains(value) ? names.at(value) : "#N/A";
}

struct BiffBook {
  struct Sheet {
    std::string name;
    size_t offset = 0;
    bool is_hidden = false;
  };
  bool is_unicode = false;
  std::vector<Sheet> sheets;
  std::vector<std::string> strings;
};

BiffBook book_of(Scanner stream) {
  BiffBook book;
  BiffRecord begin(stream);
  if (begin.type() != RecordType::kBegin) refuse_workbook();
  book.is_unicode = begin.next<std::uint16_t>() >= 0x600;
  for (BiffRecord record(stream); record.type() != RecordType::kEnd; record = BiffRecord(stream)) {
    if (record.type() == RecordType::kPassword) refuse_workbook();
    if (record.type() == RecordType::kSheet) {
      const size_t offset = record.next<std::uint32_t>();
      const bool is_hidden = (record.next<std::uint8_t>() & 3U) != 0;
      if (record.next<std::uint8_t>() == 0)
        book.sheets.push_back({record.text(record.next<std::uint8_t>(), book.is_unicode), offset, is_hidden});
    } else if (record.type() == RecordType::kSharedStrings) {
      record.skip(8);
      while (record.bytes_left() > 0) book.strings.push_back(record.text(record.next<std::uint16_t>(), true));
    }
  }
  return book;
}

class BiffSheet {
 public:
  BiffSheet(const BiffBook& book, Scanner stream) : book_(book) {
    // A chart on the sheet has its own beginning and end, and copies of its values between them.
    int depth = 0;
    do {
      BiffRecord record(stream);
      depth += static_cast<int>(record.type() == RecordType::kBegin) -
               static_cast<int>(record.type() == RecordType::kEnd);
      if (depth == 1) read(record);
    } while (depth > 0);
    if (has_formula_value_) return;
    for (const Place& place : formulas_) cells_[place] = kUnsavedFormula;
  }

  [[nodiscard]] std::string text() const {
    std::string text;
    Place end;
    for (const auto& [place, cell] : cells_) {
      if (place.first > end.first) end.second = 0;
      text.append(place.first - end.first, '\n').append(place.second - end.second, ';').append(cell);
      end = place;
      if (text.size() > kMostWorkbookBytes) refuse_workbook();
    }
    return text;
  }

 private:
  /// Row and column.
  using Place = std::pair<size_t, size_t>;

  static Place place_of(BiffRecord& record) {
    const Place place{record.next<std::uint16_t>(), record.next<std::uint16_t>()};
    record.skip(2);
    return place;
  }

  void put(Place place, const std::string& cell) {
    size_ += cell.size();
    if (size_ > kMostWorkbookBytes) refuse_workbook();
    cells_[place] = cell;
  }

  /// Its saved value is a double, or else has all of its top bits set and its kind in the lowest.
  void read_formula(BiffRecord& record) {
    constexpr std::uint64_t kEmptyText = 3;
    const Place place = formulas_.emplace_back(place_of(record));
    const auto bits = record.next<std::uint64_t>();
    const std::uint64_t kind = bits & 0xffU;
    const bool is_number = bits >> 48U != 0xffff;
    if (is_number) put(place, as_cell(std::bit_cast<double>(bits)));
    if (!is_number && (kind == 1 || kind == 2)) put(place, bool_or_error(bits >> 16U & 0xffU, kind == 2));
    // Programs that do not calculate give every formula the same empty value.
    has_formula_value_ = has_formula_value_ || (is_number ? bits != 0 : kind != kEmptyText);
  }

  void read(BiffRecord& record) {
    const RecordType type = record.type();
    const auto label = [&] { return record.text(record.next<std::uint16_t>(), book_.is_unicode); };
    if (type == RecordType::kFormula) {
      read_formula(record);
    } else if (type == RecordType::kFormulaText && !formulas_.empty()) {
      put(formulas_.back(), label());
    } else if (type == RecordType::kLabel || type == RecordType::kRichLabel) {
      const Place place = place_of(record);
      put(place, label());
    } else if (type == RecordType::kSharedLabel) {
      const Place place = place_of(record);
      const size_t index = record.next<std::uint32_t>();
      put(place, index < book_.strings.size() ? book_.strings[index] : "?");
    } else if (type == RecordType::kNumber) {
      const Place place = place_of(record);
      put(place, as_cell(record.next<double>()));
    } else if (type == RecordType::kBoolOrError) {
      const Place place = place_of(record);
      const unsigned both = record.next<std::uint16_t>();
      put(place, bool_or_error(both & 0xffU, both > 0xff));
    } else if (type == RecordType::kPackedNumber || type == RecordType::kPackedNumbers) {
      for (Place place = place_of(record); record.bytes_left() >= 4; ++place.second) {
        put(place, as_cell(unpacked(record.next<std::uint32_t>())));
        record.skip(std::min<size_t>(record.bytes_left(), 2));
      }
    }
  }

  const BiffBook& book_;
  std::map<Place, std::string> cells_;
  std::vector<Place> formulas_;
  bool has_formula_value_ = false;
  size_t size_ = 0;
};

}  // namespace

Worksheet read_xls(std::string_view bytes) try {
  std::string stream = compound_stream(bytes, "workbook");
  if (stream.empty()) stream = compound_stream(bytes, "book");
  const BiffBook book = book_of(Scanner(stream));
  Worksheet found;
  for (size_t i = 0; i < std::min(book.sheets.size(), kMostSheets); ++i) {
    const BiffBook::Sheet& sheet = book.sheets[i];
    Scanner records(stream);
    records.take(sheet.offset);
    if (sheet.is_hidden) {
      found.hidden.push_back(sheet.name);
    } else if (found.sheets_with_numbers < 2) {
      found.offer(sheet.name, BiffSheet(book, records).text());
    }
  }
  return found;
} catch (const Error&) {
  refuse_workbook();
}

}  // namespace fairloft
