vfd_library(vfd_link
  SOURCES flow.cpp forecast.cpp guard.cpp pacer.cpp pacing.cpp readings.cpp sender.cpp
          time_trial.cpp transport.cpp
          k61x/carrier.cpp k61x/fetching.cpp k61x/packet_carrier.cpp k61x/packet_exchange.cpp k61x/replies.cpp
          k61x/reply_reader.cpp k61x/running_sum.cpp k61x/stray_writes.cpp k61x/transport.cpp
          k61x/verified_carrier.cpp k61x/verifier.cpp
  USES vfd_bus vfd_emulator vfd_protocol)
