vfd_test(font SOURCES font_file_test.cpp layout_test.cpp terminal_test.cpp USES vfd_font vfd_font_file)
