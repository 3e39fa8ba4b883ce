file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
vfd_library(vfd_serve SOURCES ${sources} USES vfd_emulator vfd_link vfd_plan)
