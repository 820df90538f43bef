cmake_minimum_required(VERSION 3.21)
project(my_machine CXX)

find_package(closurecheck REQUIRED)
find_package(GTest REQUIRED)

add_executable(machine_test machine_test.cpp)
target_link_libraries(machine_test PRIVATE closurecheck::closurecheck GTest::gtest_main)
