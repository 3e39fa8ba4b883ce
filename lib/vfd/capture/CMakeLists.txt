file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
vfd_library(vfd_capture SOURCES ${sources} USES vfd_c_source vfd_protocol)
