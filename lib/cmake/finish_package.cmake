# cpack runs this on the installed files, before it packs them.

set(share ${CPACK_TEMPORARY_DIRECTORY}${CPACK_PACKAGING_INSTALL_PREFIX}/share)
set(doc ${share}/doc/closurecheck)

include(${CMAKE_CURRENT_LIST_DIR}/licences.cmake)

# The rest is what Debian's policy asks for.
if(NOT CPACK_GENERATOR STREQUAL "DEB")
  return()
endif()
string(TIMESTAMP date "%a, %d %b %Y %H:%M:%S +0000" UTC)
file(WRITE ${doc}/changelog "closurecheck (${CPACK_PACKAGE_VERSION}) unstable; urgency=medium

  * Built from the source, whose history lists the changes.

 -- ${CPACK_PACKAGE_CONTACT}  ${date}
")
file(CHMOD ${doc}/changelog PERMISSIONS OWNER_READ OWNER_WRITE GROUP_READ WORLD_READ)
file(GLOB pages ${share}/man/man1/*)
execute_process(COMMAND gzip -9n ${doc}/changelog ${pages} COMMAND_ERROR_IS_FATAL ANY)
if(EXISTS ${share}/zsh/site-functions)
  file(RENAME ${share}/zsh/site-functions ${share}/zsh/vendor-completions)
endif()
if(CPACK_CLOSURECHECK_STANDALONE)
  file(WRITE ${share}/lintian/overrides/closurecheck
    "# The package is meant to run where GMP is not installed.\nclosurecheck: embedded-library gmp *\n")
  file(CHMOD ${share}/lintian/overrides/closurecheck PERMISSIONS OWNER_READ OWNER_WRITE GROUP_READ WORLD_READ)
endif()
