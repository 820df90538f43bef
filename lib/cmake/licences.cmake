# Part of finish_package.cmake. The command holds code of other libraries, whose licences ask for their
# notices in each binary copy. They are taken from the packages that it was built with.

set(readable OWNER_READ OWNER_WRITE GROUP_READ WORLD_READ)
file(READ ${CPACK_RESOURCE_FILE_LICENSE} copyright)
string(APPEND copyright "
The command contains code of these libraries. Their notices and licences are
in the folder licences, beside this file.
")

# Copies a text from where Debian keeps it, or else from the folder that the packager names.
function(copy_licence name debian_file)
  set(file ${debian_file})
  if(DEFINED ENV{CLOSURECHECK_LICENCES})
    set(file $ENV{CLOSURECHECK_LICENCES}/${name})
  endif()
  if(NOT EXISTS ${file})
    message(FATAL_ERROR "A package must hold the licence ${name}, and there is no ${file}. "
      "Put each licence in one folder, and name that in the environment variable CLOSURECHECK_LICENCES.")
  endif()
  file(READ ${file} text)
  file(WRITE ${doc}/licences/${name} "${text}")
  file(CHMOD ${doc}/licences/${name} PERMISSIONS ${readable})
  # Debian's notices point at the longer licences, which only a Debian system has.
  string(REGEX MATCHALL "/usr/share/common-licenses/[A-Za-z0-9.-]*[A-Za-z0-9]" others "${text}")
  list(REMOVE_DUPLICATES others)
  if(NOT CPACK_GENERATOR STREQUAL "DEB")
    foreach(other IN LISTS others)
      cmake_path(GET other FILENAME other_name)
      if(EXISTS ${other} AND NOT EXISTS ${doc}/licences/${other_name})
        copy_licence(${other_name} ${other})
      endif()
    endforeach()
  endif()
endfunction()

function(credit name licence package home)
  copy_licence(${name} /usr/share/doc/${package}/copyright)
  execute_process(COMMAND dpkg-query --show "--showformat=\${source:Package}=\${source:Version}\n" ${package}
    OUTPUT_VARIABLE source ERROR_QUIET)
  string(REGEX MATCH "^([^=]+)=([^\n]+)" source "${source}")
  if(source)
    set(how "version ${CMAKE_MATCH_2}\n  Source: ${home}\n  As it was built: apt-get source ${source}")
  else()
    set(how "in the version that its notice names\n  Source: ${home}")
  endif()
  set(copyright "${copyright}\n${name} (${licence}), ${how}\n" PARENT_SCOPE)
endfunction()

credit(RapidCheck BSD-2-Clause librapidcheck-dev https://github.com/emil-e/rapidcheck)
credit(CLI11 BSD-3-Clause libcli11-dev https://github.com/CLIUtils/CLI11)
credit(fmt MIT libfmt-dev https://github.com/fmtlib/fmt)
credit(nlohmann-json MIT nlohmann-json3-dev https://github.com/nlohmann/json)
credit(tomlplusplus MIT libtomlplusplus-dev https://github.com/marzer/tomlplusplus)
credit(utfcpp BSL-1.0 libutfcpp-dev https://github.com/nemtrif/utfcpp)
if(CPACK_CLOSURECHECK_STANDALONE)
  credit(GMP LGPL-3.0-or-later libgmp-dev https://gmplib.org/)
  set(long_licences LGPL-3 GPL-3)
  if(CPACK_CLOSURECHECK_STATIC)
    credit(glibc LGPL-2.1-or-later libc6-dev https://www.gnu.org/software/libc/)
    list(APPEND long_licences LGPL-2.1)
  endif()
  foreach(name IN LISTS long_licences)
    copy_licence(${name} /usr/share/common-licenses/${name})
  endforeach()
  string(APPEND copyright "
You may link the command with other versions of the libraries that are under
the LGPL. To do so, build closurecheck from its source; docs/install.md says how.
")
  if(CPACK_GENERATOR STREQUAL "DEB")
    string(APPEND copyright "Debian also keeps the LGPL in /usr/share/common-licenses/LGPL-3.\n")
  endif()
endif()
file(WRITE ${doc}/copyright "${copyright}")
file(CHMOD ${doc}/copyright PERMISSIONS ${readable})
