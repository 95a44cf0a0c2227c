# cmake -S . -B build && cmake --build build
# If invbench's headers are not found, name their folder with -DINVBENCH_INCLUDE=FOLDER.
cmake_minimum_required(VERSION 3.18)
project(wrapper LANGUAGES C)

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release) # an unoptimised plugin would be timed unfairly
endif()
find_path(INVBENCH_INCLUDE invbench/plugin.h HINTS "${PROJECT_SOURCE_DIR}/../../include" REQUIRED)

add_library(plugin MODULE wrapper.c)
set_target_properties(plugin PROPERTIES OUTPUT_NAME "wrapper")
target_compile_features(plugin PRIVATE c_std_11)
target_include_directories(plugin PRIVATE "${INVBENCH_INCLUDE}")

# On Debian and Ubuntu: apt-get install libstreamvbyte-dev
find_path(STREAMVBYTE_INCLUDE streamvbyte.h REQUIRED)
find_library(STREAMVBYTE_LIBRARY streamvbyte REQUIRED)
target_include_directories(plugin SYSTEM PRIVATE "${STREAMVBYTE_INCLUDE}")
target_link_libraries(plugin PRIVATE "${STREAMVBYTE_LIBRARY}")

# The library does not know its version, but the package that it came in does.
if(STREAMVBYTE_LIBRARY MATCHES "^/usr/lib/")
  execute_process(COMMAND dpkg-query --show "--showformat=\${Version}" libstreamvbyte-dev
                  OUTPUT_VARIABLE version ERROR_QUIET)
endif()
if(version)
  target_compile_definitions(plugin PRIVATE STREAMVBYTE_VERSION="${version}")
endif()
