add_library(unknown_module STATIC unknown_module.cpp)
target_link_libraries(unknown_module PUBLIC test_support vfd_probe)

vfd_test(probe SOURCES probe_test.cpp USES unknown_module vfd_script)
