file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
vfd_library(vfd_plan SOURCES ${sources} USES vfd_font vfd_protocol vfd_raster)
