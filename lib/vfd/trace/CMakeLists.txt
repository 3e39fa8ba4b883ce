vfd_library(vfd_trace
  SOURCES guess.cpp json_listing.cpp k61x/reply_trace.cpp listing.cpp k61x/packet_trace.cpp player.cpp
          runs.cpp stats.cpp tracer.cpp
  USES vfd_capture vfd_emulator vfd_script)
