cmake_minimum_required(VERSION 3.21)
project(closurecheck VERSION 0.1.0 LANGUAGES CXX)

include(GNUInstallDirs)
include(lib/cmake/targets.cmake)
include(lib/cmake/closurecheckDependencies.cmake)

add_subdirectory(lib)
add_subdirectory(machines)
add_subdirectory(generators)
