vfd_library(vfd_test_card
  SOURCES sheet.cpp test_card.cpp gu7000/pages.cpp k61x/pages.cpp
  USES vfd_font vfd_protocol vfd_raster)
