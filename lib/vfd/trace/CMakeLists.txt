file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
vfd_library(vfd_trace SOURCES ${sources} USES vfd_capture vfd_emulator vfd_script)
