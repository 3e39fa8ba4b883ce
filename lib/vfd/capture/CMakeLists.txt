vfd_library(vfd_capture
  SOURCES c_array.cpp capture_reader.cpp dump_text.cpp formats.cpp jpnevulator.cpp od.cpp
          offset_dump.cpp parser.cpp plain_hex.cpp saleae.cpp sigrok.cpp socat.cpp strace.cpp
          strace_files.cpp xxd.cpp
  USES vfd_base)
