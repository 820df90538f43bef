# Install rules and packages. Every installed path is relative, so the prefix can be moved.

include(CMakePackageConfigHelpers)
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/closurecheck)

install(TARGETS closurecheck EXPORT closurecheckTargets)
foreach(part IN LISTS CLOSURECHECK_LIBRARIES)
  install(TARGETS closurecheck_${part} EXPORT closurecheckTargets)
  install(DIRECTORY ${part}/include/ TYPE INCLUDE PATTERN detail EXCLUDE)
endforeach()
# Only those that public headers include. tests/test_layers.py keeps the list true.
install(FILES
  lib/include/closurecheck/detail/arithmetic.h
  lib/include/closurecheck/detail/budget.h
  lib/include/closurecheck/detail/shared.h
  lib/include/closurecheck/detail/spare_blocks.h
  lib/include/closurecheck/detail/stack.h
  machines/include/closurecheck/detail/rule_tally.h
  check/include/closurecheck/detail/exception.h
  check/include/closurecheck/detail/integer_answer.h
  DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/closurecheck/detail)
if(CLOSURECHECK_BUILD_CLI)
  install(TARGETS closurecheck_cli EXPORT closurecheckCommandTargets)
  install(EXPORT closurecheckCommandTargets NAMESPACE closurecheck:: DESTINATION ${package_folder})
endif()
install(EXPORT closurecheckTargets NAMESPACE closurecheck:: DESTINATION ${package_folder})

write_basic_package_version_file(${PROJECT_BINARY_DIR}/closurecheckConfigVersion.cmake
  COMPATIBILITY AnyNewerVersion)
install(FILES
  lib/cmake/closurecheckConfig.cmake
  lib/cmake/closurecheckDependencies.cmake
  cli/closurecheckAddTest.cmake
  ${PROJECT_BINARY_DIR}/closurecheckConfigVersion.cmake
  DESTINATION ${package_folder})

# A project without a compiler does not know to look in lib64 or lib/<architecture>.
if(NOT CMAKE_INSTALL_LIBDIR STREQUAL "lib")
  file(RELATIVE_PATH way ${CMAKE_INSTALL_FULL_DATADIR}/cmake/closurecheck ${CMAKE_INSTALL_FULL_LIBDIR}/cmake/closurecheck)
  foreach(name closurecheckConfig.cmake closurecheckConfigVersion.cmake)
    file(WRITE ${PROJECT_BINARY_DIR}/forwarding/${name} "include(\${CMAKE_CURRENT_LIST_DIR}/${way}/${name})\n")
    install(FILES ${PROJECT_BINARY_DIR}/forwarding/${name} DESTINATION ${CMAKE_INSTALL_DATADIR}/cmake/closurecheck)
  endforeach()
endif()

file(RELATIVE_PATH prefix_from_pkgconfig ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_PREFIX})
configure_file(lib/cmake/closurecheck.pc.in closurecheck.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/closurecheck.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
install(FILES LICENSE README.md TYPE DOC)
install(DIRECTORY docs examples TYPE DOC
  PATTERN node_modules EXCLUDE PATTERN __pycache__ EXCLUDE REGEX examples/CMakeLists.txt$ EXCLUDE)

if(PROJECT_IS_TOP_LEVEL)
  include(lib/cmake/packages.cmake)
endif()
