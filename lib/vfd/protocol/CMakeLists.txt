vfd_library(vfd_protocol
  SOURCES charset.cpp command.cpp command_set.cpp decoder.cpp encode.cpp gu7000_charset.cpp
          gu7000_commands.cpp k61x_commands.cpp k61x_macros.cpp k61x_settings.cpp model.cpp
          model_table.cpp packet.cpp
  USES vfd_base vfd_raster)
