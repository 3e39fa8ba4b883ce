file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
vfd_library(vfd_link SOURCES ${sources} USES vfd_bus vfd_emulator vfd_protocol)
