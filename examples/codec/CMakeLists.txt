# cmake -S . -B build -DINVBENCH_INCLUDE=CHECKOUT/include && cmake --build build
# An installed invbench is found without that option.
cmake_minimum_required(VERSION 3.18)
project(nibble LANGUAGES C)

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release) # an unoptimised plugin would be timed unfairly
endif()
find_path(INVBENCH_INCLUDE invbench/plugin.h HINTS "${PROJECT_SOURCE_DIR}/../../include" REQUIRED)

add_library(nibble MODULE nibble.c)
target_compile_features(nibble PRIVATE c_std_11)
target_include_directories(nibble PRIVATE "${INVBENCH_INCLUDE}")
