vfd_library(vfd_chart SOURCES chart.cpp numbers.cpp USES vfd_raster)
