vfd_test(script SOURCES compiler_test.cpp size_check_test.cpp store_test.cpp USES vfd_emulator vfd_script)
