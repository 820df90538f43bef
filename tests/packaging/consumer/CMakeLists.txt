# A user's project. tests/packaging/run copies it out of the checkout and picks a WAY.
cmake_minimum_required(VERSION 3.21)
project(consumer CXX)
enable_testing()
find_package(GTest REQUIRED)
set(flags_before "${CMAKE_CXX_FLAGS}/${CMAKE_BUILD_TYPE}/${CMAKE_CXX_STANDARD}")

if(WAY STREQUAL "fetch" OR WAY STREQUAL "subdirectory")
  # The parent has its own RapidCheck, and a second search is forbidden.
  find_package(rapidcheck REQUIRED)
  set(CMAKE_DISABLE_FIND_PACKAGE_rapidcheck ON)
endif()

if(WAY STREQUAL "fetch")
  include(FetchContent)
  FetchContent_Declare(closurecheck GIT_REPOSITORY ${CLOSURECHECK_URL} GIT_TAG ${CLOSURECHECK_TAG})
  FetchContent_MakeAvailable(closurecheck)
elseif(WAY STREQUAL "subdirectory")
  add_subdirectory(${CLOSURECHECK_SOURCE} closurecheck)
else()
  find_package(closurecheck REQUIRED)
  file(WRITE ${CMAKE_CURRENT_BINARY_DIR}/known.txt "\\0\n")
  closurecheck_add_test(NAME krivine KNOWN ${CMAKE_CURRENT_BINARY_DIR}/known.txt OPTIONS --strategy whnf --syntax json
    COMMAND python3 ${CMAKE_CURRENT_SOURCE_DIR}/krivine.py)
endif()

add_executable(my_tests krivine_test.cpp own_types_test.cpp)
target_link_libraries(my_tests PRIVATE closurecheck::closurecheck GTest::gtest_main)
add_test(NAME my_tests COMMAND my_tests)

# CI builds this project from source with TSan, so the tests of threads need no build of their own.
if(WAY STREQUAL "fetch")
  add_executable(threads ${closurecheck_SOURCE_DIR}/tests/threads_test.cpp)
  target_compile_definitions(threads PRIVATE CLOSURECHECK_TEST_DATA="")
  target_link_libraries(threads PRIVATE closurecheck::closurecheck GTest::gtest_main)
  add_test(NAME threads COMMAND threads)
endif()

if(TARGET closurecheck_faults OR TARGET closurecheck_cli OR DEFINED BUILD_TESTING
   OR NOT flags_before STREQUAL "${CMAKE_CXX_FLAGS}/${CMAKE_BUILD_TYPE}/${CMAKE_CXX_STANDARD}")
  message(FATAL_ERROR "closurecheck brought more into this project than its libraries")
endif()
