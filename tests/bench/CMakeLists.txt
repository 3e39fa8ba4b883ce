add_executable(bench_wire wire.cpp)
target_link_libraries(bench_wire PRIVATE test_support vfd_link vfd_plan)
