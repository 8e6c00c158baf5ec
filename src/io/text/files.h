#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace fairloft {

/// All bytes of a file, or of standard input if the path is `-`. Throws Error.
std::string read_bytes(const std::filesystem::path& path);

/// A file's bytes without a copy in memory, so of any size. What is no plain file is read as by read_bytes().
class FileView {
 public:
  explicit FileView(const std::filesystem::path& path);
  FileView(const FileView&) = delete;
  FileView& operator=(const FileView&) = delete;
  ~FileView();

  [[nodiscard]] std::string_view bytes() const {
    return mapped_.empty() ? copy_ : std::string_view(mapped_.data(), mapped_.size());
  }

 private:
  std::span<char> mapped_;
  std::string copy_;
};

/// Writes beside the path and then renames, so that the file is replaced whole or not at all. Throws Error.
void write_whole(const std::filesystem::path& path, std::string_view bytes);

/// Paths with their content.
using FileSet = std::vector<std::pair<std::filesystem::path, std::string>>;

/// Each as by write_whole(), and the first last, since it may name the others.
void write_all(const FileSet& files);

/// The path if it exists; else the files that match its name as a pattern with * and ?, with numbers in their
/// order.
std::vector<std::filesystem::path> matching_paths(const std::filesystem::path& pattern);

/// In lower case, without the dot.
std::string extension_of(const std::filesystem::path& path);

}  // namespace fairloft
