add_library(fuzz_targets STATIC capture_targets.cpp font_targets.cpp picture_targets.cpp targets.cpp)
target_link_libraries(fuzz_targets PUBLIC test_support vfd_chart vfd_font_file vfd_trace)

vfd_test(fuzz_cases SOURCES cases_test.cpp USES fuzz_targets)

# Without VFD_FUZZ this is only compiled, so that it cannot rot.
add_library(fuzz_entry OBJECT entry.cpp)
target_link_libraries(fuzz_entry PUBLIC fuzz_targets)
if(VFD_FUZZ)
  add_executable(fuzzer)
  target_link_libraries(fuzzer PRIVATE fuzz_entry)
  target_link_options(fuzzer PRIVATE -fsanitize=fuzzer)
  # Tracing comparisons helps the fuzzer to guess a file's magic numbers. These layers read one byte
  # at a time or only draw, so there it finds nothing and takes much of the time.
  foreach(layer IN ITEMS vfd_raster vfd_protocol vfd_emulator vfd_font fuzz_targets)
    target_compile_options(${layer} PRIVATE -fno-sanitize-coverage=trace-cmp)
  endforeach()
endif()
