vfd_library(vfd_script
  SOURCES compiler.cpp eeprom_rules.cpp k61x/eeprom_rules.cpp k61x/store.cpp lexer.cpp
          operand_parser.cpp reference.cpp size_check.cpp speller.cpp
  USES vfd_protocol)
