vfd_test(options SOURCES command_line_test.cpp config_test.cpp USES vfd_cmd)
