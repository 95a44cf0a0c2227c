# The program whose files ci/cross compares between machines. It borrows the harness's generator,
# and the linker drops the one function of that which calls cJSON.
find_path(CJSON_HEADERS cJSON.h PATH_SUFFIXES cjson REQUIRED)
add_executable(cross_samples samples.c "${PROJECT_SOURCE_DIR}/harness/collections/synthetic.c")
target_include_directories(cross_samples SYSTEM PRIVATE "${CJSON_HEADERS}")
target_compile_options(cross_samples PRIVATE -ffunction-sections)
target_link_options(cross_samples PRIVATE -Wl,--gc-sections)
target_link_libraries(cross_samples PRIVATE test_support)
