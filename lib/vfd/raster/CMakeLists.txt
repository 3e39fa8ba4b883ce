vfd_library(vfd_raster SOURCES bitmap.cpp geometry.cpp USES vfd_base)
