cmake_minimum_required(VERSION 3.16)
project(@NAME@ C)

# act sets TCL_INCLUDE_PATH and TCL_STUB_LIBRARY. This finds them when CMake is run by hand.
find_package(TclStub)

add_library(extension SHARED @NAME@.c)
set_target_properties(extension PROPERTIES OUTPUT_NAME @NAME@)
target_compile_definitions(extension PRIVATE USE_TCL_STUBS)
target_include_directories(extension PRIVATE ${TCL_INCLUDE_PATH})
target_link_libraries(extension PRIVATE ${TCL_STUB_LIBRARY})

# To use a library from vcpkg, such as zlib, write its name on a line of packages.txt.
# Run "act vcpkg setup" once, and then "act vcpkg install", which prints the lines to add here:
# find_package(ZLIB REQUIRED)
# target_link_libraries(extension PRIVATE ZLIB::ZLIB)
