vfd_test(trace SOURCES checks_test.cpp diagnosis_test.cpp strace_port_test.cpp garbling_test.cpp round_trip_test.cpp USES vfd_trace)
