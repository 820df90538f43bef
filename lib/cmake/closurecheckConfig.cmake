include(${CMAKE_CURRENT_LIST_DIR}/closurecheckDependencies.cmake)
if(closurecheck_MISSING)
  set(closurecheck_FOUND FALSE)
  set(closurecheck_NOT_FOUND_MESSAGE "${closurecheck_MISSING}")
  return()
endif()

include(${CMAKE_CURRENT_LIST_DIR}/closurecheckTargets.cmake)
include(${CMAKE_CURRENT_LIST_DIR}/closurecheckAddTest.cmake)
