vfd_library(vfd_script
  SOURCES compiler.cpp eeprom_changes.cpp eeprom_rules.cpp lexer.cpp macro_store.cpp
          operand_parser.cpp reference.cpp size_check.cpp speller.cpp
  USES vfd_protocol)
