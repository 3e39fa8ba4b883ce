pkg_check_modules(serialport REQUIRED IMPORTED_TARGET GLOBAL libserialport)

vfd_library(vfd_wiring SOURCES serial/port_driver.cpp wiring.cpp wiring_choices.cpp USES vfd_protocol)

vfd_library(vfd_bus
  SOURCES dry_run.cpp port_errors.cpp serial/serial.cpp synchronous.cpp
  USES vfd_emulator vfd_wiring)

vfd_library(vfd_linux_buses
  SOURCES linux/control_lines.cpp linux/device_file.cpp linux/device_list.cpp linux/gpio_chips.cpp
          linux/gpio_request.cpp linux/i2c_bus.cpp linux/kernel.cpp linux/open_bus.cpp
          linux/parallel_bus.cpp linux/serial_with_lines.cpp linux/spi_bus.cpp
          linux/synchronous_bus.cpp
  USES vfd_bus)

vfd_library(vfd_tty SOURCES serial/pty.cpp serial/tty_settings.cpp USES vfd_base)
# It uses the kernel's termios2, whose header cannot be read together with <termios.h>.
set_source_files_properties(serial/tty_settings.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

vfd_library(vfd_ports
  SOURCES serial/open_port.cpp serial/port_list.cpp serial/serial_port.cpp serial/tty_driver.cpp
  USES vfd_bus vfd_tty PkgConfig::serialport)
