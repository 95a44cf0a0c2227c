# Uses an installed invbench or, with -DINVBENCH_GIT=URL, fetches and builds the library.
cmake_minimum_required(VERSION 3.18)
project(intersect C)

if(INVBENCH_GIT)
  include(FetchContent)
  FetchContent_Declare(invbench GIT_REPOSITORY "${INVBENCH_GIT}" GIT_TAG origin/HEAD)
  FetchContent_MakeAvailable(invbench)
else()
  find_package(invbench 1 REQUIRED)
endif()

add_executable(intersect intersect.c)
target_link_libraries(intersect PRIVATE invbench::invbench)

add_executable(intersect_static intersect.c)
target_link_libraries(intersect_static PRIVATE invbench::static)
