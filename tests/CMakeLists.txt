find_package(doctest REQUIRED)

add_library(test_support STATIC support/clips.cpp support/files.cpp support/virtual_bus.cpp)
target_include_directories(test_support PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_compile_definitions(test_support PRIVATE VFD_TESTS_DIR="${CMAKE_CURRENT_SOURCE_DIR}")
target_link_libraries(test_support PUBLIC vfd_bus vfd_image_in)

# Stand-ins for Linux's drivers, with a virtual module behind them.
add_library(test_board STATIC
  support/board/connector.cpp support/board/gpio_chip.cpp support/board/i2c_dev.cpp
  support/board/spidev.cpp support/board/virtual_board.cpp)
target_link_libraries(test_board PUBLIC test_support vfd_linux_buses)

add_library(test_main STATIC support/main.cpp)
target_compile_options(test_main PRIVATE -O0)
target_link_libraries(test_main PUBLIC doctest::doctest test_support)

add_custom_target(unit_tests)

# One doctest program, run by CTest as `name`.
function(vfd_test name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;USES")
  add_executable(test_${name} ${arg_SOURCES})
  target_link_libraries(test_${name} PRIVATE test_main ${arg_USES})
  # Optimising assertions costs more time in the compiler than it saves in the run.
  target_compile_options(test_${name} PRIVATE -O0)
  add_dependencies(unit_tests test_${name})
  add_test(NAME ${name} COMMAND test_${name})
  set_tests_properties(${name} PROPERTIES TIMEOUT 300)
endfunction()

vfd_add_folders(${CMAKE_CURRENT_SOURCE_DIR})
