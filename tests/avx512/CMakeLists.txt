# The avx512 level, emulated, so that it is tested on any CPU with AVX2. These objects come before
# the library's own in a link, and so replace them. No time is taken from them.
add_library(emulated_level OBJECT ${leveled_sources})
target_compile_definitions(emulated_level PRIVATE INV_LEVEL=3 INV_LEVEL_NAME=AVX512)
target_compile_options(emulated_level PRIVATE ${avx2_flags} -Og -Wno-psabi)
target_precompile_headers(emulated_level PRIVATE emulation.h)
add_library(emulated_cpu OBJECT "${PROJECT_SOURCE_DIR}/base/cpu.c")
target_compile_definitions(emulated_cpu PRIVATE INV_EMULATE_AVX512 INV_VERSION="${PROJECT_VERSION}")

foreach(name methods ranking)
  add_executable(emulated_${name} ../library/${name}.c)
  target_link_libraries(emulated_${name} PRIVATE emulated_level emulated_cpu test_support)
  add_test(NAME avx512/${name} COMMAND emulated_${name} avx512)
  set_tests_properties(avx512/${name} PROPERTIES SKIP_RETURN_CODE 77 TIMEOUT 600)
endforeach()

add_executable(invbench-emulated "${PROJECT_SOURCE_DIR}/harness/cli/main.c")
target_link_libraries(invbench-emulated PRIVATE emulated_level emulated_cpu invbench_harness)
set_target_properties(invbench-emulated PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
