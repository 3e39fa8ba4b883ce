# The far side of the buses in the virtual machine that `run` boots. CTest does not run it.
add_executable(wired_module board.cpp module_pins.cpp serial_cable.cpp wired_module.cpp)
target_include_directories(wired_module PRIVATE ${PROJECT_SOURCE_DIR}/tests)
target_link_libraries(wired_module PRIVATE vfd_cmd)
target_link_options(wired_module PRIVATE -Wl,--as-needed)
