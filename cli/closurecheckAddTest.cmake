# Registers `closurecheck check <option>... -- <command> <argument>...` with CTest:
#
#   closurecheck_add_test(NAME <name> [OPTIONS <option>...] [COMMAND <command> [<argument>...]]
#                         [KNOWN <file>] [WORKING_DIRECTORY <folder>])
#
# <command> may be the name of an executable target. It may be left out if the options name a
# --dialect or a --machine. KNOWN is a file of known faults, from the current source folder.
function(closurecheck_add_test)
  cmake_parse_arguments(PARSE_ARGV 0 check "" "NAME;KNOWN;WORKING_DIRECTORY" "OPTIONS;COMMAND")
  if(NOT DEFINED check_NAME OR DEFINED check_UNPARSED_ARGUMENTS OR "COMMAND" IN_LIST check_KEYWORDS_MISSING_VALUES)
    message(FATAL_ERROR "usage: closurecheck_add_test(NAME name [OPTIONS ...] [COMMAND command ...])")
  endif()
  # With none of these, the check would test its own machines and pass.
  if(NOT DEFINED check_COMMAND AND NOT ";${check_OPTIONS}" MATCHES ";--(dialect|machine)[;=]")
    message(FATAL_ERROR "closurecheck_add_test needs a COMMAND, or a --dialect among its OPTIONS")
  endif()
  if(TARGET closurecheck::cli)
    set(checker $<TARGET_FILE:closurecheck::cli>)
  else()
    find_program(CLOSURECHECK_COMMAND closurecheck)
    if(NOT CLOSURECHECK_COMMAND)
      message(FATAL_ERROR "closurecheck_add_test needs the closurecheck command: "
        "install it, or set CLOSURECHECK_BUILD_CLI=ON")
    endif()
    set(checker ${CLOSURECHECK_COMMAND})
  endif()
  set(dashes "")
  if(DEFINED check_COMMAND)
    set(dashes --)
    list(GET check_COMMAND 0 program)
    if(TARGET ${program})
      list(TRANSFORM check_COMMAND REPLACE "^.+$" "$<TARGET_FILE:${program}>" AT 0)
    endif()
  endif()
  if(DEFINED check_KNOWN)
    get_filename_component(known "${check_KNOWN}" ABSOLUTE)
    list(APPEND check_OPTIONS --known "${known}")
  endif()
  if(NOT DEFINED check_WORKING_DIRECTORY)
    set(check_WORKING_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
  endif()
  add_test(NAME ${check_NAME} COMMAND ${checker} check ${check_OPTIONS} ${dashes} ${check_COMMAND}
    WORKING_DIRECTORY ${check_WORKING_DIRECTORY})
endfunction()
