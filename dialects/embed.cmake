# Writes the built-in dialects into a source file, so that the libraries need no files at run time.

file(GLOB dialect_files CONFIGURE_DEPENDS ${CMAKE_CURRENT_SOURCE_DIR}/built_in/*.toml)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${dialect_files})
set(rows "")
foreach(file IN LISTS dialect_files)
  get_filename_component(name ${file} NAME_WE)
  file(READ ${file} text)
  string(APPEND rows "{\"${name}\", R\"dialect(${text})dialect\"},\n")
endforeach()
file(CONFIGURE OUTPUT built_in.cpp @ONLY CONTENT [[
#include "closurecheck/detail/dialects/definition.h"
const std::map<std::string_view, std::string_view>& closurecheck::detail::builtInFiles() {
  static const std::map<std::string_view, std::string_view> files{@rows@};
  return files;
}
]])
