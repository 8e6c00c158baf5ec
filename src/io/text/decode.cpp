#include "io/text/decode.h"

#include <iconv.h>
#include <uchardet/uchardet.h>

#include <algorithm>
#include <array>
#include <memory>
#include <optional>

#include "fairloft/error.h"

namespace fairloft {
namespace {

using namespace std::string_view_literals;

std::optional<std::string> converted(std::string_view bytes, const char* encoding) {
  iconv_t converter = iconv_open("UTF-8", encoding);
  if (reinterpret_cast<std::intptr_t>(converter) == -1) return std::nullopt;
  // No character grows by more than this.
  std::string text(4 * bytes.size(), '\0');
  char* from = const_cast<char*>(bytes.data());
  char* to = text.data();
  size_t unread = bytes.size();
  size_t room = text.size();
  const bool failed = iconv(converter, &from, &unread, &to, &room) == static_cast<size_t>(-1);
  iconv_close(converter);
  text.resize(text.size() - room);
  return failed ? std::nullopt : std::optional(std::move(text));
}

const char* wide_encoding(std::string_view bytes) {
  if (bytes.starts_with("\xff\xfe\0\0"sv) || bytes.starts_with("\0\0\xfe\xff"sv)) return "UTF-32";
  if (bytes.starts_with("\xff\xfe") || bytes.starts_with("\xfe\xff")) return "UTF-16";
  // Without a mark, digits still leave every other byte zero.
  const std::string_view start = bytes.substr(0, 4096);
  std::array<size_t, 2> zeros{};
  for (size_t i = 0; i < start.size(); ++i) zeros[i % 2] += start[i] == 0 ? 1 : 0;
  if (std::max(zeros[0], zeros[1]) <= start.size() / 4 || std::min(zeros[0], zeros[1]) > start.size() / 16)
    return nullptr;
  return zeros[1] > zeros[0] ? "UTF-16LE" : "UTF-16BE";
}

std::string from_code_page(std::string_view bytes) {
  const std::unique_ptr<std::remove_pointer_t<uchardet_t>, void (*)(uchardet_t)> detector(uchardet_new(),
                                                                                          uchardet_delete);
  uchardet_handle_data(detector.get(), bytes.data(), std::min<size_t>(bytes.size(), 1U << 16U));
  uchardet_data_end(detector.get());
  // A few letters are too few to tell by, and then the western code page is the likeliest.
  const bool is_telling =
      std::ranges::count_if(bytes, [](char byte) { return static_cast<unsigned char>(byte) > 0xa0; }) > 8;
  const char* guess = uchardet_get_charset(detector.get());
  for (const char* encoding : {is_telling && *guess != 0 ? guess : "WINDOWS-1252", "WINDOWS-1252"}) {
    if (std::optional<std::string> text = converted(bytes, encoding)) return std::move(*text);
  }
  return converted(bytes, "ISO-8859-1").value_or("");
}

std::string plain(std::string_view text) {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 14> kStandIns{{{"\r\r\n", "\n"},
                                                                                     {"\r\n", "\n"},
                                                                                     {"\r", "\n"},
                                                                                     {"\x1a", ""},
                                                                                     {"\ufeff", ""},
                                                                                     {"\u200b", ""},
                                                                                     {"\u200e", ""},
                                                                                     {"\u2212", "-"},
                                                                                     {"\u2013", "-"},
                                                                                     {"\u00a0", " "},
                                                                                     {"\u202f", " "},
                                                                                     {"\u2009", " "},
                                                                                     {"\u03b8", "theta"},
                                                                                     {"\u00b0", "deg"}}};
  std::string result;
  result.reserve(text.size());
  while (!text.empty()) {
    const bool is_plain = text.front() >= ' ' && text.front() <= '~';
    const auto* found = is_plain ? kStandIns.end() : std::ranges::find_if(kStandIns, [&](const auto& pair) {
      return text.starts_with(pair.first);
    });
    result += found == kStandIns.end() ? text.substr(0, 1) : found->second;
    text.remove_prefix(found == kStandIns.end() ? 1 : found->first.size());
  }
  return result;
}

}  // namespace

std::string decoded(std::string_view bytes) {
  if (const char* encoding = wide_encoding(bytes)) {
    const std::optional<std::string> text = converted(bytes, encoding);
    if (!text)
      throw Error(std::string("it starts as ") + encoding +
                  " text, but is cut short or damaged; save it again");
    return plain(*text);
  }
  bytes = bytes.substr(0, bytes.find_last_not_of('\0') + 1);
  if (bytes.find('\0') != std::string_view::npos)
    throw Error("it is not text, nor a workbook; export the points as a table");
  return plain(converted(bytes, "UTF-8") ? std::string(bytes) : from_code_page(bytes));
}

}  // namespace fairloft
