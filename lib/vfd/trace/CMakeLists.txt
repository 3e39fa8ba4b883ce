vfd_library(vfd_trace
  SOURCES guess.cpp json_listing.cpp k61x_replies.cpp listing.cpp packet_trace.cpp player.cpp
          runs.cpp stats.cpp tracer.cpp
  USES vfd_capture vfd_emulator vfd_script)
