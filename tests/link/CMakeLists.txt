add_library(one_fault STATIC one_fault.cpp)
target_link_libraries(one_fault PUBLIC test_board vfd_link vfd_script)

vfd_test(link
  SOURCES adapters_test.cpp faults_test.cpp guard_test.cpp pacing_test.cpp replies_test.cpp
          start_up_test.cpp
  USES one_fault)

# tests/cli/benches.sh gives it the filters' output.
add_executable(on_benches on_benches.cpp)
target_link_libraries(on_benches PRIVATE test_support vfd_link vfd_script)
