# cpack runs this on the installed files, before it packs them.

set(share ${CPACK_TEMPORARY_DIRECTORY}${CPACK_PACKAGING_INSTALL_PREFIX}/share)
set(doc ${share}/doc/closurecheck)

file(READ ${CPACK_RESOURCE_FILE_LICENSE} copyright)
string(APPEND copyright "
The command contains code of these libraries, under their own licences:
RapidCheck (BSD-2-Clause), CLI11 (BSD-3-Clause), and fmt, nlohmann/json and
toml++ (MIT).
")
if(CPACK_CLOSURECHECK_STANDALONE)
  string(APPEND copyright "It also contains GMP (LGPL-3.0-or-later), and in the tarball the GNU C
library (LGPL-2.1-or-later). Debian has these licences in
/usr/share/common-licenses. To link other versions, build from the source.
")
endif()
file(WRITE ${doc}/copyright "${copyright}")
file(CHMOD ${doc}/copyright PERMISSIONS OWNER_READ OWNER_WRITE GROUP_READ WORLD_READ)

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
