vfd_library(vfd_probe
  SOURCES probe.cpp probe_line.cpp gu7000/family.cpp k61x/family.cpp k61x/questions.cpp
  USES vfd_bus vfd_protocol)
