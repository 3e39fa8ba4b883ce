vfd_library(vfd_raster
  SOURCES bitmap.cpp geometry.cpp mounting.cpp packing.cpp sketch.cpp
  USES vfd_base)
