cmake_minimum_required(VERSION 3.16)
project(fnv C)

# act sets TCL_INCLUDE_PATH and TCL_STUB_LIBRARY; this finds them when CMake is run by hand.
find_package(TclStub)

add_library(fnv SHARED fnv.c)
target_compile_definitions(fnv PRIVATE USE_TCL_STUBS)
target_include_directories(fnv PRIVATE ${TCL_INCLUDE_PATH})
target_link_libraries(fnv PRIVATE ${TCL_STUB_LIBRARY})
