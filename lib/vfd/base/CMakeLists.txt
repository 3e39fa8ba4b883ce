pkg_check_modules(utf8proc REQUIRED IMPORTED_TARGET GLOBAL libutf8proc)

vfd_library(vfd_base
  SOURCES bytes.cpp c_literals.cpp duration.cpp error.cpp input_file.cpp line_reader.cpp strings.cpp
          output_file.cpp peek_source.cpp text_decoder.cpp utf8.cpp
  USES fmt::fmt PkgConfig::utf8proc)
