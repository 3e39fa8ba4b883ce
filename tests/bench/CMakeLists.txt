add_executable(bench_wire wire.cpp)
target_link_libraries(bench_wire PRIVATE test_support vfd_link vfd_plan)

add_executable(bench_stray_writes stray_writes.cpp)
target_link_libraries(bench_stray_writes PRIVATE test_support vfd_emulator vfd_plan vfd_script)

add_executable(bench_faults faults.cpp)
target_link_libraries(bench_faults PRIVATE one_fault)

add_executable(bench_hold hold.cpp)
target_link_libraries(bench_hold PRIVATE test_support vfd_emulator vfd_plan)

add_executable(bench_serve serve.cpp)
target_link_libraries(bench_serve PRIVATE test_serving)
