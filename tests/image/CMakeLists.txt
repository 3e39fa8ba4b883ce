vfd_test(image
  SOURCES array_test.cpp blocks_test.cpp bmp_test.cpp convert_test.cpp flat_test.cpp gif_test.cpp
          hold_test.cpp jpeg_block_means_test.cpp jpeg_test.cpp libjpeg.cpp read_test.cpp
  USES vfd_image_in vfd_image_out vfd_plan)
