vfd_test(font
  SOURCES bdf_test.cpp builtin_font_test.cpp cell_graphics_test.cpp font_file_test.cpp
          layout_test.cpp psf_test.cpp shaper_test.cpp terminal_test.cpp
  USES vfd_font vfd_font_search)
