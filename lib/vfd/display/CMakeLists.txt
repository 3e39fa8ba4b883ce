vfd_library(vfd_display
  SOURCES access.cpp dialect.cpp exclusive.cpp glass.cpp gu7000/dialect.cpp guests.cpp
          k61x/dialect.cpp
          message.cpp outlet.cpp refresh.cpp scene.cpp server.cpp stage.cpp
          step_check.cpp writer.cpp
  USES vfd_emulator vfd_link vfd_plan)
