pkg_check_modules(serialport REQUIRED IMPORTED_TARGET GLOBAL libserialport)

vfd_library(vfd_bus SOURCES serial.cpp virtual_bus.cpp USES vfd_emulator)

vfd_library(vfd_tty SOURCES pty.cpp tty_settings.cpp USES vfd_base)
# It uses the kernel's termios2, whose header cannot be read together with <termios.h>.
set_source_files_properties(tty_settings.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

vfd_library(vfd_ports
  SOURCES open_port.cpp serial_port.cpp tty_driver.cpp tty_port.cpp
  USES vfd_bus vfd_tty PkgConfig::serialport)
