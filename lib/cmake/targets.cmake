# Settings for our own targets. Nothing here touches a parent project's flags.

function(closurecheck_set_warnings target)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wshadow
    $<$<BOOL:${CLOSURECHECK_WERROR}>:-Werror>)
endfunction()

# Adds the static library closurecheck::<name>, with the current folder's include/.
function(closurecheck_library name)
  set(target closurecheck_${name})
  add_library(${target} STATIC ${ARGN})
  add_library(closurecheck::${name} ALIAS ${target})
  set_target_properties(${target} PROPERTIES EXPORT_NAME ${name} POSITION_INDEPENDENT_CODE ON)
  # Without this, GCC inlines no public function in position-independent code.
  target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-fno-semantic-interposition>)
  # Compiled one by one, the sources take four times as long, nearly all of it in library headers.
  if(NOT DEFINED CMAKE_UNITY_BUILD)
    set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
  endif()
  target_compile_features(${target} PUBLIC cxx_std_20)
  target_include_directories(${target} PUBLIC
    $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
    $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
  closurecheck_set_warnings(${target})
endfunction()

# closurecheck_program(<name> SOURCES <file>... LINK <library>...)
function(closurecheck_program name)
  cmake_parse_arguments(PARSE_ARGV 1 program "" "" "SOURCES;LINK")
  add_executable(${name} ${program_SOURCES})
  target_link_libraries(${name} PRIVATE closurecheck::closurecheck ${program_LINK})
  closurecheck_set_warnings(${name})
endfunction()

# For a program that takes longer to optimise than to run. A linker keeps the first copy of an inline
# function, so the libraries' objects go first, or they would get this program's slow copies.
function(closurecheck_leave_unoptimised target)
  target_compile_options(${target} PRIVATE -O0)
  foreach(library ${CLOSURECHECK_LIBRARIES} ${ARGN})
    target_link_options(${target} PRIVATE $<TARGET_OBJECTS:closurecheck_${library}>)
  endforeach()
endfunction()

# Finds a package unless its target exists already, and names what to install if it is missing.
macro(closurecheck_require package target apt homebrew vcpkg)
  if(NOT TARGET ${target})
    find_package(${package} QUIET)
  endif()
  if(NOT TARGET ${target})
    closurecheck_missing(closurecheck_MISSING ${package} ${apt} ${homebrew} ${vcpkg})
    message(FATAL_ERROR "${closurecheck_MISSING}")
  endif()
endmacro()

# Compiles a library that is only headers into one of ours, so that users of an installed one do not need it.
function(closurecheck_use_headers target name header apt homebrew vcpkg)
  string(MAKE_C_IDENTIFIER ${vcpkg}_INCLUDE_DIR folder)
  string(TOUPPER ${folder} folder)
  find_path(${folder} ${header} PATH_SUFFIXES utf8cpp)
  if(NOT ${folder})
    closurecheck_missing(closurecheck_MISSING ${name} ${apt} ${homebrew} ${vcpkg})
    message(FATAL_ERROR "${closurecheck_MISSING}")
  endif()
  target_include_directories(${target} SYSTEM PRIVATE ${${folder}})
endfunction()

# A test that reports itself as skipped, and why.
function(closurecheck_skipped_test name reason)
  add_test(NAME ${name} COMMAND ${CMAKE_COMMAND} -E echo "skipped: ${reason}")
  set_tests_properties(${name} PROPERTIES SKIP_REGULAR_EXPRESSION "skipped")
endfunction()
