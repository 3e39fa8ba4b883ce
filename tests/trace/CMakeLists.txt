vfd_test(trace SOURCES capture_test.cpp diagnosis_test.cpp round_trip_test.cpp USES vfd_trace)
