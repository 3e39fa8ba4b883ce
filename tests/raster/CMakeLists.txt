vfd_test(raster SOURCES raster_test.cpp sketch_test.cpp)
