# The project of an evaluator that is not written in C++.
cmake_minimum_required(VERSION 3.21)
project(evaluator LANGUAGES NONE)
enable_testing()
find_package(closurecheck REQUIRED)
closurecheck_add_test(NAME krivine OPTIONS --strategy whnf --syntax json --tests 100 --max-depth 64
  COMMAND python3 ${EXAMPLES}/krivine.py)
closurecheck_add_test(NAME perl OPTIONS --dialect perl --tests 100 --max-depth 64)
