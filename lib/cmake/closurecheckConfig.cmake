# The command needs nothing, so a project without a compiler or RapidCheck can still use it. One that
# must have the libraries asks for COMPONENTS libraries.

include(${CMAKE_CURRENT_LIST_DIR}/closurecheckCommandTargets.cmake OPTIONAL)
include(${CMAKE_CURRENT_LIST_DIR}/closurecheckAddTest.cmake)

if(CMAKE_C_COMPILER_LOADED OR CMAKE_CXX_COMPILER_LOADED)
  include(${CMAKE_CURRENT_LIST_DIR}/closurecheckDependencies.cmake)
else()
  set(closurecheck_MISSING "The libraries of closurecheck need a project with the language CXX.\n")
endif()

if(NOT closurecheck_MISSING)
  include(${CMAKE_CURRENT_LIST_DIR}/closurecheckTargets.cmake)
  set(closurecheck_libraries_FOUND TRUE)
elseif(closurecheck_FIND_REQUIRED_libraries OR NOT TARGET closurecheck::cli)
  set(closurecheck_FOUND FALSE)
  set(closurecheck_NOT_FOUND_MESSAGE "${closurecheck_MISSING}")
elseif(CMAKE_CXX_COMPILER_LOADED AND NOT closurecheck_FIND_QUIETLY)
  message(NOTICE "Only the closurecheck command was found, and not its libraries:\n${closurecheck_MISSING}")
endif()
