find_path(CLI11_INCLUDE_DIR CLI/CLI.hpp REQUIRED)

add_library(vfd_cmd STATIC
  common/command_line.cpp common/console.cpp common/filter_options.cpp
  common/program.cpp common/screen_files.cpp common/settings.cpp common/stop_signal.cpp
  common/stream_output.cpp)
target_include_directories(vfd_cmd PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_include_directories(vfd_cmd SYSTEM PRIVATE ${CLI11_INCLUDE_DIR})
target_compile_definitions(vfd_cmd PRIVATE VFD_VERSION="${PROJECT_VERSION}")
target_link_libraries(vfd_cmd PUBLIC vfd_emulator vfd_image_out vfd_script)
# The only file that reads CLI11, which is slow to compile.
set_source_files_properties(common/command_line.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

function(vfd_program name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;USES")
  add_executable(${name} ${name}.cpp ${arg_SOURCES})
  target_link_libraries(${name} PRIVATE vfd_cmd ${arg_USES})
  target_link_options(${name} PRIVATE -Wl,--as-needed)
  set_target_properties(${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
  install(TARGETS ${name})
endfunction()

vfd_program(vfd-text SOURCES text/font_choice.cpp text/marquee.cpp text/text_show.cpp
  USES vfd_plan vfd_font_file)
vfd_program(vfd-img SOURCES img/frames.cpp USES vfd_plan vfd_image_in)
vfd_program(vfd-macro)
vfd_program(vfd-send SOURCES send/progress.cpp send/transfer.cpp USES vfd_link vfd_ports)
vfd_program(vfd-decode SOURCES decode/outputs.cpp USES vfd_trace)
vfd_program(vfd-sim SOURCES sim/child.cpp sim/events.cpp sim/keyboard.cpp sim/port_link.cpp
  sim/runner.cpp sim/simulation.cpp USES vfd_tty)
