vfd_test(trace SOURCES bus_capture_test.cpp capture_test.cpp diagnosis_test.cpp dump_test.cpp
  garbling_test.cpp round_trip_test.cpp USES vfd_trace)
