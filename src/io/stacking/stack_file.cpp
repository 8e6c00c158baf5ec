#include "io/stacking/stack_file.h"

#include "io/file_text.h"
#include "io/stacking/formats.h"
#include "io/stacking/stack_source.h"
#include "io/text/files.h"
#include "io/text/text.h"

namespace fairloft {

std::string_view stack_format_of(std::string_view text) {
  if (is_avl(text)) return "an AVL file";
  if (is_aerodyn(text)) return "an AeroDyn file";
  if (is_windio(text)) return "a windIO file";
  return is_planform_table(text) ? "a table of chords along a span" : "";
}

StackFile read_stack_file(const std::filesystem::path& path, const StackReading& reading) {
  return parse_stack_file(read_bytes(path), path, reading);
}

StackFile parse_stack_file(std::string_view bytes, const std::filesystem::path& path,
                           const StackReading& reading) {
  StackFile result{{path == "-" ? "standard input" : printable(path.string(), path.string().size()), path}};
  std::string container;
  const std::string text = file_text(result.file, bytes, container);
  StackSource source(result, reading);
  const std::string extension = extension_of(path);
  if (is_windio(text) || extension == "yaml" || extension == "yml") {
    read_windio(source, text);
  } else if (is_avl(text) || extension == "avl") {
    read_avl(source, text);
  } else if (is_aerodyn(text)) {
    read_aerodyn(source, text);
  } else {
    read_planform_table(source, text);
    result.file.format += container;
    return result;
  }
  if (reading.kind != StackReading::Kind::kFound || reading.diameter || !reading.columns.empty())
    throw Error(result.file.name + ": its format leaves nothing for --kind, --diameter or --columns to say");
  return result;
}

}  // namespace fairloft
