vfd_test(lcd SOURCES lcd_test.cpp USES vfd_emulator vfd_lcd vfd_plan vfd_script)
