vfd_test(link SOURCES faults_test.cpp guard_test.cpp pacing_test.cpp replies_test.cpp
  USES vfd_link vfd_script)
