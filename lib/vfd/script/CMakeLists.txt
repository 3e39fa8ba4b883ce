vfd_library(vfd_script
  SOURCES compiler.cpp k61x/store.cpp lexer.cpp operand_parser.cpp reference.cpp speller.cpp
  USES vfd_protocol)
