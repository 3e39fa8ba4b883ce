vfd_library(vfd_emulator
  SOURCES eeprom.cpp emulator.cpp gu7000_emulator.cpp gu7000_glyphs.cpp gu7000_memory.cpp
          k61x_drawing.cpp k61x_emulator.cpp k61x_font.cpp k61x_scroller.cpp k61x_window.cpp
          virtual_line.cpp virtual_module.cpp
  USES vfd_font vfd_protocol vfd_raster)
