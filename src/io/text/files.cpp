#include "io/text/files.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <fnmatch.h>
#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <cerrno>
#include <cstring>
#include <system_error>

#include "fairloft/error.h"
#include "io/text/limits.h"
#include "io/text/text.h"

namespace fairloft {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void fail(const fs::path& path, std::string_view action, int code) {
  throw Error(fmt::format("{}: cannot {}: {}", printable(path.string()), action,
                          std::generic_category().message(code)));
}

/// Returns 0 or the cause of failure.
int write_bytes(int file, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t written = write(file, bytes.data(), bytes.size());
    if (written >= 0) bytes.remove_prefix(written);
    if (written < 0 && errno != EINTR) return errno;
  }
  return 0;
}

/// The file gets its name only once it is whole, where the system allows, so that a killed program leaves
/// nothing.
int write_draft(const fs::path& draft, std::string_view bytes) {
  constexpr mode_t kForAll = 0666;
#ifdef O_TMPFILE
  const fs::path folder = draft.parent_path() / ".";
  if (const int file = open(folder.c_str(), O_WRONLY | O_TMPFILE | O_CLOEXEC, kForAll); file >= 0) {
    const int code = write_bytes(file, bytes);
    const bool is_named = code == 0 && linkat(AT_FDCWD, fmt::format("/proc/self/fd/{}", file).c_str(),
                                              AT_FDCWD, draft.c_str(), AT_SYMLINK_FOLLOW) == 0;
    if (close(file) != 0) return errno;
    if (code != 0 || is_named) return code;
  }
#endif
  const int file = open(draft.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, kForAll);
  if (file < 0) return errno;
  const int code = write_bytes(file, bytes);
  return close(file) != 0 && code == 0 ? errno : code;
}

}  // namespace

std::string read_bytes(const fs::path& path) {
  const int file = path == "-" ? dup(STDIN_FILENO) : open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (file < 0) fail(path, "read it", errno);
  std::string bytes;
  std::array<char, 1U << 16U> block{};
  int code = 0;
  for (ssize_t count = 1; count != 0 && code == 0 && bytes.size() <= kMostFileBytes;) {
    count = read(file, block.data(), block.size());
    if (count > 0) bytes.append(block.data(), count);
    if (count < 0 && errno != EINTR) code = errno;
  }
  close(file);
  if (code != 0) fail(path, "read it", code);
  if (bytes.size() > kMostFileBytes)
    throw Error(
        fmt::format("{}: it is over the limit of {} MB", printable(path.string()), kMostFileBytes >> 20U));
  return bytes;
}

FileView::FileView(const fs::path& path) {
  std::error_code error;
  const size_t size = fs::is_regular_file(path, error) ? fs::file_size(path, error) : 0;
  if (const int file = size > 0 && !error ? open(path.c_str(), O_RDONLY | O_CLOEXEC) : -1; file >= 0) {
    void* const mapped = mmap(nullptr, size, PROT_READ, MAP_PRIVATE, file, 0);
    close(file);
    if (mapped != MAP_FAILED) mapped_ = {static_cast<char*>(mapped), size};
  }
  if (mapped_.empty()) copy_ = read_bytes(path);
}

FileView::~FileView() {
  if (!mapped_.empty()) munmap(mapped_.data(), mapped_.size());
}

void write_whole(const fs::path& path, std::string_view bytes) {
  static std::atomic<unsigned> serial = 0;
  std::error_code error;
  // A link stays a link, and what it points to is replaced.
  const fs::path target = fs::is_symlink(path, error) ? fs::weakly_canonical(path, error) : path;
  const fs::file_status old = fs::status(target, error);
  if (fs::exists(old) && !fs::is_regular_file(old)) {
    throw Error(
        fmt::format("{}: cannot write it: it exists and is not a plain file", printable(path.string())));
  }
  const fs::path draft = target.parent_path() / fmt::format(".fairloft-{}-{}.tmp", getpid(), serial++);
  int code = write_draft(draft, bytes);
  if (code == 0 && fs::exists(old)) fs::permissions(draft, old.permissions(), error);
  if (code == 0 && rename(draft.c_str(), target.c_str()) != 0) code = errno;
  if (code == 0) return;
  fs::remove(draft, error);
  fail(path, "write it", code);
}

void write_all(const FileSet& files) {
  for (size_t i = files.size(); i-- > 0;) write_whole(files[i].first, files[i].second);
}

std::vector<fs::path> matching_paths(const fs::path& pattern) {
  std::error_code error;
  if (fs::exists(pattern, error)) return {pattern};
  std::vector<fs::path> paths;
  for (fs::directory_iterator entry(pattern.parent_path() / ".", error);
       !error && entry != fs::directory_iterator(); entry.increment(error)) {
    if (fnmatch(pattern.filename().c_str(), entry->path().filename().c_str(), FNM_PERIOD) == 0)
      paths.push_back(pattern.parent_path() / entry->path().filename());
  }
  std::ranges::sort(
      paths, [](const fs::path& a, const fs::path& b) { return strverscmp(a.c_str(), b.c_str()) < 0; });
  return paths;
}

std::string extension_of(const fs::path& path) {
  const std::string extension = path.extension().string();
  return lower_case(extension.empty() ? extension : extension.substr(1));
}

}  // namespace fairloft
