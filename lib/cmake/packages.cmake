# Settings for cpack, which makes the tarball and the Debian package.

# Debian wants an address, and whoever made the last commit answers for this build.
execute_process(COMMAND git log -1 --format=%ae WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}
  OUTPUT_VARIABLE address OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
if(DEFINED ENV{DEBEMAIL})
  set(address $ENV{DEBEMAIL})
elseif(NOT address)
  set(address closurecheck@example.org)
endif()

set(CPACK_GENERATOR TGZ)
set(CPACK_VERBATIM_VARIABLES ON)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The closurecheck authors <${address}>")
set(CPACK_RESOURCE_FILE_LICENSE ${PROJECT_SOURCE_DIR}/LICENSE)
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS
  OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
set(CPACK_PRE_BUILD_SCRIPTS ${CMAKE_CURRENT_LIST_DIR}/finish_package.cmake)
set(CPACK_CLOSURECHECK_STANDALONE ${CLOSURECHECK_STANDALONE})
string(REGEX MATCH "(^| )-static( |$)" CPACK_CLOSURECHECK_STATIC "${CMAKE_EXE_LINKER_FLAGS}")
if(CLOSURECHECK_STANDALONE)
  set(CPACK_PACKAGE_FILE_NAME closurecheck-${PROJECT_VERSION}-${CMAKE_SYSTEM_NAME}-${CMAKE_SYSTEM_PROCESSOR})
endif()

set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION devel)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "librapidcheck-dev, libgmp-dev")
set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "property-based testing for lambda calculus machines")
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
  "The closurecheck command runs an evaluator on generated terms and closures,
compares its answers with naive beta-reduction, and shrinks any failure.
The package also has the C++ libraries, which need the suggested packages.")
include(CPack)
