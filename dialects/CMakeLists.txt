include(embed.cmake)

closurecheck_library(dialects
  src/closures/answers.cpp
  src/closures/codec.cpp
  src/closures/grammar_codec.cpp
  src/closures/grammar_reader.cpp
  src/closures/grammar_writer.cpp
  src/closures/literals.cpp
  src/closures/names.cpp
  src/file/comments.cpp
  src/file/connection_keys.cpp
  src/file/definition.cpp
  src/file/grammar_keys.cpp
  src/file/program_table.cpp
  src/file/toml_file.cpp
  src/own_input.cpp
  src/programs/code.cpp
  src/programs/fit.cpp
  src/programs/idiom_reader.cpp
  src/programs/jumps.cpp
  src/programs/language.cpp
  src/programs/lowering.cpp
  src/programs/namer.cpp
  src/programs/output.cpp
  src/programs/speller.cpp
  src/programs/writer.cpp
  ${CMAKE_CURRENT_BINARY_DIR}/built_in.cpp)
target_link_libraries(closurecheck_dialects PUBLIC closurecheck::generators closurecheck::runners)
closurecheck_use_headers(closurecheck_dialects toml++ toml++/toml.h libtomlplusplus-dev tomlplusplus tomlplusplus)
