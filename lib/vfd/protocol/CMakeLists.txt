vfd_library(vfd_protocol
  SOURCES charset.cpp command.cpp command_set.cpp decoder.cpp encode.cpp firmware.cpp
          gu7000/charset.cpp gu7000/replies.cpp interface_table.cpp
          gu7000/commands.cpp k61x/commands.cpp k61x/macros.cpp k61x/settings.cpp model.cpp
          model_table.cpp packet.cpp part_number.cpp two_byte_set.cpp
  USES vfd_base vfd_raster)
