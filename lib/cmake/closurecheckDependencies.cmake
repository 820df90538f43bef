# Finds what the libraries need, for our own build and for the installed package. Leaves a message
# in closurecheck_MISSING for each thing that is not there.

set(closurecheck_MISSING "")

# Sets `variable` to a message that names a dependency's package for each package manager.
function(closurecheck_missing variable name apt homebrew vcpkg)
  if(homebrew)
    set(homebrew "brew install ${homebrew}")
  else()
    set(homebrew "we know of no formula, so install it from its source with CMake")
  endif()
  set(${variable} "${${variable}}closurecheck needs ${name}.
  Debian and Ubuntu: apt-get install ${apt}
  Homebrew: ${homebrew}
  vcpkg: vcpkg install ${vcpkg}\n" PARENT_SCOPE)
endfunction()

if(NOT TARGET Threads::Threads)
  find_package(Threads REQUIRED)
endif()

if(NOT TARGET rapidcheck)
  find_package(rapidcheck QUIET)
endif()
if(NOT TARGET rapidcheck)
  closurecheck_missing(closurecheck_MISSING RapidCheck librapidcheck-dev "" rapidcheck)
endif()

if(NOT TARGET closurecheck::gmp)
  find_path(GMPXX_INCLUDE_DIR gmpxx.h)
  find_library(GMPXX_LIBRARY gmpxx)
  find_library(GMP_LIBRARY gmp)
  if(GMPXX_INCLUDE_DIR AND GMPXX_LIBRARY AND GMP_LIBRARY)
    add_library(closurecheck::gmp INTERFACE IMPORTED)
    target_include_directories(closurecheck::gmp INTERFACE ${GMPXX_INCLUDE_DIR})
    target_link_libraries(closurecheck::gmp INTERFACE ${GMPXX_LIBRARY} ${GMP_LIBRARY})
  else()
    closurecheck_missing(closurecheck_MISSING "GMP with its C++ classes" libgmp-dev gmp gmp)
  endif()
endif()
