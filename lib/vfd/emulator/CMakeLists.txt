vfd_library(vfd_emulator
  SOURCES eeprom.cpp emulator.cpp gu7000/emulator.cpp gu7000/glyphs.cpp gu7000/memory.cpp
          gu7000/peripherals.cpp
          k61x/drawing.cpp k61x/emulator.cpp k61x/font.cpp k61x/peripherals.cpp
          k61x/scroller.cpp k61x/window.cpp own_character.cpp peripherals.cpp surface.cpp
          uart.cpp virtual_line.cpp virtual_module.cpp
  USES vfd_font vfd_protocol vfd_raster)
