find_path(CLI11_INCLUDE_DIR CLI/CLI.hpp REQUIRED)
pkg_check_modules(nettle REQUIRED IMPORTED_TARGET nettle)

file(GLOB common_sources CONFIGURE_DEPENDS common/*.cpp options/*.cpp)
add_library(vfd_cmd STATIC ${common_sources})
target_include_directories(vfd_cmd PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_include_directories(vfd_cmd SYSTEM PRIVATE ${CLI11_INCLUDE_DIR})
target_compile_definitions(vfd_cmd PRIVATE VFD_VERSION="${PROJECT_VERSION}")
target_link_libraries(vfd_cmd PUBLIC vfd_emulator vfd_image_out vfd_plan vfd_script vfd_wiring)
# The only file that reads CLI11, which is slow to compile.
set_source_files_properties(options/command_line.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

# The program vfd-PART, from vfd-PART.cpp and all of the folder PART.
function(vfd_program part)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "USES")
  set(name vfd-${part})
  file(GLOB sources CONFIGURE_DEPENDS ${part}/*.cpp)
  add_executable(${name} ${name}.cpp ${sources})
  target_link_libraries(${name} PRIVATE vfd_cmd ${arg_USES})
  target_link_options(${name} PRIVATE -Wl,--as-needed)
  set_target_properties(${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
  install(TARGETS ${name})
endfunction()

vfd_program(text USES vfd_plan vfd_font_search)
vfd_program(img USES vfd_plan vfd_image_in vfd_chart)
vfd_program(lcd USES vfd_plan vfd_lcd vfd_tty)
vfd_program(macro USES vfd_test_card)
vfd_program(send
  USES vfd_linux_buses vfd_serve vfd_link vfd_ports vfd_probe vfd_trace PkgConfig::nettle)
vfd_program(decode USES vfd_trace)
vfd_program(sim USES vfd_tty)
