vfd_library(vfd_raster
  SOURCES bitmap.cpp geometry.cpp packing.cpp sketch.cpp
  USES vfd_base)
