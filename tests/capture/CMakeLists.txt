file(GLOB sources CONFIGURE_DEPENDS *_test.cpp)
vfd_test(capture SOURCES ${sources} USES vfd_capture)
