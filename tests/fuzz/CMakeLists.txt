add_library(fuzz_targets STATIC font_targets.cpp picture_targets.cpp targets.cpp)
target_link_libraries(fuzz_targets PUBLIC test_support vfd_chart vfd_font_file vfd_trace)

vfd_test(fuzz_cases SOURCES cases_test.cpp USES fuzz_targets)

# Without VFD_FUZZ this is only compiled, so that it cannot rot.
add_library(fuzz_entry OBJECT entry.cpp)
target_link_libraries(fuzz_entry PUBLIC fuzz_targets)
if(VFD_FUZZ)
  add_executable(fuzzer)
  target_link_libraries(fuzzer PRIVATE fuzz_entry)
  target_link_options(fuzzer PRIVATE -fsanitize=fuzzer)
endif()
