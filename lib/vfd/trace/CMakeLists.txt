vfd_library(vfd_trace
  SOURCES garbling.cpp guess.cpp json_listing.cpp listing.cpp overrun_watch.cpp player.cpp
          runs.cpp stats.cpp trace_family.cpp tracer.cpp uart_fit.cpp gu7000/family.cpp
          k61x/family.cpp k61x/packet_trace.cpp k61x/reply_trace.cpp
  USES vfd_capture vfd_emulator vfd_script)
