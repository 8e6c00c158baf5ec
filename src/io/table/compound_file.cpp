// The container of an .xls workbook, as [MS-CFB] describes it.
#include "io/table/compound_file.h"

#include <cstdint>

#include "io/text/scanner.h"
#include "io/text/text.h"

namespace fairloft {
namespace {

constexpr std::uint32_t kLastSector = 0xfffffffa;

std::uint32_t word_at(std::string_view bytes, size_t offset) {
  Scanner scanner(bytes);
  scanner.take(offset);
  return scanner.binary<std::uint32_t>(std::endian::little);
}

/// Equal sectors, and a table that gives the one after each.
struct Sectors {
  std::string_view bytes;
  size_t size = 0;
  std::string table{};

  /// The last may be cut short.
  [[nodiscard]] std::string_view at(size_t index) const {
    if (index * size >= bytes.size()) throw Error("a sector lies past its end");
    return bytes.substr(index * size, size);
  }

  [[nodiscard]] std::string chain(std::uint32_t first) const {
    std::string joined;
    for (size_t index = first; index <= kLastSector; index = word_at(table, 4 * index)) {
      joined += at(index);
      if (joined.size() > bytes.size()) throw Error("its sectors run in a circle");
    }
    return joined;
  }
};

Sectors main_sectors(std::string_view bytes) {
  const size_t size = (word_at(bytes, 30) & 0xffU) == 12 ? 4096 : 512;
  Scanner scanner(bytes);
  std::string_view list = scanner.take(size).substr(76, 436);
  Sectors sectors{bytes.substr(size), size};
  // The header lists the table's first sectors, and a chain of sectors the others.
  for (size_t next = word_at(bytes, 68), lists = 0;; ++lists) {
    for (size_t i = 0; i < list.size() && word_at(list, i) <= kLastSector; i += 4)
      sectors.table += sectors.at(word_at(list, i));
    if (std::max(sectors.table.size(), lists * size) > bytes.size()) throw Error("its table is too long");
    if (next > kLastSector || word_at(bytes, 72) == 0) return sectors;
    list = sectors.at(next).substr(0, size - 4);
    next = word_at(sectors.at(next), size - 4);
  }
}

}  // namespace

std::string compound_stream(std::string_view bytes, std::string_view name) {
  constexpr size_t kEntry = 128;
  constexpr size_t kStart = 116;
  const Sectors sectors = main_sectors(bytes);
  const std::string directory = sectors.chain(word_at(bytes, 48));
  for (size_t entry = kEntry; entry + kEntry <= directory.size(); entry += kEntry) {
    std::string own;
    for (size_t i = 0; i < 64 && directory[entry + i] != 0; i += 2) own += directory[entry + i];
    if (lower_case(own) != name) continue;
    const std::uint32_t first = word_at(directory, entry + kStart);
    const size_t size = word_at(directory, entry + kStart + 4);
    if (size >= word_at(bytes, 56)) return sectors.chain(first).substr(0, size);
    // Short streams lie in small sectors, inside the stream of the first entry.
    const std::string store = sectors.chain(word_at(directory, kStart));
    return Sectors{store, 64, sectors.chain(word_at(bytes, 60))}.chain(first).substr(0, size);
  }
  return "";
}

}  // namespace fairloft
