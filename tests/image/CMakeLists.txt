vfd_test(image SOURCES convert_test.cpp read_test.cpp USES vfd_image_in vfd_image_out)
