vfd_test(emulator
  SOURCES effects_test.cpp firmware_test.cpp gu7000_test.cpp k61x_test.cpp module_test.cpp
          paint_test.cpp
  USES vfd_emulator vfd_script)
