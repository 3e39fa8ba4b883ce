vfd_library(vfd_link
  SOURCES flow.cpp guard.cpp pacer.cpp sender.cpp transport.cpp
          k61x/packet_carrier.cpp k61x/reply_reader.cpp k61x/running_sum.cpp
          k61x/verified_carrier.cpp
  USES vfd_bus vfd_emulator vfd_protocol)
