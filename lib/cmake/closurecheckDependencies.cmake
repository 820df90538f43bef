# Finds what the libraries need, for our own build and for the installed package. Leaves a message
# in closurecheck_MISSING for each thing that is not there.

set(closurecheck_MISSING "")

if(NOT TARGET Threads::Threads)
  find_package(Threads REQUIRED)
endif()

if(NOT TARGET rapidcheck)
  find_package(rapidcheck QUIET)
endif()
if(NOT TARGET rapidcheck)
  string(APPEND closurecheck_MISSING
    "closurecheck needs RapidCheck. On Debian: apt-get install librapidcheck-dev\n")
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
    string(APPEND closurecheck_MISSING
      "closurecheck needs GMP with its C++ classes. On Debian: apt-get install libgmp-dev\n")
  endif()
endif()
