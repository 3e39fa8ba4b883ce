vfd_library(vfd_capture
  SOURCES any_dump.cpp byte_run.cpp c_array.cpp capture_reader.cpp channel_choice.cpp
          detection.cpp dump_counters.cpp dump_line.cpp dump_study.cpp dump_text.cpp
          dump_words.cpp escaped_text.cpp escapes.cpp formats.cpp i2c.cpp jpnevulator.cpp
          line_head.cpp od.cpp offset_dump.cpp parser.cpp putty.cpp saleae.cpp sigrok.cpp
          socat.cpp source_code.cpp source_values.cpp strace.cpp strace_files.cpp unreadable.cpp
          usbmon.cpp xxd.cpp
  USES vfd_base)
