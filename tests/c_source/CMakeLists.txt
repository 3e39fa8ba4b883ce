vfd_test(c_source SOURCES lexer_test.cpp USES vfd_c_source vfd_capture vfd_image_in)
