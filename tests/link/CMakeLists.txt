add_library(one_fault STATIC one_fault.cpp)
target_link_libraries(one_fault PUBLIC test_support vfd_link vfd_script)

vfd_test(link
  SOURCES adapters_test.cpp faults_test.cpp guard_test.cpp pacing_test.cpp replies_test.cpp
  USES one_fault)
