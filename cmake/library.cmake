# libinvbench: base, codecs, partitioners and index.
file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS
     base/*.c codecs/*.c partitioners/*.c index/*.c)
if(NOT INVBENCH_G8IU)
  list(FILTER library_sources EXCLUDE REGEX "/codecs/varint_g8iu")
endif()

# The sources that use INV_LEVELED are compiled once for each vector level: see base/level.h.
set(leveled_sources)
foreach(source ${library_sources})
  file(STRINGS "${source}" uses REGEX "INV_LEVELED" LIMIT_COUNT 1)
  if(uses)
    list(APPEND leveled_sources "${source}")
  endif()
endforeach()

# On Skylake and its kin, a loop with a jump across a 32-byte boundary is up to a fifth slower, which
# would leave each method's time to the luck of the linker.
include(CheckCCompilerFlag)
if(CMAKE_C_COMPILER_ID STREQUAL GNU)
  set(align_jumps -Wa,-mbranches-within-32B-boundaries)
else()
  set(align_jumps -mbranches-within-32B-boundaries)
endif()
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  check_c_compiler_flag(${align_jumps} INVBENCH_ALIGNS_JUMPS)
endif()
if(NOT INVBENCH_ALIGNS_JUMPS)
  set(align_jumps)
endif()

set(library_objects)
function(add_level name rank)
  set(target invbench_${name})
  if(rank EQUAL 0)
    add_library(${target} OBJECT ${library_sources})
  else()
    add_library(${target} OBJECT ${leveled_sources})
    target_compile_definitions(${target} PRIVATE INV_LEVEL=${rank} INV_LEVEL_NAME=${name})
  endif()
  target_compile_options(${target} PRIVATE ${source_warnings} -fno-semantic-interposition ${ARGN}
                         ${align_jumps} $<$<BOOL:${INVBENCH_COVERAGE}>:--coverage>)
  set(library_objects ${library_objects} $<TARGET_OBJECTS:${target}> PARENT_SCOPE)
endfunction()
add_level(SCALAR 0)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  add_level(SSE4 1 -msse4.2 -mpopcnt)
  set(avx2_flags -mavx2 -mbmi -mbmi2 -mlzcnt -mpopcnt)
  add_level(AVX2 2 ${avx2_flags})
  # Plain C stays at 256 bits: only kernels that were written for it use the full width.
  add_level(AVX512 3 ${avx2_flags} -mavx512f -mavx512bw -mavx512vl -mavx512vbmi -mavx512vbmi2
            -mavx512vpopcntdq -mprefer-vector-width=256)
else()
  add_level(NEON 1)
endif()
set_source_files_properties(base/cpu.c PROPERTIES
                            COMPILE_DEFINITIONS INV_VERSION="${PROJECT_VERSION}")

# Users know these two as invbench::static and invbench::invbench, installed or not.
function(add_variant target kind public_name)
  add_library(${target} ${kind} ${library_objects})
  add_library(invbench::${public_name} ALIAS ${target})
  set_target_properties(${target} PROPERTIES OUTPUT_NAME invbench EXPORT_NAME ${public_name})
  target_include_directories(${target} INTERFACE "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>"
                             $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
endfunction()
set(system_libraries Threads::Threads ${CMAKE_DL_LIBS} m)
if(INVBENCH_COVERAGE)
  list(APPEND system_libraries --coverage)
endif()

add_variant(invbench_static STATIC static)
target_link_libraries(invbench_static PUBLIC ${system_libraries})

add_variant(invbench_shared SHARED invbench)
target_link_libraries(invbench_shared PRIVATE ${system_libraries})
set_target_properties(invbench_shared PROPERTIES VERSION ${PROJECT_VERSION}
                      SOVERSION ${PROJECT_VERSION_MAJOR})
