# cmake -S . -B build && cmake --build build
# If invbench's headers are not found, name their folder with -DINVBENCH_INCLUDE=FOLDER.
cmake_minimum_required(VERSION 3.18)
project(nibble LANGUAGES C)

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release) # an unoptimised plugin would be timed unfairly
endif()
find_path(INVBENCH_INCLUDE invbench/plugin.h HINTS "${PROJECT_SOURCE_DIR}/../../include" REQUIRED)

add_library(plugin MODULE nibble.c)
set_target_properties(plugin PROPERTIES OUTPUT_NAME "nibble")
target_compile_features(plugin PRIVATE c_std_11)
target_include_directories(plugin PRIVATE "${INVBENCH_INCLUDE}")
