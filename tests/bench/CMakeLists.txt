foreach(name wire workloads stray_writes)
  add_executable(bench_${name} ${name}.cpp)
  target_link_libraries(bench_${name} PRIVATE test_board vfd_link vfd_plan vfd_script)
endforeach()
target_sources(bench_wire PRIVATE animations.cpp)

add_executable(bench_faults faults.cpp)
target_link_libraries(bench_faults PRIVATE one_fault)

add_executable(bench_hold hold.cpp)
target_link_libraries(bench_hold PRIVATE test_support vfd_emulator vfd_plan)

add_executable(bench_serve serve.cpp)
target_link_libraries(bench_serve PRIVATE test_serving)

add_executable(bench_buses buses.cpp)
target_link_libraries(bench_buses PRIVATE test_board vfd_link vfd_script)
