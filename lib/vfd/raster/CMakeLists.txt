vfd_library(vfd_raster SOURCES bitmap.cpp geometry.cpp packing.cpp USES vfd_base)
