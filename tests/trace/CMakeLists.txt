vfd_test(trace SOURCES diagnosis_test.cpp garbling_test.cpp round_trip_test.cpp USES vfd_trace)
