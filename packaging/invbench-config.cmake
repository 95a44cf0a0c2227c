# For find_package(invbench): gives invbench::invbench (shared) and invbench::static.
include(CMakeFindDependencyMacro)
find_dependency(Threads)
include("${CMAKE_CURRENT_LIST_DIR}/invbench-targets.cmake")
