# Stands in for RapidCheck where only its headers can be used.
add_library(rapidcheck INTERFACE IMPORTED)
