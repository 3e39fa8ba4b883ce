vfd_library(vfd_lcd SOURCES character_grid.cpp matrix_orbital.cpp USES vfd_font)
