#include <fmt/core.h>
#include <freexl.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>

#include "io/files.h"
#include "io/limits.h"
#include "io/text.h"
#include "io/workbook.h"

namespace fairloft {
namespace {

/// A file in memory, since the library reads only files and the bytes may have come from a pipe.
class MemoryFile {
 public:
  MemoryFile() : file_(memfd_create("workbook", MFD_CLOEXEC)) {}
  MemoryFile(const MemoryFile&) = delete;
  MemoryFile& operator=(const MemoryFile&) = delete;
  ~MemoryFile() { close(file_); }

  [[nodiscard]] bool append(std::string_view bytes) const {
    return write(file_, bytes.data(), bytes.size()) == std::ssize(bytes);
  }
  [[nodiscard]] std::string path() const { return fmt::format("/proc/self/fd/{}", file_); }

 private:
  int file_;
};

bool append_sheet(const void* book, std::string& text) {
  unsigned rows = 0;
  unsigned short columns = 0;
  freexl_worksheet_dimensions(book, &rows, &columns);
  for (unsigned row = 0; row < rows && text.size() < kMostWorkbookBytes; ++row) {
    for (unsigned short column = 0; column < columns; ++column) {
      FreeXL_CellValue cell{};
      if (freexl_get_cell_value(book, row, column, &cell) != FREEXL_OK) return false;
      if (cell.type == FREEXL_CELL_INT) {
        text += std::to_string(cell.value.int_value);
      } else if (cell.type != FREEXL_CELL_NULL) {
        text += cell.type == FREEXL_CELL_DOUBLE ? as_cell(cell.value.double_value)
                                                : as_cell(cell.value.text_value);
      }
      text += ';';
    }
    text += '\n';
  }
  return text.size() < kMostWorkbookBytes;
}

/// Writes each sheet's name and text, each ended by a zero.
bool convert(const MemoryFile& from, const MemoryFile& to) {
  const void* book = nullptr;
  unsigned sheets = 0;
  if (freexl_open(from.path().c_str(), &book) != FREEXL_OK ||
      freexl_get_info(book, FREEXL_BIFF_SHEET_COUNT, &sheets) != FREEXL_OK)
    return false;
  std::string text;
  for (unsigned i = 0; i < sheets; ++i) {
    const char* name = nullptr;
    if (freexl_get_worksheet_name(book, i, &name) != FREEXL_OK ||
        freexl_select_active_worksheet(book, i) != FREEXL_OK)
      return false;
    (text += name != nullptr ? name : "?") += '\0';
    if (!append_sheet(book, text)) return false;
    text += '\0';
  }
  return to.append(text);
}

[[noreturn]] void convert_and_exit(const MemoryFile& from, const MemoryFile& to) noexcept {
  constexpr unsigned kMostSeconds = 20;
  constexpr rlimit kNoCore{0, 0};
  setrlimit(RLIMIT_CORE, &kNoCore);
#if !defined(__SANITIZE_ADDRESS__) && !defined(__SANITIZE_THREAD__)  // These reserve far more than that.
  constexpr rlimit kMemory{size_t{2} << 30U, size_t{2} << 30U};
  setrlimit(RLIMIT_DATA, &kMemory);
#endif
  alarm(kMostSeconds);
  close(STDERR_FILENO);
  _exit(convert(from, to) ? 0 : 1);
}

}  // namespace

Worksheet read_xls(std::string_view bytes) {
  const MemoryFile workbook;
  const MemoryFile converted;
  // FreeXL reads out of bounds on some damaged files, so it runs in a process of its own.
  const pid_t child = workbook.append(bytes) ? fork() : -1;
  if (child == 0) convert_and_exit(workbook, converted);
  int status = -1;
  while (child > 0 && waitpid(child, &status, 0) < 0 && errno == EINTR) {
  }
  if (status != 0) refuse_workbook();
  const std::string text = read_bytes(converted.path());
  const std::vector<std::string_view> parts = split(text, std::string_view("\0", 1));
  Worksheet found;
  for (size_t i = 1; i < parts.size() && found.sheets_with_numbers < 2; i += 2)
    found.offer(std::string(parts[i - 1]), std::string(parts[i]));
  return found;
}

}  // namespace fairloft
