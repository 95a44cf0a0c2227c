cmake_minimum_required(VERSION 3.18)
project(invbench VERSION 1.0.0 LANGUAGES C
        DESCRIPTION "A benchmark for inverted-index compression")

string(COMPARE EQUAL "${CMAKE_SOURCE_DIR}" "${PROJECT_SOURCE_DIR}" top_level)
option(INVBENCH_HARNESS "Build the invbench program, not only the library" ${top_level})
option(INVBENCH_TESTS "Build the tests" OFF)
option(INVBENCH_G8IU "Include Varint-G8IU, which the paper reports as patented" ON)
option(INVBENCH_WERROR "Treat warnings in the source, tests aside, as errors" OFF)
option(INVBENCH_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(INVBENCH_FUZZ "Link the fuzz targets with libFuzzer; needs clang and INVBENCH_TESTS" OFF)

if(top_level AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

include(GNUInstallDirs)
find_package(Threads REQUIRED)

# Without fused multiply-adds, floating point gives the same bits on every machine.
add_compile_options(-Wall -Wextra -ffp-contract=off)
add_compile_definitions(_GNU_SOURCE INV_WITH_G8IU=$<BOOL:${INVBENCH_G8IU}>)
include_directories("${PROJECT_SOURCE_DIR}" "${PROJECT_SOURCE_DIR}/include")
if(INVBENCH_SANITIZE)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all
                      -fno-omit-frame-pointer)
  add_link_options(-fsanitize=address,undefined)
endif()
set(source_warnings -Wconversion -Wshadow -Wstrict-prototypes -Wmissing-prototypes
                    $<$<BOOL:${INVBENCH_WERROR}>:-Werror>)

include(cmake/library.cmake)
if(INVBENCH_HARNESS)
  include(cmake/harness.cmake)
endif()
if(INVBENCH_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
