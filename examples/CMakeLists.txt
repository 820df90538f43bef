foreach(example faulty_krivine faulty_vm)
  closurecheck_program(example_${example} SOURCES ${example}.cpp)
  add_test(NAME example.${example} COMMAND example_${example})
endforeach()

closurecheck_program(example_gtest SOURCES krivine_test.cpp my_vm_test.cpp own_types_test.cpp passes_test.cpp
  LINK GTest::gtest_main)
add_test(NAME example.gtest COMMAND example_gtest)
set_tests_properties(example.gtest PROPERTIES ENVIRONMENT RC_PARAMS=seed=1)

find_package(Catch2 QUIET)
if(TARGET Catch2::Catch2WithMain)
  closurecheck_program(example_catch2 SOURCES catch2_test.cpp LINK Catch2::Catch2WithMain)
  add_test(NAME example.catch2 COMMAND example_catch2)
  set_tests_properties(example.catch2 PROPERTIES ENVIRONMENT RC_PARAMS=seed=1)
else()
  closurecheck_skipped_test(example.catch2 "Catch2 is not installed")
endif()

find_package(Lua 5.2 QUIET)
if(LUA_FOUND)
  closurecheck_program(example_embedded SOURCES embedded_test.cpp LINK GTest::gtest_main ${LUA_LIBRARIES})
  target_include_directories(example_embedded SYSTEM PRIVATE ${LUA_INCLUDE_DIR})
  add_test(NAME example.embedded COMMAND example_embedded)
  set_tests_properties(example.embedded PROPERTIES ENVIRONMENT RC_PARAMS=seed=1)
else()
  closurecheck_skipped_test(example.embedded "the library of Lua is not installed")
endif()

find_program(PYTHON python3)
if(CLOSURECHECK_BUILD_CLI AND PYTHON)
  closurecheck_add_test(NAME example.python
    OPTIONS --strategy whnf --syntax json --seed 1
    COMMAND ${PYTHON} ${CMAKE_CURRENT_SOURCE_DIR}/krivine.py)
else()
  closurecheck_skipped_test(example.python "it needs the command and python3")
endif()

# Fails on purpose. The test of the docs compares its output with the README.
closurecheck_program(example_readme SOURCES readme.cpp LINK GTest::gtest_main)

foreach(example faulty_krivine faulty_vm gtest catch2 embedded readme)
  if(TARGET example_${example})
    closurecheck_leave_unoptimised(example_${example})
  endif()
endforeach()
