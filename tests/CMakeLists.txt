set(CLOSURECHECK_CORPUS "" CACHE PATH "A folder with the .lam files of lambda-n-ways")

add_library(test_support INTERFACE)
target_include_directories(test_support INTERFACE ${CMAKE_CURRENT_SOURCE_DIR})
target_compile_definitions(test_support INTERFACE CLOSURECHECK_TEST_DATA="${CMAKE_CURRENT_SOURCE_DIR}/data")
target_link_libraries(test_support INTERFACE GTest::gtest_main)

function(closurecheck_test name)
  closurecheck_program(test_${name} ${ARGN} test_support)
  add_test(NAME ${name} COMMAND test_${name} --gtest_brief=1)
  set_tests_properties(${name} PROPERTIES ENVIRONMENT RC_PARAMS=seed=1 TIMEOUT 1200)
endfunction()

closurecheck_test(lib
  SOURCES lib/beta_test.cpp lib/named_test.cpp lib/spellings_test.cpp lib/syntax_test.cpp lib/types_test.cpp lib/values_test.cpp
  LINK)
closurecheck_test(machines SOURCES machines/lazy_test.cpp machines/machines_test.cpp LINK)
closurecheck_test(generators
  SOURCES generators/arbitrary_test.cpp generators/counting_test.cpp generators/live_test.cpp
    generators/numbers_test.cpp generators/sampling_test.cpp generators/shrinking_test.cpp generators/typed_test.cpp
  LINK)
# It links nothing that knows a closure, and takes only its random numbers from the generators.
add_executable(test_engine engine/diagnostics_test.cpp engine/keep_going_test.cpp engine/limits_test.cpp
  engine/minimiser_test.cpp engine/search_test.cpp engine/trouble_test.cpp)
target_link_libraries(test_engine PRIVATE closurecheck::engine GTest::gtest_main)
target_include_directories(test_engine PRIVATE ${PROJECT_SOURCE_DIR}/generators/include)
closurecheck_set_warnings(test_engine)
target_compile_options(test_engine PRIVATE -O0)
add_test(NAME engine COMMAND test_engine --gtest_brief=1)
closurecheck_test(properties
  SOURCES
    properties/check_test.cpp
    properties/dialect_test.cpp
    properties/faults_test.cpp
    properties/golden_test.cpp
    properties/isolate_test.cpp
    properties/laws_test.cpp
    properties/mix_test.cpp
    properties/numbers_test.cpp
    properties/shapes_test.cpp
    properties/sharing_test.cpp
    properties/source_test.cpp
    properties/stats_test.cpp
  LINK closurecheck_faults)
target_include_directories(test_properties PRIVATE ${PROJECT_SOURCE_DIR}/check/src)
closurecheck_test(programs
  SOURCES programs/language_test.cpp programs/program_check_test.cpp programs/program_generator_test.cpp
    programs/program_shrink_test.cpp programs/program_text_test.cpp programs/passes_test.cpp programs/showing_test.cpp
  LINK closurecheck_program_faults)
closurecheck_test(depth SOURCES depth_test.cpp LINK)
closurecheck_test(threads SOURCES threads_test.cpp LINK)
foreach(name lib machines generators depth threads)
  closurecheck_leave_unoptimised(test_${name})
endforeach()
closurecheck_leave_unoptimised(test_properties faults)
closurecheck_leave_unoptimised(test_programs program_faults)

# A function of the wrong type gets one error, which says what a machine is.
set(includes $<TARGET_PROPERTY:test_lib,INCLUDE_DIRECTORIES>)
file(GENERATE OUTPUT wrong_type.cpp CONTENT [[
#include <closurecheck/check.h>
auto report = closurecheck::agreesWithBeta([](const closurecheck::Term&) { return "<fun>"; });
]])
add_test(NAME wrong_type COMMAND_EXPAND_LISTS
  COMMAND ${CMAKE_CXX_COMPILER} -std=c++20 -fsyntax-only "-I$<JOIN:${includes},;-I>" wrong_type.cpp)
set_tests_properties(wrong_type PROPERTIES
  PASS_REGULAR_EXPRESSION "error: .*a machine returns an integer" FAIL_REGULAR_EXPRESSION "error: .*error: ")

if(PYTHON)
  add_test(NAME layers COMMAND ${PYTHON} -B ${CMAKE_CURRENT_SOURCE_DIR}/test_layers.py)
else()
  closurecheck_skipped_test(layers "it needs python3")
endif()

# The command is tested from outside, as its users meet it.
foreach(name action commands corpus detect dialects docs everyday golden hard_input host known languages limits numbers pictures
    plutus programs protocol rapidcheck reports runtimes sharing shrink thresholds tools trouble verdicts)
  if(NOT CLOSURECHECK_BUILD_CLI OR NOT PYTHON)
    closurecheck_skipped_test(cli.${name} "it needs the command and python3")
    continue()
  endif()
  add_test(NAME cli.${name} COMMAND ${PYTHON} -B ${CMAKE_CURRENT_SOURCE_DIR}/cli/test_${name}.py)
  set_tests_properties(cli.${name} PROPERTIES
    ENVIRONMENT "CLOSURECHECK=$<TARGET_FILE:closurecheck::cli>;CLOSURECHECK_CORPUS=${CLOSURECHECK_CORPUS}"
    SKIP_RETURN_CODE 77
    TIMEOUT 1200)
endforeach()

# The longest start first, so that no core waits at the end.
set_tests_properties(cli.detect cli.trouble cli.languages PROPERTIES COST 20)
set_tests_properties(properties cli.docs cli.hard_input cli.limits cli.protocol cli.sharing cli.tools PROPERTIES COST 10)

